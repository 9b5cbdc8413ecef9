#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/left_out.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/splits.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

void doubt_removal(const std::vector<Removal>& removals, const std::string& cause,
                   const std::string& advice, const DataRemedy& remedy, const Reading& reading,
                   Messages& messages) {
  const auto found = std::find_if(removals.begin(), removals.end(),
                                  [](const Removal& one) { return one.singles_out_dropouts(); });
  if (found == removals.end()) return;
  const auto of = [](int part, int rest, std::string_view noun) {
    return concat(std::to_string(part), " of the ", count_of(part + rest, noun));
  };
  messages.add_doubt(
      {"removed_dropouts", concat(cause, " removes the dropouts"),
       concat("For ", quote(reading.outcome_name(found - removals.begin())), ", ", cause,
              " leaves out ", of(found->removed.missing, found->kept.missing, "dropout"), " and ",
              of(found->removed.reported, found->kept.reported, "reporter"),
              ". That hides the attrition that the test must allow for. ", advice),
       remedy});
}

/// A weight such as 0.0001 removes a unit all the same.
bool dropouts_weigh_nothing(const Outcome& outcome, const Reading& reading) {
  Moments dropouts;
  Moments reporters;
  double heaviest = 0;
  for (const std::size_t row : reading.tested) {
    const double weight = reading.design.weights.values[row];
    (outcome.has_value[row] ? reporters : dropouts).add(weight);
    if (!outcome.has_value[row]) heaviest = std::max(heaviest, weight);
  }
  return dropouts.count >= 5 && 20 * heaviest < reporters.mean();
}

void review_weight(std::size_t position, const Reading& reading, Messages& messages) {
  const std::string cause = concat("the weight ", quote(reading.column(position).name));
  const std::string advice = "Use a weight that was fixed before treatment, or none.";
  const DataRemedy remedy{"Test without the weight", {{"weight", OptionTexts{}}}};
  const std::size_t earlier_doubts = messages.doubts.size();
  doubt_removal(removed_by_weight(reading), cause, advice, remedy, reading, messages);
  const auto weightless = [&](const Outcome& each) {
    return dropouts_weigh_nothing(each, reading);
  };
  if (messages.doubts.size() > earlier_doubts ||
      std::none_of(reading.outcomes.begin(), reading.outcomes.end(), weightless))
    return;
  messages.add_doubt({"removed_dropouts", concat(cause, " all but removes the dropouts"),
                      concat("Every dropout has next to nothing of ", cause,
                             ". That hides the attrition that the test must allow for. ", advice),
                      remedy});
}

void review_filters(const Reading& reading, Messages& messages) {
  OptionTexts names;
  names.reserve(reading.subgroup.columns.size());
  for (const std::size_t position : reading.subgroup.columns)
    names.push_back(reading.column(position).name);
  doubt_removal(removed_by_filters(reading), concat("the filter on ", quote_list(names)),
                "Filter only on what was fixed before treatment.",
                {names.size() == 1 ? "Test without the filter" : "Test without the filters",
                 without_filters_on(reading, reading.subgroup.columns)},
                reading, messages);
}

/// Keeps the block columns whose own groups all have both arms, unless that is all of them.
DataRemedy without_one_arm_blocks(const Reading& reading) {
  const auto& columns = reading.design.columns.blocks;
  OptionTexts sound;
  for (const std::size_t position : columns) {
    const auto kept = splits_by_code(reading, position, reading.tested);
    if (std::none_of(kept.begin(), kept.end() - 1, [](GroupSplit s) { return s.size() == 0; }))
      sound.push_back(reading.column(position).name);
  }
  if (sound.size() == columns.size()) sound.pop_back();
  DataRemedy remedy{sound.empty() ? "Test without the blocks"
                                  : concat("Use only ", quote_list(sound), " as blocks"),
                    {{"block", sound}}};
  if (sound.empty() && reading.options.assignment)
    remedy.options.push_back({"assignment", OptionTexts{}});
  return remedy;
}

}  // namespace

/// A weight, a filter or a left-out block that takes dropouts far more than reporters.
void check_removed_dropouts(const Reading& reading, Messages& messages) {
  if (reading.design.columns.weight)
    review_weight(*reading.design.columns.weight, reading, messages);
  if (!units_may_repeat(messages) && !has_doubt(messages, "late_filter"))
    review_filters(reading, messages);
  if (reading.design.groups.one_arm_block_rows == 0) return;
  doubt_removal(removed_with_blocks(reading), "the loss of the blocks with one arm",
                "Give each unit the block that it was assigned in, whether or not it reported.",
                without_one_arm_blocks(reading), reading, messages);
}

}  // namespace arate::importing
