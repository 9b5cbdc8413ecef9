#include "arate/import/interpret/guess.h"

#include <algorithm>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

constexpr std::size_t kMostArms = 8;
// Scores: a column with 0 is no candidate, and only a telling name reaches kNamed.
constexpr int kNamed = 100;

int name_score(NameMatch match) {
  return match == NameMatch::whole ? kNamed : match == NameMatch::partial ? 20 : 0;
}

}  // namespace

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

}  // namespace arate::importing
