#include <algorithm>
#include <cmath>

#include "arate/design/outer_end.h"
#include "arate/design/parts.h"
#include "arate/stats/moments.h"

namespace arate {
namespace {

bool contradicted(const design::Layout& layout, const design::Assignments& assignments,
                  const TestOptions& options, Supervisor& supervisor) {
  if (options.direction == Direction::either) return false;
  const design::Ranking ranking = rank_among(layout, assignments, {{}, 0, assignments.size()},
                                             [&](double) { return !supervisor.check({}); });
  const int count = options.direction == Direction::raises ? ranking.reporting_no_more
                                                           : ranking.reporting_no_less;
  return assignments.p_value(count + assignments.size() - ranking.assignments) < options.beta;
}

}  // namespace

IntervalEnd find_design_interval_end(const TrialDesign& design, const UnitOutcomes& outcomes,
                                     Side side, const TestOptions& options,
                                     const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  const design::Layout layout = checked_layout(design, outcomes, options);
  const design::Assignments assignments(layout.blocks, options);
  const bool exact = options.method != Method::asymptotic;
  if (exact && contradicted(layout, assignments, options, supervisor)) return {0, {}, true};

  const bool lower = side == Side::lower;
  const std::optional<LeeBounds> lee = large_sample_part(layout, options).lee;
  const Range large_sample = lee ? *lee->interval : Range{-kInfinity, kInfinity};
  const double anchor = lower ? large_sample.lower : large_sample.upper;
  if (std::isinf(anchor)) return {anchor};
  if (!exact) return {anchor, anchor};

  const design::OuterEnd end = find_outer_end(
      layout, assignments,
      {lower ? Alternative::greater : Alternative::less, named_directions(options.direction),
       options.alpha / sides_of(options), anchor,
       std::max(lee->standard_errors->lower, lee->standard_errors->upper), options.null_effect},
      pace_of(supervisor));
  return {end.rejected, end.kept.value_or(anchor), false,
          supervisor.interruption().value_or(Ending::finished)};
}

Interval find_design_interval(const TrialDesign& design, const UnitOutcomes& outcomes,
                              const TestOptions& options, const Monitor& monitor) {
  TestOptions halved = options;
  if (halved.time_limit) *halved.time_limit /= 2;
  bool cancelled = false;
  const auto find = [&](Side side) {
    return find_design_interval_end(design, outcomes, side, halved, [&](Progress progress) {
      progress.fraction = (progress.fraction + (side == Side::lower ? 0 : 1)) / 2;
      cancelled = cancelled || (monitor && !monitor(progress));
      return !cancelled;
    });
  };
  return {find(Side::lower), find(Side::upper)};
}

}  // namespace arate
