// Brings a trial to the standard form of Problem, the same whatever its row order, unit or sign.

#include <cmath>
#include <numeric>

#include "arate/solvers/problem.h"

namespace arate {
namespace {

using Values = std::vector<double>;

template <typename Iterator, typename Less>
void sort_unless_sorted(Iterator begin, Iterator end, Less less) {
  if (!std::is_sorted(begin, end, less)) std::stable_sort(begin, end, less);
}

// Whether the outcomes must be negated. The rule is antisymmetric, so data and their mirror image
// come to the same problem: by the means, or when those are level by the first lopsided pair.
bool needs_mirror(const Values& candidates, const Values& fixed, double shift) {
  double magnitude = std::isinf(shift) ? 0 : std::abs(shift);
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

void mirror(Values& values) {
  std::reverse(values.begin(), values.end());
  for (double& value : values) value = -value;
}

struct Standard {
  double scale = 1;
  double tie_tolerance = 1e-9;
};

// Makes values that differ only by rounding equal, as 0.3 - 0.1 and 0.2 do; else rounding would
// decide between a statistic of 0 and one of infinity. Then centres on the median and scales by a
// power of two, so that sums of squares neither overflow nor cancel needlessly.
Standard standardize(Values& candidates, Values& fixed, double shift) {
  std::vector<double*> pooled;
  for (double& value : candidates) pooled.push_back(&value);
  for (double& value : fixed) pooled.push_back(&value);
  if (pooled.empty()) return {};
  std::inplace_merge(pooled.begin(), pooled.begin() + static_cast<int>(candidates.size()),
                     pooled.end(), [](const double* a, const double* b) { return *a < *b; });

  // Squares of smaller steps would underflow.
  const double negligible = 1e-100 * (*pooled.back() - *pooled.front());
  double level = *pooled.front();
  for (double* value : pooled) {
    const double rounding = 2 * kEpsilon * (std::abs(level) + std::abs(shift));
    if (*value - level > rounding + negligible) level = *value;
    *value = level;
  }

  const double median = *pooled[pooled.size() / 2];
  const double reach = std::max(*pooled.back() - median, median - *pooled.front());
  Standard standard;
  if (reach > 0) standard.scale = std::ldexp(1.0, -std::max(std::ilogb(reach) + 1, -1000));
  Moments all;
  for (double* value : pooled) all.add(*value = (*value - median) * standard.scale);
  if (reach == 0) return standard;

  // Outcomes far from 0 carry the rounding of their last digit, which must not break ties either.
  const double last_digit = kEpsilon * (std::abs(median) + std::abs(shift)) * standard.scale;
  standard.tie_tolerance += std::min(4 * last_digit / std::sqrt(all.variance_of_mean()), 1e-4);
  return standard;
}

SortedOutcomes grouped(Values values) {
  SortedOutcomes outcomes;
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
  sort_unless_sorted(order.begin(), order.end(),
                     [&](int a, int b) { return outcomes[a] < outcomes[b]; });
  Values candidates(outcomes.size());
  std::transform(order.begin(), order.end(), candidates.begin(),
                 [&](int unit) { return outcomes[unit]; });
  Values fixed = arms.fixed.outcomes;
  sort_unless_sorted(fixed.begin(), fixed.end(), std::less<>());

  // Raising the controls by the null is the same as lowering the treated.
  const bool controls_move = direction == Direction::lowers;
  double shift = controls_move ? nulls.from : -nulls.to;
  const double largest_shift = controls_move ? nulls.to : -nulls.from;
  if (needs_mirror(candidates, fixed, shift / 2 + largest_shift / 2)) {
    mirror(candidates);
    mirror(fixed);
    std::reverse(order.begin(), order.end());
    shift = -largest_shift;
  }
  for (double& value : candidates) value += shift;

  const Standard standard = standardize(candidates, fixed, shift);
  problem.tie_tolerance = standard.tie_tolerance;
  problem.shift_room = (nulls.to - nulls.from) * standard.scale;
  problem.candidates = grouped(std::move(candidates));
  problem.fixed = grouped(std::move(fixed));
  for (int level = 0; level < problem.fixed.level_count(); ++level) {
    problem.fixed_moments.add(problem.fixed.levels[level], problem.fixed.count_at(level));
  }
  return problem;
}

}  // namespace arate
