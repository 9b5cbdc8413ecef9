#include "arate/design/parts.h"

#include "arate/design/large_sample.h"
#include "arate/error.h"

namespace arate {

design::Layout checked_layout(const TrialDesign& design, const UnitOutcomes& outcomes,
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
  return design::lay_out(design, outcomes);
}

LargeSamplePart large_sample_part(const design::Layout& layout, const TestOptions& options) {
  const std::optional<design::Estimates> found = design::estimate(layout);
  if (!found) return {};
  const auto interval_of = [&](const design::BoundsInference& inference) {
    const auto [lower, upper] = inference.interval(options.alpha, options.alternative);
    return Range{lower, upper};
  };
  const design::BoundsInference bounds(found->lower, found->upper);
  LargeSamplePart part{LeeBounds{{found->lower.value, found->upper.value},
                                 found->trims_treated,
                                 found->trimmed_share,
                                 Range{found->lower.error.value, found->upper.error.value},
                                 interval_of(bounds)},
                       NaiveDifference{found->naive.value},
                       bounds.p_value(options.null_effect, options.alternative),
                       bounds.degrees_of_freedom()};
  if (!layout.baselines.empty()) part.baseline_slope = found->baseline_slope;
  if (found->naive.error.value > 0) {
    const design::BoundsInference naive(found->naive, found->naive);
    part.naive->welch = {found->naive.error.value,
                         naive.p_value(options.null_effect, options.alternative),
                         interval_of(naive)};
  }
  return part;
}

LargeSamplePart large_sample_part(const TrialDesign& design, const UnitOutcomes& outcomes,
                                  const TestOptions& options) {
  return large_sample_part(checked_layout(design, outcomes, options), options);
}

}  // namespace arate
