#include "arate/design/parts.h"

#include "arate/error.h"
#include "arate/estimators/rare_events.h"

namespace arate::design {
namespace {

Range interval_of(const BoundsInference& inference, const TestOptions& options) {
  const auto [lower, upper] = inference.interval(options.alpha, options.alternative);
  return {lower, upper};
}

std::optional<Range> rare_events_in(const Layout& layout, Range bounds,
                                    const TestOptions& options) {
  if (!two_values_of(layout.outcomes, {})) return std::nullopt;
  const std::vector<double> weights = real_weights(layout, 0);
  std::array<WeightedOutcomes, 2> arms;
  for (int unit = 0; unit < layout.reporters(); ++unit) {
    arms[layout.treated(unit)].outcomes.push_back(layout.outcomes[unit]);
    arms[layout.treated(unit)].weights.push_back(std::abs(weights[unit]));
  }
  return rare_event_interval(arms[1], arms[0], bounds, options);
}

double reporting_difference(const Layout& layout) {
  const std::vector<double> weights = real_weights(layout, layout.floor);
  double gap = 0;
  double arm = 0;
  for (int unit = 0; unit < layout.units(); ++unit) {
    // The arms' weights are equal, so the dropouts' give the gap, and an exact 0 if there are none.
    if (unit >= layout.reporters()) gap -= weights[unit];
    arm += std::max(weights[unit], 0.0);
  }
  return gap / arm;
}

}  // namespace

Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options) {
  validate(options);
  const auto refuse = [](const std::string& option) {
    throw InputError("The option " + option +
                         " belongs to the paper's test, but these settings call for the design "
                         "test. Leave it out.",
                     {option});
  };
  if (options.solver != TestOptions().solver) refuse("solver");
  if (options.statistic != TestOptions().statistic) refuse("statistic");
  if (!design.groups.empty() && options.defiers) {
    throw InputError(
        "Groups and defiers cannot be combined: the groups' weights would depend on the share of "
        "defiers, and the bounds would not hold. Use one or the other.",
        {"within", "defiers"});
  }
  if (!design.groups.empty() && options.method == Method::asymptotic) {
    throw InputError(
        "Trimming in groups needs the exact part: with tied outcomes, the large-sample part alone "
        "rejects too often at any size. Leave out the asymptotic method.",
        {"within", "method"});
  }
  return lay_out(design, outcomes);
}

LeeBounds with_interval(const BoundEstimates& bounds, const TestOptions& options) {
  return {.bounds = {bounds.lower.value, bounds.upper.value},
          .standard_errors = Range{bounds.lower.error.value, bounds.upper.error.value},
          .interval = interval_of({bounds.lower, bounds.upper}, options)};
}

NaiveDifference with_t_test(const Estimate& estimate, const TestOptions& options) {
  NaiveDifference difference{estimate.value};
  if (estimate.error.value > 0) {
    const BoundsInference inference(estimate, estimate);
    difference.welch = {estimate.error.value,
                        inference.p_value(options.null_effect, options.alternative),
                        interval_of(inference, options)};
  }
  return difference;
}

LargeSamplePart large_sample_of(const Layout& layout, const TestOptions& options) {
  const Estimator estimator(layout);
  if (!estimator.has_weight()) return {};
  const BoundEstimates bounds = estimator.bounds(options.defiers.value_or(0));
  const BoundsInference inference(bounds.lower, bounds.upper);
  LargeSamplePart part{with_interval(bounds, options), with_t_test(estimator.naive(), options),
                       inference.p_value(options.null_effect, options.alternative),
                       inference.degrees_of_freedom()};
  part.lee->trims_treated = estimator.trims_treated();
  part.lee->trimmed_share = estimator.trimmed_share(options.defiers.value_or(0));
  if (!layout.baselines.empty()) part.baseline_slope = estimator.slope();
  constexpr int kFewerShares = 20;
  for (int step = 0; step < kFewerShares && options.defiers.value_or(0) > 0; ++step) {
    const BoundEstimates fewer = estimator.bounds(*options.defiers * step / kFewerShares);
    part.p_value_with_fewer_defiers = std::max(
        part.p_value_with_fewer_defiers, BoundsInference(fewer.lower, fewer.upper)
                                             .p_value(options.null_effect, options.alternative));
  }
  part.rare_events = rare_events_in(layout, part.lee->bounds, options);
  return part;
}

Summary summary_of(const Layout& layout, const TestOptions& options) {
  return {layout.blocks,
          static_cast<int>(layout.clusters.size()),
          layout.groups(),
          layout.reporters(),
          layout.control_reporters,
          reporting_difference(layout),
          large_sample_of(layout, options)};
}

bool contradicted(Ranker& ranker, const TestOptions& options, Supervisor& supervisor) {
  if (options.direction == Direction::either || options.defiers.value_or(0) > 0) return false;
  const Assignments& assignments = ranker.assignments();
  const Ranking ranking =
      ranker.rank({.end = assignments.size(), .with_reporting = true}, pace_of(supervisor, 0, 0));
  const int count = options.direction == Direction::raises ? ranking.reporting_no_more
                                                           : ranking.reporting_no_less;
  return assignments.p_value(count + assignments.size() - ranking.assignments) < options.beta;
}

}  // namespace arate::design
