#include "arate/import/comparisons.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/reading.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {
namespace {

using Comparisons = std::vector<ImportedComparison>;

/// Each of the comparisons for each of the choices, if there are any.
template <typename Apply>
Comparisons for_each_of(const std::vector<Choice>& choices, const Comparisons& comparisons,
                        Apply apply) {
  if (choices.empty()) return comparisons;
  Comparisons all;
  all.reserve(comparisons.size() * choices.size());
  for (const ImportedComparison& comparison : comparisons) {
    for (const Choice& choice : choices) apply(choice, all.emplace_back(comparison));
  }
  return all;
}

/// What the comparisons share. A column that was guessed stays unnamed, to keep the doubt about it.
ImportOptions shared_options(const Reading& overview, const ImportOptions& given,
                             const ImportOptions& filled_in) {
  ImportOptions options = given;
  options.each_arm = options.each_time = false;
  options.by.reset();
  if (given.each_arm) {
    options.also_treated.clear();
    options.control = filled_in.control;
    options.also_control = filled_in.also_control;
  }
  // Filters with = on one column are alternatives, so a subgroup's must stand alone.
  std::erase_if(options.where, [&](const std::string& text) {
    Messages unused;
    const auto condition = parse_condition(text, "where", overview.dataset->columns(), unused);
    return condition && condition->column == overview.subgroup.by &&
           condition->relation == Relation::equal;
  });
  return options;
}

Comparisons combinations(const ComparisonGrid& grid, const ImportOptions& shared) {
  Comparisons all = {{.options = shared, .outcomes = grid.outcomes}};
  all = for_each_of(grid.subgroups, all, [](const Choice& choice, ImportedComparison& one) {
    one.subgroup = choice.label;
    one.options.where.push_back(choice.value);
  });
  all = for_each_of(grid.times, all, [](const Choice& choice, ImportedComparison& one) {
    one.time = choice.label;
    one.options.at = choice.value;
  });
  return for_each_of(grid.arms, all, [](const Choice& choice, ImportedComparison& one) {
    one.arm = choice.label;
    one.options.treated = choice.value;
  });
}

ImportedComparison imported(const Files& files, ImportedComparison comparison) {
  try {
    comparison.data = import_one(files, comparison.options);
  } catch (const InputError& error) {
    comparison.error = error;
  }
  return comparison;
}

/// The comparison on only some of its outcomes, before it is imported.
ImportedComparison narrowed(ImportedComparison comparison, const std::vector<std::size_t>& kept) {
  const std::size_t count = comparison.outcomes.size();
  ImportOptions& options = comparison.options;
  for (auto* list : {&comparison.outcomes, &options.outcomes, &options.reported, &options.dropped,
                     &options.baselines}) {
    if (list->size() != count) continue;
    const std::vector<std::string> all = std::exchange(*list, {});
    for (const std::size_t index : kept) list->push_back(all[index]);
  }
  options.outcomes = comparison.outcomes;
  return comparison;
}

void add_imported(const Files& files, const ImportedComparison& wanted, Comparisons& list) {
  ImportedComparison whole = imported(files, wanted);
  std::vector<std::size_t> sound;
  Comparisons faulty;
  for (std::size_t index = 0;
       whole.error && wanted.outcomes.size() > 1 && index < wanted.outcomes.size(); ++index) {
    ImportedComparison alone = imported(files, narrowed(wanted, {index}));
    if (alone.data) {
      sound.push_back(index);
    } else {
      faulty.push_back(std::move(alone));
    }
  }
  const auto as_whole = [&](const ImportedComparison& one) {
    return std::string_view(one.error->what()) == whole.error->what();
  };
  if (faulty.empty() || (sound.empty() && std::all_of(faulty.begin(), faulty.end(), as_whole)))
    return list.push_back(std::move(whole));
  if (!sound.empty()) list.push_back(imported(files, narrowed(wanted, sound)));
  std::move(faulty.begin(), faulty.end(), std::back_inserter(list));
}

/// Throws if an outcome fails everywhere for want of the same options, or if everything fails.
void refuse_shared_faults(const std::vector<std::string>& outcomes, const Comparisons& list) {
  const bool any_data =
      std::any_of(list.begin(), list.end(), [](const auto& one) { return one.data.has_value(); });
  for (const std::string& outcome : outcomes) {
    const ImportedComparison* first = nullptr;
    bool alike = true;
    bool same_words = true;
    for (const ImportedComparison& one : list) {
      if (std::count(one.outcomes.begin(), one.outcomes.end(), outcome) == 0) continue;
      if (first == nullptr) first = &one;
      alike = alike && one.error && one.error->options() == first->error->options();
      same_words =
          same_words && alike && std::string_view(one.error->what()) == first->error->what();
    }
    if (first == nullptr || (any_data && !alike)) continue;
    std::string place;
    for (const auto& label : {first->arm, first->time, first->subgroup}) {
      if (label) place += concat(place.empty() ? "" : ", ", quote(*label));
    }
    throw ImportError(concat(same_words ? ""
                                        : concat("No comparison of ", quote(outcome),
                                                 " can be made. For ", place, ": "),
                             first->error->what()),
                      first->error->options());
  }
}

}  // namespace

ImportedComparisons import_comparisons(const Files& files, const ImportOptions& options) {
  ImportedComparisons result;
  if (!options.asks_for_many()) {
    ImportedData data = import_one(files, options);
    result.options = data.options;
    result.list.push_back(
        {.options = options, .outcomes = result.options.outcomes, .data = std::move(data)});
    return result;
  }

  Comparisons wanted;
  {
    const Reading overview = read_file(files, options);
    if (!overview.grid) throw overview.messages.error();
    result.options = filled_in(options, overview);
    result.warnings = overview.grid->warnings;
    wanted = combinations(*overview.grid, shared_options(overview, options, result.options));
  }
  std::size_t done = 0;
  try {
    for (; done < wanted.size(); ++done) add_imported(files, wanted[done], result.list);
  } catch (const Stopped&) {
    if (std::none_of(result.list.begin(), result.list.end(),
                     [](const auto& one) { return one.data.has_value(); }))
      throw;
    for (; done < wanted.size(); ++done) result.list.emplace_back(wanted[done]).stopped = true;
    return result;
  }
  refuse_shared_faults(wanted[0].outcomes, result.list);
  return result;
}

}  // namespace arate::importing
