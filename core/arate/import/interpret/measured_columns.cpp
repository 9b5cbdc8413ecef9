#include "arate/import/interpret/measured_columns.h"

#include <algorithm>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/import/interpret/flow.h"
#include "arate/import/interpret/per_arm_columns.h"
#include "arate/import/interpret/review_codes.h"

namespace arate::importing {
namespace {

Flag flag_at(const Reading& reading, std::size_t position) {
  const Selection& selection = reading.selection;
  std::vector<std::string> reported;
  std::vector<std::string> dropped;
  for (const OutcomeColumns& columns : selection.outcomes) {
    const std::string name = columns.reported ? reading.column(*columns.reported).name : "";
    const bool marks_dropouts = columns.reported && selection.dropped.contains(*columns.reported) !=
                                                        (columns.reported == position);
    reported.push_back(marks_dropouts ? "" : name);
    dropped.push_back(marks_dropouts ? name : "");
  }
  for (auto* names : {&reported, &dropped}) {
    if (std::all_of(names->begin(), names->end(),
                    [](const std::string& name) { return name.empty(); }))
      names->clear();
  }
  const bool is_dropped = selection.dropped.contains(position);
  return {reading.loaded->at(position),
          is_dropped,
          {concat("Read 1 in ", quote(reading.column(position).name),
                  is_dropped ? " as reported" : " as dropped out"),
           {{"reported", reported}, {"dropped", dropped}}}};
}

/// For text such as "1_Death" and "4_No_change". It answers the last problem.
void offer_leading_numbers(const std::string& column, const Outcome& outcome, Reading& reading) {
  std::vector<std::string> levels = reading.options.level_in;
  std::set<std::string> numbers;
  for (const auto& [level, number] : outcome.text_levels) {
    if (number) continue;
    const std::size_t digits = level.value.find_first_not_of("0123456789");
    const std::size_t word = level.value.find_first_not_of("_.:)-= ", digits);
    const bool is_numbered =
        digits > 0 && word != std::string::npos && word > digits && !is_digit(level.value[word]);
    if (!is_numbered || !numbers.insert(level.value.substr(0, digits)).second) return;
    levels.push_back(concat(column, "=", level.value, "=", level.value.substr(0, digits)));
  }
  if (numbers.size() < 2) return;
  reading.messages.offers.push_back(
      {reading.messages.problems.back().what(),
       {"Read each as the number that it starts with", {{"level_in", levels}}}});
}

void read_outcomes(const ColumnCodes& codes, Reading& reading) {
  const std::vector<Role>& roles = reading.arms.roles;
  Messages& messages = reading.messages;
  for (const auto& [position, reported] : reading.selection.outcomes) {
    const Column column = reading.loaded->at(position);
    Outcome& outcome = reading.outcomes.emplace_back(
        read_outcome(column, reported ? std::optional(flag_at(reading, *reported)) : std::nullopt,
                     roles, codes.of_outcome(position), reading.style, messages));
    if (!outcome.complete) offer_leading_numbers(column.info.name, outcome, reading);
    outcome.complete &= reading.subgroup.complete;
    if (!outcome.complete || !reading.arms.known()) continue;
    count_reporters_within(reading.design.within, roles, outcome.values, column.info.name,
                           messages);
    if (const auto reasons = reading.loaded->at(reading.selection.reason))
      outcome.reasons = count_reasons(*reasons, roles, outcome.values, messages);
  }
}

}  // namespace

void read_measured_columns(Reading& reading) {
  const ColumnCodes codes(reading.options, reading.dataset->columns(), reading.messages);
  DesignReading& design = reading.design;
  if (reading.arms.known()) {
    const auto as_read = arm_sizes(reading.arms.roles);
    read_design(*reading.loaded, codes, reading.style, reading.arms.roles, design,
                reading.messages);
    reading.flows = flows_of(reading.arms, reading.subgroup, as_read, design.sizes_after_weights);
  }
  read_outcomes(codes, reading);
  if (reading.arms.known()) offer_per_arm_columns(reading);
  review_codes(codes, reading);
  std::vector<std::size_t> coded = design.columns.covariates;
  for (const auto& baseline : design.columns.baselines) {
    if (baseline) coded.push_back(*baseline);
  }
  for (const OutcomeColumns& columns : reading.selection.outcomes) coded.push_back(columns.outcome);
  codes.warn_of_unused(coded, reading.messages);
}

}  // namespace arate::importing
