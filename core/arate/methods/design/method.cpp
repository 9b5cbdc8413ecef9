#include "arate/methods/design/method.h"

#include "arate/analysis/packing.h"
#include "arate/design/laid_out.h"
#include "arate/methods/design/dropouts.h"
#include "arate/methods/unit_data.h"

namespace arate {
namespace {

/// What a share of the assignments showed. The first also has what the assembly would otherwise
/// lay the trial out again for.
struct DesignPart {
  DesignCounts counts{};
  design::DropoutCounts dropouts{};
  std::optional<design::Summary> summary{};
};

/// Each share lays the trial out again, so a short test is not worth dividing; nor is one of many.
/// Groups that each choose a direction are quicker undivided.
int shares_for(const Comparison& comparison) {
  const auto& [treated, control] = comparison.trial();
  const double work = (static_cast<double>(treated.size) + control.size) *
                      comparison.options().draws /
                      static_cast<double>(comparison.data().outcomes.size());
  const bool is_mixed = !comparison.data().design.units.groups.empty() &&
                        comparison.options().direction == Direction::either;
  return work < 2e7 || is_mixed ? 1 : work < 2e8 ? 2 : work < 2e9 ? 4 : 8;
}

DesignSummary summary_of_design(const DesignResult& design, const ImportedDesign& data) {
  return {design.blocks,
          design.clusters,
          data.groups,
          data.group_labels,
          design.assignments,
          design.smallest_p_value,
          design.large_sample.baseline_slope,
          data.zero_weight_rows,
          data.one_arm_block_rows,
          design.large_sample.p_value,
          design.large_sample.degrees_of_freedom};
}

}  // namespace

std::vector<Stage> DesignMethod::jobs_for(const Comparison& comparison) const {
  const UnitData units(comparison);
  plan_design_test(units.design(), units.outcomes(), comparison.options());
  std::vector<Stage> stages(shares_for(comparison), Stage::verdict);
  return stages;
}

Part DesignMethod::run(const Comparison& comparison, const Task& task) const {
  const UnitData units(comparison);
  Supervisor supervisor(task.options.time_limit, task.monitor);
  Supervisor beginning(task.time_to_begin, task.monitor);
  try {
    const design::Layout layout =
        design::checked_layout(units.design(), units.outcomes(), task.options, beginning);
    DesignPart part;
    if (task.number == 0) part.summary = summary_of(layout, task.options);
    design::DropoutCounter counter = dropout_counter_for(comparison, layout);
    part.counts = count_share(
        layout, task.options, {task.number, shares_for(comparison), task.with_plots}, supervisor,
        true, [&](const design::Batch& batch, int lanes) { counter.observe(batch, lanes); });
    part.dropouts = counter.counts();
    return pack(part);
  } catch (const design::Stopped&) {
    throw NotBegun{*beginning.interruption()};
  }
}

JobStatus DesignMethod::status(const Job& /*job*/, const Progress& /*progress*/) const {
  return {"Ranking the trial among its assignments"};
}

void DesignMethod::assemble(const Comparison& comparison, const Parts& parts,
                            OutcomeResult& outcome, Json& plots) const {
  std::vector<DesignCounts> counts;
  std::vector<design::DropoutCounts> dropouts;
  design::Summary summary;
  for (const std::optional<Part>& bytes : parts) {
    auto part = unpack<DesignPart>(bytes.value());
    counts.push_back(std::move(part.counts));
    dropouts.push_back(std::move(part.dropouts));
    if (part.summary) summary = std::move(*part.summary);
  }
  const DesignResult design = combine_counts(summary, outcome.options(), counts);
  outcome.test = design.test;
  outcome.lee = design.large_sample.lee;
  outcome.design = summary_of_design(design, comparison.data().design);
  outcome.naive = design.large_sample.naive;
  outcome.reporting = design.reporting;
  outcome.rare_events = design.large_sample.rare_events;
  for (const DirectionResult& test : design.test.directions) {
    outcome.directions.push_back({test.direction, test});
  }
  outcome.advice = advice_on(design, comparison.trial(), outcome);
  add_dropout_checks(design::combine_checks({summary.blocks, outcome.options()}, dropouts),
                     comparison, outcome);
  if (design.margins && !design.margins->bounds.empty()) {
    plots["margins"] = plot_of(*design.margins);
  }
}

std::vector<IntervalEnd> DesignMethod::find_ends(const Comparison& comparison, const Task& task) {
  const UnitData units(comparison);
  const Interval interval =
      find_design_interval(units.design(), units.outcomes(), task.options, task.monitor);
  return {interval.lower, interval.upper};
}

}  // namespace arate
