#include "arate/import/interpret/selection.h"

#include <algorithm>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/interpret/guess.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

using Columns = std::vector<ColumnInfo>;

std::optional<std::size_t> accept(const std::optional<Guess>& guess, const Columns& columns,
                                  const std::string& option, Messages& messages) {
  if (!guess) {
    messages.add_problem(
        concat("No column looks like the ", option, ". Choose it. ", list_names(columns)),
        {option});
    return std::nullopt;
  }
  const std::string name = quote(columns[guess->position].name);
  if (guess->confident) {
    messages.notes.push_back(concat("The ", option, " is taken to be column ", name, "."));
  } else {
    messages.add_doubt({"guessed_column", concat(name, " is only a guess at the ", option),
                        concat("Column ", name, " is only a guess at the ", option,
                               ". Check it, or choose another."),
                        DataRemedy{concat("Use ", name, " as the ", option),
                                   {{option, columns[guess->position].name}}}});
  }
  return guess->position;
}

void guess_the_rest(Dataset& dataset, const ImportOptions& options, std::vector<std::size_t> taken,
                    WhenUnsure when_unsure, Selection& selection, Messages& messages) {
  const Columns& columns = dataset.columns();
  const ColumnGuesser guesser(dataset);
  if (!options.treatment) {
    selection.treatment = accept(guesser.treatment(taken), columns, "treatment", messages);
    if (selection.treatment) taken.push_back(*selection.treatment);
  }
  if (!options.outcomes.empty()) return;
  const auto guess = guesser.outcome(taken);
  if (guess && !guess->confident && when_unsure == WhenUnsure::ask) {
    messages.add_problem("Choose the outcome column: the one that the treatment may have changed.",
                         {"outcome"});
  } else if (const auto outcome = accept(guess, columns, "outcome", messages)) {
    selection.outcomes.push_back({*outcome});
  }
}

void check_roles_differ(const Selection& selection, const Columns& columns, Messages& messages) {
  const auto& outcomes = selection.outcomes;
  for (auto pair = outcomes.begin(); pair != outcomes.end(); ++pair) {
    const std::string name = quote(columns[pair->outcome].name);
    const auto same = [&](const OutcomeColumns& other) { return other.outcome == pair->outcome; };
    if (pair->outcome == selection.treatment) {
      messages.add_problem("Column " + name + " cannot be both the treatment and an outcome.",
                           {"treatment", "outcome"});
    } else if (std::any_of(outcomes.begin(), pair, same)) {
      messages.add_problem("Column " + name + " is chosen as an outcome twice.", {"outcome"});
    } else if (pair->reported &&
               (pair->reported == selection.treatment || pair->reported == pair->outcome)) {
      messages.add_problem("The column that says who reported " + name +
                               " must be another than the treatment and the outcome itself.",
                           {"reported"});
    }
  }
}

/// One for each outcome.
std::vector<std::optional<std::size_t>> find_flags(const Columns& columns,
                                                   const std::vector<std::string>& names,
                                                   const std::string& option, std::size_t outcomes,
                                                   Messages& messages) {
  std::vector<std::optional<std::size_t>> flags;
  flags.reserve(names.size());
  for (const auto& name : names)
    flags.push_back(name.empty() ? std::nullopt : find_column(columns, name, option, messages));
  if (flags.size() > 1 && flags.size() != outcomes) {
    messages.add_problem(
        concat("There are ", count_of(flags.size(), option + " column"), " for ",
               count_of(outcomes, "outcome"), ". Give one for all the outcomes, or one for each."),
        {option});
  }
  const auto shared = flags.size() == 1 ? flags[0] : std::nullopt;
  flags.resize(outcomes, shared);
  return flags;
}

}  // namespace

std::vector<std::size_t> Selection::positions() const {
  std::vector<std::size_t> all;
  const auto add = [&all](std::optional<std::size_t> position) {
    if (position && std::count(all.begin(), all.end(), *position) == 0) all.push_back(*position);
  };
  add(treatment);
  for (const auto& [outcome, reported] : outcomes) {
    add(outcome);
    add(reported);
  }
  return all;
}

std::vector<std::size_t> Selection::results() const {
  std::vector<std::size_t> all = positions();
  if (treatment) std::erase(all, *treatment);
  return all;
}

Selection select_columns(Dataset& dataset, const ImportOptions& options,
                         std::vector<std::size_t> taken, WhenUnsure when_unsure,
                         Messages& messages) {
  const Columns& columns = dataset.columns();
  const std::size_t outcome_count = std::max<std::size_t>(options.outcomes.size(), 1);
  auto reported = find_flags(columns, options.reported, "reported", outcome_count, messages);
  const auto dropped = find_flags(columns, options.dropped, "dropped", outcome_count, messages);

  Selection selection;
  for (std::size_t index = 0; index < outcome_count; ++index) {
    if (!dropped[index]) continue;
    if (!selection.dropped.contains(*dropped[index]) &&
        std::count(reported.begin(), reported.end(), dropped[index]) > 0) {
      messages.add_problem(concat("Column ", quote(columns[*dropped[index]].name),
                                  " cannot say both who reported and who dropped out."),
                           {"reported", "dropped"});
    } else if (reported[index]) {
      messages.add_problem("Give an outcome a reported column or a dropped column, but not both.",
                           {"reported", "dropped"});
    }
    reported[index] = dropped[index];
    selection.dropped.insert(*dropped[index]);
  }
  if (options.treatment) {
    selection.treatment = find_column(columns, *options.treatment, "treatment", messages);
  }
  for (std::size_t index = 0; index < options.outcomes.size(); ++index) {
    const auto outcome = find_column(columns, options.outcomes[index], "outcome", messages);
    if (outcome) selection.outcomes.push_back({*outcome, reported[index]});
  }
  if (options.reason) selection.reason = find_column(columns, *options.reason, "reason", messages);
  if (!options.treatment || options.outcomes.empty()) {
    if (selection.reason) taken.push_back(*selection.reason);
    for (const std::size_t position : selection.positions()) taken.push_back(position);
    for (const std::string& name : options.design_names()) {
      for (const std::size_t position : columns_called(columns, name)) taken.push_back(position);
    }
    if (reported[0]) taken.push_back(*reported[0]);
    guess_the_rest(dataset, options, taken, when_unsure, selection, messages);
    if (options.outcomes.empty() && !selection.outcomes.empty()) {
      selection.outcomes[0].reported = reported[0];
    }
  }
  check_roles_differ(selection, columns, messages);
  return selection;
}

}  // namespace arate::importing
