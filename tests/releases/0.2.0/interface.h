#pragma once

// Uses every name in the headers that release 0.2.0 installed.

#include <arate/inference/design_test.h>
#include <arate/trial_design.h>

#include "../0.1.0/interface.h"

namespace second_release {

using namespace first_release;

// Four pairs of single units, in long form. Unit 8 has no row, and unit 9 is filtered out.
constexpr std::string_view kVisits =
    "id,visit,y\n1,pre,1\n1,post,11\n2,pre,2\n2,post,2\n3,pre,3\n3,post,14\n4,pre,1\n4,post,3\n"
    "5,pre,2\n5,post,12\n6,pre,4\n6,post,4\n7,pre,2\n7,post,13\n9,pre,1\n9,post,1\n";
constexpr std::string_view kRoster =
    "who,arm,pair,age\n1,A,1,30\n2,C,1,31\n3,B,2,32\n4,C,2,33\n5,A,3,34\n6,D,3,\n7,B,4,36\n"
    "8,D,4,37\n9,A,5,9\n";

inline ImportOptions reshaping() {
  return {.treatment = "arm",
          .outcomes = {"y"},
          .treated = "A",
          .control = "C",
          .assignment = Assignment::blocks,
          .blocks = {"pair"},
          .cluster = std::nullopt,
          .weight = std::nullopt,
          .covariates = {},
          .baselines = {},
          .sheet = std::nullopt,
          .also_treated = {"B"},
          .also_control = {"D"},
          .id = "id",
          .time = "visit",
          .at = "post",
          .baseline_at = std::nullopt,
          .one_row_each = false,
          .roster = "roster.csv",
          .roster_id = "who",
          .roster_sheet = std::nullopt,
          .where = {"age>=18"},
          .keep_blank = {"age"},
          .drop_blank = {}};
}

inline ImportedDesign use_roster() {
  const ImportOptions options = reshaping();
  expect(options.treated_values().size() == 2 && options.control_values().size() == 2, "pooling");
  expect(options.names_design() && options.design_names().at(0) == "pair", "design_names");
  const ImportedData data = arate::import_trials(kVisits, kRoster, options);
  expect(data.steps.size() == data.step_counts.size() && data.doubts.empty(), "the steps");
  int filtered = 0;
  for (const StepCounts& step : data.step_counts) {
    if (step.kind == "where" && step.before == 9 && step.after == 8) filtered = step.count;
  }
  expect(filtered == 1, "the filter's counts");
  for (const std::string& clause : data.undermining) expect(!clause.empty(), "a clause");
  const ImportedDesign& design = data.design;
  expect(!design.groups.empty() && design.zero_weight_rows + design.one_arm_block_rows == 0,
         "the design");
  return design;
}

inline void use_design_test(const TrialDesign& design, const UnitOutcomes& outcomes) {
  const TestOptions options{.method = Method::design,
                            .direction = Direction::raises,
                            .alpha = 0.2,
                            .alternative = Alternative::greater};
  expect(options.needs_design_test(), "needs_design_test");
  expect(plan_design_test(design, outcomes, options).solver == SolverUsed::design, "the plan");

  const DesignShare whole{.share = 0, .shares = 1, .with_margins = true};
  const DesignCounts counts = count_design_share(design, outcomes, options, whole, Monitor{});
  expect(counts.assignments == 16 && counts.ending == Ending::finished, "the counts");
  expect(!counts.reaching.empty() && !counts.margins.empty(), "the margins");
  expect(counts.reporting_no_more + counts.reporting_no_less >= 16, "the reporting counts");

  const DesignResult result = combine_design_counts(design, outcomes, options, {counts});
  expect(result.test.p_value == run_design_test(design, outcomes, options).test.p_value, "p");
  expect(result.blocks == 4 && result.clusters == 8 && near(result.assignments, 16), "the pairs");
  expect(near(result.smallest_p_value, 1.0 / 16), "the smallest p-value");
  const MarginDistribution margins = result.margins.value_or(MarginDistribution{});
  expect(margins.side == Alternative::greater && margins.direction == Direction::raises, "side");
  expect(margins.bounds.size() == 16 && margins.observed > 0, "the bounds");
  const ReportingTest& rates = result.reporting;
  expect(near(rates.difference, 0.25) && near(rates.p_value, 1), "the reporting rates");
  expect(near(rates.against_raises, 1) && near(rates.against_lowers, 0.5), "the directions");

  const LargeSamplePart part = large_sample_part(design, outcomes, options);
  expect(part.lee && part.naive && !part.baseline_slope, "the large-sample part");
  expect(part.p_value == result.large_sample.p_value && part.degrees_of_freedom >= 4, "its p");
  const IntervalEnd end = find_design_interval_end(design, outcomes, Side::lower, options);
  expect(find_design_interval(design, outcomes, options).lower.value == end.value, "the interval");
}

inline void use_everything() {
  first_release::use_everything();
  expect_distinct({Assignment::individual, Assignment::clusters, Assignment::both});
  expect_distinct({Alternative::two_sided, Alternative::less});
  expect_distinct({Ending::solver_error, Ending::bound_failed});
  expect(InputError("Why", {"seed"}).options().at(0) == "seed", "InputError");
  const Progress progress{.interval_lower = -1, .interval_upper = 1};
  expect(progress.interval_lower < progress.interval_upper, "Progress");
  const DesignDoubt doubt{.column = "site", .suggests = Assignment::blocks, .evidence = "Even."};
  expect(doubt.column == "site", "DesignDoubt");

  const Trial trial{{2, {3, 5}}, {2, {1}}};
  const TrialDesign units{.treated = design_of(trial).treated,
                          .blocks = {},
                          .clusters = {},
                          .weights = {},
                          .covariates = {}};
  const UnitOutcomes outcomes{.values = outcomes_of(trial).values, .baseline = {}};
  expect(units.treated.size() == 4 && outcomes.values.size() == 4, "a trial unit by unit");

  const ImportedDesign design = use_roster();
  use_design_test(design.units, design.outcomes.at(0));
}

}  // namespace second_release
