#include "arate/import/comparisons.h"

#include <algorithm>
#include <iterator>
#include <map>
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

/// Reads comparisons, and keeps the stages that the next ones may share: so it is quickest if those
/// at one time come together, and among them those of one subgroup.
class ComparisonReader {
 public:
  explicit ComparisonReader(Reading rows) : rows_(std::move(rows)) {}

  ImportedComparison imported(ImportedComparison comparison) {
    const ImportOptions& options = comparison.options;
    if (std::exchange(at_, options.at) != options.at) kept_.clear();
    // A fault in one outcome has each read on its own. Those are kept too, as far as there is room.
    constexpr double kMostCellsKept = 100e6;
    Kept unkept;
    const bool keeps = kept_.contains(options.outcomes) ||
                       static_cast<double>(kept_.size()) * cells_ < kMostCellsKept;
    auto& [units, subgroup] = keeps ? kept_[options.outcomes] : unkept;
    if (!units) units = read_on(rows_, options, Stage::units);
    if (!subgroup || subgroup->options.where != options.where) {
      subgroup.reset();
      subgroup = read_on(*units, options, Stage::subgroup);
    }
    // Each unit also has some cells in full, for the filters and the outcome.
    cells_ = subgroup->shape.file_rows * (30.0 + static_cast<double>(rows_.column_count()));
    pace(2000 + subgroup->rows.size() / 4);
    try {
      comparison.data = imported_from(read_on(*subgroup, options), options);
    } catch (const InputError& error) {
      comparison.error = error;
    }
    return comparison;
  }

 private:
  struct Kept {
    std::optional<Reading> units;
    std::optional<Reading> subgroup;
  };

  Reading rows_;
  std::optional<std::string> at_;
  /// By their outcomes.
  std::map<std::vector<std::string>, Kept> kept_;
  double cells_ = 0;
};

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

/// One entry, unless only some of its outcomes have a fault.
Comparisons entries_for(const ImportedComparison& wanted, ComparisonReader& reader) {
  ImportedComparison whole = reader.imported(wanted);
  std::vector<std::size_t> sound;
  Comparisons faulty;
  for (std::size_t index = 0;
       whole.error && wanted.outcomes.size() > 1 && index < wanted.outcomes.size(); ++index) {
    ImportedComparison alone = reader.imported(narrowed(wanted, {index}));
    if (alone.data) {
      sound.push_back(index);
    } else {
      faulty.push_back(std::move(alone));
    }
  }
  const auto as_whole = [&](const ImportedComparison& one) {
    return std::string_view(one.error->what()) == whole.error->what();
  };
  if (faulty.empty() || (sound.empty() && std::all_of(faulty.begin(), faulty.end(), as_whole))) {
    faulty.clear();
    faulty.push_back(std::move(whole));
  } else if (!sound.empty()) {
    faulty.insert(faulty.begin(), reader.imported(narrowed(wanted, sound)));
  }
  return faulty;
}

bool has_data(const Comparisons& list) {
  return std::any_of(list.begin(), list.end(),
                     [](const auto& one) { return one.data.has_value(); });
}

/// Throws if an outcome fails everywhere for want of the same options, or if everything fails.
void refuse_shared_faults(const std::vector<std::string>& outcomes, const Comparisons& list) {
  const bool any_data = has_data(list);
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

  const Pacer pacer(files.go_on);
  Reading rows = open_files(files, options);
  Comparisons wanted;
  std::size_t arms = 1;
  std::size_t times = 1;
  {
    Reading overview = read_on(rows, options, Stage::arms);
    if (!overview.grid) throw read_on(std::move(overview), options).messages.error();
    result.options = filled_in(options, overview);
    result.warnings = overview.grid->warnings;
    wanted = combinations(*overview.grid, shared_options(overview, options, result.options));
    arms = std::max(arms, overview.grid->arms.size());
    times = std::max(times, overview.grid->times.size());
  }
  ComparisonReader reader(std::move(rows));
  std::vector<Comparisons> entries(wanted.size());
  bool stopped = false;
  try {
    for (std::size_t time = 0; time < times; ++time) {
      for (std::size_t index = 0; index < wanted.size(); ++index) {
        if (index / arms % times == time) entries[index] = entries_for(wanted[index], reader);
      }
    }
  } catch (const Stopped&) {
    if (std::none_of(entries.begin(), entries.end(), has_data)) throw;
    stopped = true;
  }
  for (std::size_t index = 0; index < wanted.size(); ++index) {
    if (entries[index].empty()) result.list.emplace_back(wanted[index]).stopped = true;
    std::move(entries[index].begin(), entries[index].end(), std::back_inserter(result.list));
  }
  if (!stopped) refuse_shared_faults(wanted[0].outcomes, result.list);
  return result;
}

}  // namespace arate::importing
