#include <algorithm>
#include <cmath>

#include "arate/design/outer_end.h"
#include "arate/design/parts.h"

namespace arate {
namespace {

std::vector<IntervalEnd> find_design_ends(const TrialDesign& design, const UnitOutcomes& outcomes,
                                          const std::vector<Side>& sides,
                                          const TestOptions& options, const Monitor& monitor) {
  Supervisor supervisor(options.time_limit, monitor);
  const design::Layout layout = design::checked_layout(design, outcomes, options);
  const design::Assignments assignments(layout.blocks, options);
  std::optional<design::Ranker> ranker;
  if (options.method != Method::asymptotic) {
    ranker.emplace(layout, assignments, design::Passes::repeated, options.defiers.has_value());
  }
  const bool empty = ranker && contradicted(*ranker, options, supervisor);
  const std::optional<LeeBounds> lee = large_sample_of(layout, options).lee;
  const Range large_sample = lee ? *lee->interval : Range{-kInfinity, kInfinity};

  std::vector<IntervalEnd> ends;
  const auto find = [&](bool lower) -> IntervalEnd {
    if (empty) return {0, {}, true};
    const double anchor = lower ? large_sample.lower : large_sample.upper;
    if (std::isinf(anchor)) return {anchor};
    if (!ranker) return {anchor, anchor};
    const double share = 1 / static_cast<double>(sides.size());
    const design::OuterEnd end = find_outer_end(
        *ranker,
        {design::hypothesis_of(options, lower ? Alternative::greater : Alternative::less),
         options.alpha / static_cast<double>(design::sides_of(options).size()), anchor,
         std::max(lee->standard_errors->lower, lee->standard_errors->upper)},
        design::pace_of(supervisor, share * static_cast<double>(ends.size()), share));
    return {end.rejected, end.kept.value_or(anchor), false,
            supervisor.interruption().value_or(Ending::finished)};
  };
  ends.reserve(sides.size());
  for (const Side side : sides) ends.push_back(find(side == Side::lower));
  return ends;
}

}  // namespace

IntervalEnd find_design_interval_end(const TrialDesign& design, const UnitOutcomes& outcomes,
                                     Side side, const TestOptions& options,
                                     const Monitor& monitor) {
  return find_design_ends(design, outcomes, {side}, options, monitor)[0];
}

Interval find_design_interval(const TrialDesign& design, const UnitOutcomes& outcomes,
                              const TestOptions& options, const Monitor& monitor) {
  const std::vector<IntervalEnd> ends =
      find_design_ends(design, outcomes, {Side::lower, Side::upper}, options, monitor);
  return {ends[0], ends[1]};
}

}  // namespace arate
