#include "arate/report/flow.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "arate/import/cells/vocabulary.h"
#include "arate/ordered_by.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

using Outcomes = std::vector<const OutcomeResult*>;

const ArmSummary& arm_in(const OutcomeResult& outcome, bool treated) {
  return treated ? outcome.arms.treated : outcome.arms.control;
}

/// A title with one count if all the outcomes agree, and otherwise a line for each.
template <typename Describe>
FlowBox box_for(const Result& result, const std::string& title, const Outcomes& outcomes,
                Describe describe) {
  const FlowBox first = describe(*outcomes[0]);
  if (std::all_of(outcomes.begin(), outcomes.end(),
                  [&](const OutcomeResult* one) { return describe(*one) == first; })) {
    return {fmt::format("{}: {}", title, first.title), first.details};
  }
  const bool one_outcome = result.settings().import.outcomes.size() == 1;
  FlowBox box{title};
  for (const OutcomeResult* outcome : outcomes) {
    const FlowBox own = describe(*outcome);
    const std::string time = sample_title({.time = outcome->labels.time}, result.settings());
    const std::string name = time.empty()  ? outcome_title(*outcome)
                             : one_outcome ? time
                                           : fmt::format("{}, {}", outcome_title(*outcome), time);
    box.details.push_back(own.details.empty() ? fmt::format("{}: {}", name, own.title)
                                              : fmt::format("{}: {} ({})", name, own.title,
                                                            fmt::join(own.details, "; ")));
  }
  return box;
}

/// `outcomes` are those of one treated arm's comparisons.
std::vector<FlowBox> arm_boxes(const Result& result, const Outcomes& outcomes, bool treated,
                               bool with_left_out) {
  const OutcomeResult& first = *outcomes[0];
  const auto line = [](FlowBox& box, const std::string& why, int count) {
    if (count > 0) box.details.push_back(fmt::format("{}: {}", why, count_text(count)));
  };
  const std::string arm = treated && first.labels.arm
                              ? sample_title({first.labels.arm}, first.settings())
                              : arm_text(first, treated);
  std::vector<FlowBox> boxes{
      {arm, {"Assigned: " + count_text(arm_in(first, treated).flow.assigned)}}};
  if (with_left_out) {
    boxes.push_back(box_for(result, "Left out", outcomes, [&](const OutcomeResult& outcome) {
      const ArmFlow& flow = arm_in(outcome, treated).flow;
      FlowBox box{count_text(flow.assigned - arm_in(outcome, treated).size)};
      line(box, "Outside the subgroup", flow.outside_subgroup);
      line(box, "Weight of 0", flow.zero_weight);
      line(box, "In a block with one arm", flow.one_arm_block);
      return box;
    }));
  }
  const auto lost = [&](const OutcomeResult& outcome) {
    FlowBox box{count_text(arm_in(outcome, treated).lost())};
    // By this arm's own counts, so that the controls' box is the same in every comparison.
    const auto count = treated ? &DropoutReason::treated : &DropoutReason::control;
    std::vector<DropoutReason> reasons = outcome.reasons;
    std::sort(reasons.begin(), reasons.end(), ordered_by([&](const DropoutReason& one) {
                return std::tuple(one.reason == importing::kNoReason, -(one.*count), one.reason);
              }));
    for (const DropoutReason& own : reasons) line(box, own.reason, own.*count);
    return box;
  };
  boxes.push_back(box_for(result, capitalized(terms_of(first.settings()).lost), outcomes, lost));
  boxes.push_back(box_for(result, "Analysed", outcomes, [&](const OutcomeResult& outcome) {
    return FlowBox{count_text(arm_in(outcome, treated).reported)};
  }));
  return boxes;
}

/// In the order of their first appearance.
std::vector<Outcomes> split_by(const Outcomes& outcomes,
                               std::optional<std::string> ComparisonLabels::*label) {
  std::vector<Outcomes> groups;
  for (const OutcomeResult* outcome : outcomes) {
    const auto same = std::find_if(groups.begin(), groups.end(), [&](const Outcomes& group) {
      return group[0]->labels.*label == outcome->labels.*label;
    });
    (same == groups.end() ? groups.emplace_back() : *same).push_back(outcome);
  }
  return groups;
}

Flow subgroup_flow(const Result& result, const Outcomes& outcomes) {
  const bool with_left_out =
      std::any_of(outcomes.begin(), outcomes.end(), [](const OutcomeResult* one) {
        return arm_in(*one, true).flow.assigned != one->arms.treated.size ||
               arm_in(*one, false).flow.assigned != one->arms.control.size;
      });
  const std::vector<Outcomes> arms = split_by(outcomes, &ComparisonLabels::arm);
  Flow flow{outcomes[0]->labels.subgroup.value_or(""), {}};
  long long assigned = arm_in(*outcomes[0], false).flow.assigned;
  std::vector<std::vector<FlowBox>> controls;
  for (const Outcomes& arm : arms) {
    assigned += arm_in(*arm[0], true).flow.assigned;
    flow.arms.push_back(arm_boxes(result, arm, true, with_left_out));
    controls.push_back(arm_boxes(result, arm, false, with_left_out));
  }
  // Blocks that lack one treated arm can leave each comparison different controls.
  if (std::count(controls.begin(), controls.end(), controls[0]) ==
      static_cast<long>(controls.size()))
    controls.resize(1);
  for (std::size_t at = 0; at < controls.size(); ++at) {
    if (controls.size() > 1)
      controls[at][0].title += fmt::format(", against {}", flow.arms[at][0].title);
    flow.arms.push_back(controls[at]);
  }
  flow.randomized = {"Randomized to these arms: " + count_text(assigned)};
  if (result.outcomes.size() < result.family())
    flow.randomized.details = {"Only the comparisons that were made are shown"};
  return flow;
}

}  // namespace

std::vector<Flow> flows_of(const Result& result) {
  Outcomes all;
  all.reserve(result.outcomes.size());
  for (const OutcomeResult& outcome : result.outcomes) all.push_back(&outcome);
  std::vector<Flow> flows;
  for (const Outcomes& subgroup : split_by(all, &ComparisonLabels::subgroup))
    flows.push_back(subgroup_flow(result, subgroup));
  return flows;
}

}  // namespace arate::report
