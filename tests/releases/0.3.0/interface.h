#pragma once

// Uses every name in the headers that release 0.3.0 installed.

#include <arate/design/inference.h>
#include <arate/estimators/lee.h>
#include <arate/estimators/naive.h>
#include <arate/estimators/rare_events.h>
#include <arate/estimators/rates.h>
#include <arate/interval.h>
#include <arate/paper/interval.h>
#include <arate/paper/reporter_set.h>
#include <arate/paper/test.h>
#include <arate/sensitivity/dropouts.h>
#include <arate/sensitivity/sensitivity.h>
#include <arate/stats/holm.h>
#include <arate/verdict.h>

#include "../0.2.0/interface.h"

namespace third_release {

using namespace second_release;

// Six units an arm. The treated report 11 to 16, and the controls 1 to 5 and a dropout.
constexpr std::string_view kSurvey =
    "id,arm,y,sex,age,gone,why\n1,T,11,f,30,0,\n2,T,12,m,41,0,\n3,T,13,f,35,0,\n4,T,14,m,32,0,\n"
    "5,T,15,f,44,0,\n6,T,16,m,38,0,\n7,C,1,f,31,0,\n8,C,2,m,43,0,\n9,C,3,f,36,0,\n"
    "10,C,4,m,33,0,\n11,C,5,f,45,0,\n12,C,-9,m,39,1,moved\n";

inline ImportedData use_import() {
  const ImportOptions options{.treatment = "arm",
                              .outcomes = {"y"},
                              .treated = "T",
                              .control = "C",
                              .covariates = {"sex", "age"},
                              .nobody_dropped_out = false,
                              .within = {"sex"},
                              .rows = {},
                              .missing_in = {"y=-9"},
                              .level_in = {},
                              .dropped = {"gone"},
                              .merge = {},
                              .reason = "why",
                              .each_arm = false,
                              .each_time = false,
                              .by = std::nullopt};
  expect(!options.asks_for_many(), "one comparison");
  ImportedData data = import_file(kSurvey, options);
  const DropoutReason reason = data.outcomes.at(0).reasons.at(0);
  expect(reason.reason == "moved" && reason.treated == 0 && reason.control == 1, "the reason");
  expect(data.outcomes.at(0).label.empty(), "the label");
  const ArmFlow flow = data.control_flow;
  expect(flow.assigned == 6 && data.treated_flow.assigned == 6, "the flow");
  expect(flow.outside_subgroup + flow.zero_weight + flow.one_arm_block == 0, "those left out");

  const ImportedDesign& design = data.design;
  const std::vector<LabelledColumn>& baselines = design.baselines;
  expect(design.group_labels.size() == 2 && baselines.size() <= 1, "the groups");
  expect(design.units.groups.size() == 12 && kMostGroups >= 8, "each unit's group");
  const ImportedCovariate sex = design.covariates.at(0);
  expect(sex.name == "sex" && sex.label.empty() && sex.is_text, "a covariate");
  expect(sex.first == 0 && sex.count == static_cast<int>(sex.indicated.size()), "its columns");
  expect(sex.levels.size() == 2 && sex.level_of_unit.size() == 12, "its levels");

  const DataRemedy remedy{.label = "Mend", .options = {OptionSetting{.name = "by", .value = true}}};
  data.data_doubts.push_back({.kind = "kind", .brief = "why", .text = "Why.", .remedy = remedy});
  data.offers.push_back(DataOffer{.text = "Try.", .remedy = remedy});
  expect(std::get<bool>(data.offers.back().remedy.options.at(0).value), "a remedy");
  return data;
}

inline void use_sensitivity(const TrialDesign& design, const UnitOutcomes& outcomes) {
  validate_range({0, 20}, outcomes.values);
  const Sensitivity found = analyse_sensitivity(design, outcomes, {}, Range{0, 20}, {});
  expect(found.ending == Ending::finished && found.range.holds(20), "the range");
  const TestedBounds extremes = found.extremes;
  expect(near(extremes.lee.bounds.upper, 13.5 - 15.0 / 6) && !found.range_is_observed, "extremes");
  expect(extremes.p_value <= 1 && extremes.degrees_of_freedom > 0, "their test");
  const BoundsAt none = found.defiers.at(0);
  expect(none.amount == 0 && near(none.bounds.lee.bounds.lower, 10), "no defiers");
  expect(found.shifts.size() == 2 && found.tipping_point > 0, "the shifts");
  const Breakdown breakdown = found.breakdown.value_or(Breakdown{});
  expect(breakdown.share < 1 && breakdown.units <= breakdown.reporters && !breakdown.treated,
         "the breakdown");
  const WeightedDifference weighted = found.weighted.value_or(WeightedDifference{});
  expect(!weighted.difference && weighted.least_chance == 1, "no weights without covariates");
}

inline void use_checks(const TrialDesign& design, const UnitOutcomes& outcomes) {
  const DropoutChecks checks = check_dropouts(design, outcomes, {});
  const OppositeDirections opposite = checks.opposite.value_or(OppositeDirections{});
  expect(opposite.p_value > 0.05 && opposite.trait != 9, "one direction");
  expect(opposite.defiers <= kMostDefiers || opposite.makes_groups, "its remedy");
  const TraitBalance balance = checks.balance.at(0);
  const TraitMeans treated = balance.treated;
  expect(treated.reporters && !treated.dropouts && balance.control.dropouts, "the means");
  expect(balance.p_value > 0.05 && checks.balance_p_value > 0.05, "balance");
  const Trait trait{.values = {1, 2}, .is_categorical = true};
  expect(trait.values.size() == 2, "Trait");
}

inline void use_defiers(const TrialDesign& design, const UnitOutcomes& outcomes) {
  const TestOptions options{.defiers = 0.2};
  const DesignCounts counts = count_design_share(design, outcomes, options);
  expect(counts.unbounded.size() + counts.lacking_third.size() < 99, "the unbounded counts");
  const DesignResult result = combine_design_counts(design, outcomes, options, {counts});
  const LargeSamplePart& part = result.large_sample;
  expect(near(part.lee.value_or(LeeBounds{}).bounds.lower, 12.5 - 3.5), "bounds with defiers");
  expect(!result.blocking_group && !part.rare_events && part.p_value_with_fewer_defiers <= 1,
         "the doubts");
}

inline void use_everything() {
  second_release::use_everything();
  expect(named_directions(Direction::either).size() == 2, "the directions");
  const Trial trial{{6, {11, 12, 13, 14, 15, 16}}, {6, {1, 2, 3, 4, 5}}};
  expect(near(reporting_test_of(trial).difference, 1.0 / 6), "the rates");
  expect(near(reporting_test(0.1, 1, 0.2).p_value, 0.4), "their two sides");
  use_sensitivity(design_of(trial), outcomes_of(trial));
  use_defiers(design_of(trial), outcomes_of(trial));
  const ImportedDesign imported = use_import().design;
  use_checks(imported.units, imported.outcomes.at(0));

  const WeightedOutcomes some{.outcomes = {0, 1, 0, 0}, .weights = {1, 1, 1, 1}};
  expect(two_values_of(some.outcomes, some.outcomes).value_or(Range{}).upper == 1, "two values");
  expect(rare_event_interval(some, some, {0, 0}, {}).value_or(Range{}).holds(0.3), "rare events");
}

}  // namespace third_release
