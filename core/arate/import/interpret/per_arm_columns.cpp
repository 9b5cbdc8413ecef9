#include "arate/import/interpret/per_arm_columns.h"

#include <algorithm>
#include <array>
#include <cstddef>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/flow.h"

namespace arate::importing {
namespace {

/// For the treated arm and the control arm, the columns that it alone has, for half its units or
/// more.
std::array<std::vector<std::size_t>, 2> columns_of_one_arm(const Reading& reading) {
  const std::vector<Role>& roles = reading.arms.roles;
  const std::vector<std::size_t> results = reading.selection.results();
  const std::array<int, 2> sizes = arm_sizes(roles);
  std::array<std::vector<std::size_t>, 2> found;
  for (std::size_t position = 0; position < reading.coded.size(); ++position) {
    const bool is_result = std::count(results.begin(), results.end(), position) > 0;
    const CodedColumn& coded = reading.coded[position];
    if (!is_result && coded.count() < 2) continue;
    const auto loaded = reading.loaded->at(is_result ? std::optional(position) : std::nullopt);
    std::array<int, 2> filled{};
    for (std::size_t row = 0; row < roles.size() && std::min(filled[0], filled[1]) == 0; ++row) {
      const bool blank = loaded ? loaded->is_missing(row) : coded[row] == CodedColumn::kBlank;
      if (!blank && roles[row] != Role::left_out) ++filled[roles[row] == Role::treated ? 0 : 1];
    }
    for (const int arm : {0, 1}) {
      if (filled[1 - arm] == 0 && filled[arm] >= 3 && 2 * filled[arm] >= sizes[arm])
        found[arm].push_back(position);
    }
  }
  return found;
}

/// How many letters two names share at their starts and their ends.
std::ptrdiff_t likeness(const std::string& a, const std::string& b) {
  return (std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin()) +
         (std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin());
}

void offer_merging(std::size_t treated, std::size_t control, Reading& reading) {
  const std::string& first = reading.column(treated).name;
  const std::string& second = reading.column(control).name;
  const std::string name = concat(first, " or ", second);
  std::vector<std::string> merge = reading.options.merge;
  merge.insert(merge.end(), {concat(name, "=", first), concat(name, "=", second)});
  std::vector<std::string> outcomes = reading.options.outcomes;
  for (std::size_t index = 0; index < std::min(outcomes.size(), reading.outcomes.size()); ++index) {
    if (reading.outcome_name(index) == first || reading.outcome_name(index) == second)
      outcomes[index] = name;
  }
  if (const auto once = std::find(outcomes.begin(), outcomes.end(), name); once != outcomes.end()) {
    outcomes.erase(std::remove(once + 1, outcomes.end(), name), outcomes.end());
  } else {
    outcomes.push_back(name);
  }
  const std::string text =
      concat("Only the treated have a value in column ", quote(first),
             ", and only the controls in ", quote(second),
             ". If these are one question, asked of each arm, merge them into one outcome.");
  reading.messages.warnings.push_back(text);
  reading.messages.offers.push_back({text,
                                     {concat("Merge ", quote(first), " and ", quote(second)),
                                      {{"merge", merge}, {"outcome", outcomes}}}});
}

}  // namespace

void offer_per_arm_columns(Reading& reading) {
  constexpr std::size_t kMostOffers = 3;
  constexpr std::size_t kMostPaired = 200;
  const auto [treated, control] = columns_of_one_arm(reading);
  if (control.empty()) return;
  const std::vector<std::size_t> results = reading.selection.results();
  // Once an outcome is settled, only its own partner is worth a word.
  const bool settled =
      !reading.options.outcomes.empty() ||
      (!results.empty() && names_outcome(reading.column(results[0]).name) == NameMatch::whole);
  const std::size_t earlier_offers = reading.messages.offers.size();
  for (std::size_t index = 0; index < std::min(treated.size(), kMostPaired); ++index) {
    // Among names that are equally alike, the questions come in the same order in each arm.
    std::size_t partner = control[std::min(index, control.size() - 1)];
    const auto alike = [&, own = treated[index]](std::size_t other) {
      return likeness(reading.column(own).name, reading.column(other).name);
    };
    for (const std::size_t other : control)
      partner = alike(other) > alike(partner) ? other : partner;
    const bool is_chosen = std::count(results.begin(), results.end(), treated[index]) +
                               std::count(results.begin(), results.end(), partner) >
                           0;
    if (is_chosen || (!settled && reading.messages.offers.size() < earlier_offers + kMostOffers))
      offer_merging(treated[index], partner, reading);
  }
}

}  // namespace arate::importing
