#include "arate/import/interpret/selection.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/dataset.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

struct Guess {
  std::size_t position = 0;
  /// Its name says what it is, or no other column could be it.
  bool confident = false;
};

/// Guesses columns' roles from their names and a sample of their cells.
class ColumnGuesser {
 public:
  explicit ColumnGuesser(Dataset& dataset);

  std::optional<Guess> treatment(const std::vector<std::size_t>& taken) const;
  std::optional<Guess> outcome(const std::vector<std::size_t>& taken) const;

 private:
  struct Profile {
    int filled = 0;
    int numbers = 0;
    /// Distinct values; once there are too many for a treatment, no more are added.
    std::vector<std::string> values;
  };

  int treatment_score(std::size_t position) const;
  int outcome_score(std::size_t position) const;
  std::optional<Guess> best(int (ColumnGuesser::*score)(std::size_t) const,
                            const std::vector<std::size_t>& taken) const;

  const std::vector<ColumnInfo>& columns_;
  std::vector<Profile> profiles_;
  int sampled_ = 0;
  bool has_roster_ = false;
};

constexpr std::size_t kMostArms = 8;
// Scores: a column with 0 is no candidate, and only a telling name reaches kNamed.
constexpr int kNamed = 100;

int name_score(NameMatch match) {
  return match == NameMatch::whole ? kNamed : match == NameMatch::partial ? 20 : 0;
}

ColumnGuesser::ColumnGuesser(Dataset& dataset)
    : columns_(dataset.columns()), profiles_(columns_.size()) {
  sampled_ = sample_cells(dataset, [this](std::size_t position, std::string_view cell) {
    if (columns_[position].is_missing(cell)) return;
    auto& [filled, numbers, values] = profiles_[position];
    ++filled;
    numbers += columns_[position].is_number(cell) || yes_or_no(cell).has_value() ? 1 : 0;
    if (values.size() > kMostArms) return;
    std::string value = shorten(cell, 100);
    if (std::count(values.begin(), values.end(), value) == 0) values.push_back(std::move(value));
  });
  has_roster_ = std::any_of(columns_.begin(), columns_.end(),
                            [](const ColumnInfo& column) { return column.in_roster; });
}

int ColumnGuesser::treatment_score(std::size_t position) const {
  const ColumnInfo& column = columns_[position];
  const auto& [filled, numbers, values] = profiles_[position];
  if (has_roster_ && !column.in_roster) return 0;
  const NameMatch match = names_treatment(column.original_name);
  const bool few = values.size() >= 2 && values.size() <= kMostArms;
  // A column called "treatment" is the one to report on even when its values are wrong.
  const bool unmistakable = is_among(fold(column.original_name), "treat treatment");
  if (!few && !unmistakable) return 0;
  if (names_outcome(column.original_name) == NameMatch::whole) return 0;
  const bool arm_words = std::any_of(values.begin(), values.end(), [&](const std::string& value) {
    const auto label = column.label_of(value);
    return means_treated(label).has_value() && !parse_either_way(label) && !yes_or_no(label);
  });
  const bool binary = values.size() == 2;
  if (match == NameMatch::none && !arm_words && !binary) return 0;
  return 1 + name_score(match) + (unmistakable ? 40 : 0) + (arm_words ? 30 : 0) +
         (filled == sampled_ ? 8 : 0) + (binary ? 4 : 0);
}

int ColumnGuesser::outcome_score(std::size_t position) const {
  const std::string& name = columns_[position].original_name;
  const auto& [filled, numbers, values] = profiles_[position];
  if (columns_[position].only_in_roster) return 0;
  const NameMatch match = names_outcome(name);
  if (match == NameMatch::whole) return kNamed + (fold(name) == "outcome" ? 40 : 0);
  if (filled == 0 || names_unit_id(name) || names_grouping(name)) return 0;
  const bool row_names = position == 0 && name.empty() && !columns_[1].original_name.empty();
  if (row_names) return 0;
  // This test is for outcomes that some units did not report.
  return 1 + name_score(match) + (2 * numbers > filled ? 30 : 0) + (filled < sampled_ ? 8 : 0) +
         (values.size() > 2 ? 4 : 0) + (names_treatment(name) == NameMatch::none ? 10 : 0);
}

std::optional<Guess> ColumnGuesser::best(int (ColumnGuesser::*score)(std::size_t) const,
                                         const std::vector<std::size_t>& taken) const {
  std::size_t leader = 0;
  int highest = 0;
  int runner_up = 0;
  for (std::size_t position = 0; position < columns_.size(); ++position) {
    if (columns_[position].is_twin || std::count(taken.begin(), taken.end(), position) > 0)
      continue;
    const int points = (this->*score)(position);
    runner_up = std::max(runner_up, std::min(points, highest));
    if (points <= highest) continue;
    leader = position;
    highest = points;
  }
  if (highest == 0) return std::nullopt;
  return Guess{leader, runner_up == 0 || (highest >= kNamed && runner_up < kNamed)};
}

std::optional<Guess> ColumnGuesser::treatment(const std::vector<std::size_t>& taken) const {
  return best(&ColumnGuesser::treatment_score, taken);
}

std::optional<Guess> ColumnGuesser::outcome(const std::vector<std::size_t>& taken) const {
  return best(&ColumnGuesser::outcome_score, taken);
}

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
