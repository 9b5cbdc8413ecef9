// Brings a trial to the standard form of Problem, the same whatever its row order, unit or sign.

#include <cmath>
#include <numeric>
#include <utility>

#include "arate/paper/solvers/centring.h"
#include "arate/paper/solvers/problem.h"

namespace arate::paper {
namespace {

using Values = std::vector<double>;

// Whether the outcomes must be negated. The rule is antisymmetric, so data and their mirror image
// come to the same problem: by the means, or when those are level by the first lopsided pair.
bool needs_mirror(const CentredOutcomes& outcomes, double shift) {
  const auto& [candidates, fixed, origin] = outcomes;
  double magnitude = std::max(origin, std::isinf(shift) ? 0 : std::abs(shift));
  for (const Values* arm : {&candidates, &fixed}) {
    if (!arm->empty()) magnitude = std::max({magnitude, -arm->front(), arm->back()});
  }
  const double tolerance = 256 * kEpsilon * magnitude;
  const double lead = moments_of(candidates).mean() + shift - moments_of(fixed).mean();
  if (!candidates.empty() && !fixed.empty() && std::abs(lead) > tolerance) return lead < 0;
  for (const Values* arm : {&candidates, &fixed}) {
    const double mean = moments_of(*arm).mean();
    for (std::size_t low = 0; 2 * low < arm->size(); ++low) {
      const double lean = ((*arm)[low] + (*arm)[arm->size() - 1 - low]) / 2 - mean;
      if (std::abs(lean) > tolerance) return lean < 0;
    }
  }
  return false;
}

// Scales by a power of two, so that sums of squares neither overflow nor underflow. Returns it.
double scale_to_unit(CentredOutcomes& outcomes) {
  double reach = 0;
  for (const Values* arm : {&outcomes.candidates, &outcomes.fixed}) {
    if (!arm->empty()) reach = std::max({reach, -arm->front(), arm->back()});
  }
  const double scale = reach > 0 ? std::ldexp(1.0, -std::max(std::ilogb(reach) + 1, -1000)) : 1;
  for (Values* arm : {&outcomes.candidates, &outcomes.fixed}) {
    for (double& value : *arm) value *= scale;
  }
  return scale;
}

// Shifts the candidates by `from`, and returns the room up to `to`.
double take_out_nulls(CentredOutcomes& outcomes, double from, double to) {
  if (from == to) {
    outcomes.shift_and_match(from);
    return 0;
  }
  // A null just inside the range may match the arms at a shift just outside it.
  from -= 2 * outcomes.matching_radius(0, from);
  to += 2 * outcomes.matching_radius(0, to);
  for (double& value : outcomes.candidates) value += from;
  return to - from;
}

SortedOutcomes grouped(Values values) {
  SortedOutcomes outcomes;
  outcomes.levels.reserve(values.size());
  outcomes.below.reserve(values.size() + 1);
  for (const double value : values) {
    if (outcomes.levels.empty() || value != outcomes.levels.back()) {
      outcomes.levels.push_back(value);
      outcomes.below.push_back(outcomes.below.back());
    }
    ++outcomes.below.back();
  }
  outcomes.values = std::move(values);
  return outcomes;
}

}  // namespace

Roles roles(const Trial& trial, Direction direction) {
  return direction == Direction::lowers ? Roles{trial.control, trial.treated}
                                        : Roles{trial.treated, trial.control};
}

Problem make_problem(const Trial& trial, Direction direction, const TestOptions& options,
                     NullRange nulls) {
  const Roles arms = roles(trial, direction);
  Problem problem;
  problem.units = arms.trimmed.size + arms.fixed.size;
  problem.trimmed_size = arms.trimmed.size;
  problem.statistic = options.statistic;
  problem.fewest_kept = fewest_kept(arms, options.beta);

  const Values& outcomes = arms.trimmed.outcomes;
  std::vector<int>& order = problem.candidate_units;
  order.resize(outcomes.size());
  std::iota(order.begin(), order.end(), 0);
  if (!std::is_sorted(outcomes.begin(), outcomes.end())) {
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return outcomes[a] < outcomes[b]; });
  }
  Values candidates(outcomes.size());
  std::transform(order.begin(), order.end(), candidates.begin(),
                 [&](int unit) { return outcomes[unit]; });
  Values fixed = arms.fixed.outcomes;
  if (!std::is_sorted(fixed.begin(), fixed.end())) std::sort(fixed.begin(), fixed.end());

  // Raising the controls by the null is the same as lowering the treated.
  const bool controls_move = direction == Direction::lowers;
  double from = controls_move ? nulls.from : -nulls.to;
  double to = controls_move ? nulls.to : -nulls.from;
  // With one arm's reporters alone, no null changes any statistic.
  if (fixed.empty() || candidates.empty()) from = to = 0;
  CentredOutcomes centred(
      std::move(candidates), std::move(fixed),
      std::max(std::isinf(from) ? 0 : std::abs(from), std::isinf(to) ? 0 : std::abs(to)));
  if (needs_mirror(centred, from / 2 + to / 2)) {
    centred.mirror();
    std::reverse(order.begin(), order.end());
    from = -std::exchange(to, -from);
  }
  problem.ties = centred.tie_rule(problem.fewest_kept, from, to);
  const double room = take_out_nulls(centred, from, to);
  const double scale = scale_to_unit(centred);
  problem.ties.common_error *= scale;
  problem.shifts = {room * scale};
  problem.candidates = grouped(std::move(centred.candidates));
  problem.fixed = grouped(std::move(centred.fixed));
  problem.fixed_moments = problem.fixed.moments(problem.fixed.below);
  return problem;
}

}  // namespace arate::paper
