// Brings a trial to the standard form of Problem, the same whatever its row order, unit or sign.

#include <cmath>
#include <numeric>
#include <utility>

#include "arate/paper/solvers/problem.h"

namespace arate::paper {
namespace {

using Values = std::vector<double>;

double largest_size(const Values& candidates, const Values& fixed) {
  double reach = 0;
  for (const Values* arm : {&candidates, &fixed}) {
    if (!arm->empty()) reach = std::max({reach, -arm->front(), arm->back()});
  }
  return reach;
}

// Makes neighbours that differ only in their last digit equal, across both arms.
void merge_neighbours(Values& candidates, Values& fixed, double shift_size) {
  // Squares of smaller steps would underflow.
  const double negligible = 1e-100 * std::max(shift_size, largest_size(candidates, fixed));
  double level = std::nan("");
  for (auto one = candidates.begin(), other = fixed.begin();
       one != candidates.end() || other != fixed.end();) {
    const bool first = other == fixed.end() || (one != candidates.end() && *one < *other);
    double& value = first ? *one++ : *other++;
    if (!(value - level <= 2 * kEpsilon * std::abs(level) + negligible)) level = value;
    value = level;
  }
}

// A median of the fixed arm: of two, the one nearer to the candidates.
double centre_of(const Values& candidates, const Values& fixed) {
  const double target = candidates.empty() ? 0 : candidates[candidates.size() / 2];
  if (fixed.empty()) return target;
  const double low = fixed[(fixed.size() - 1) / 2];
  const double high = fixed[fixed.size() / 2];
  return std::abs(low - target) < std::abs(high - target) ? low : high;
}

// Further out, a value's own rounding is small beside its distance from the centre.
bool near_centre(double value, double centre) {
  return std::abs(value) <= 2 * std::abs(centre);
}

// The power of ten that makes whole numbers, of up to 15 digits, of all values near the centre.
std::optional<double> decimal_unit(const Values& candidates, const Values& fixed, double centre) {
  constexpr double kFifteenDigits = 1e15;
  constexpr double kLargestExactPower = 1e22;
  double largest = 0;
  for (const Values* arm : {&candidates, &fixed}) {
    for (const double value : *arm) {
      if (near_centre(value, centre)) largest = std::max(largest, std::abs(value));
    }
  }
  if (largest >= kFifteenDigits) return std::nullopt;
  double unit = 1;
  while (unit < kLargestExactPower && largest * unit * 10 < kFifteenDigits) unit *= 10;
  for (const Values* arm : {&candidates, &fixed}) {
    for (const double value : *arm) {
      if (near_centre(value, centre) && std::round(value * unit) / unit != value) return {};
    }
  }
  return unit;
}

// At most sqrt(the sum of squared deviations) of any reporter set with more than two distinct
// outcomes, whatever the shift. Errors in the values change no statistic of the other sets.
double least_deviation(const Values& candidates, const Values& fixed, std::size_t kept) {
  double range = kInfinity;
  for (std::size_t low = 0; low + kept <= candidates.size(); ++low) {
    range = std::min(range, candidates[low + kept - 1] - candidates[low]);
  }
  const double fixed_range = fixed.empty() ? 0 : fixed.back() - fixed.front();
  if (fixed_range > 0) {
    Moments scaled;
    for (const double value : fixed) scaled.add(value / fixed_range);
    return std::max(std::sqrt(scaled.spread) * fixed_range,
                    kept <= candidates.size() ? range / std::sqrt(2) : 0);
  }
  double least_gap = kInfinity;
  for (std::size_t unit = 1; unit < candidates.size(); ++unit) {
    const double gap = candidates[unit] - candidates[unit - 1];
    if (gap > 0) least_gap = std::min(least_gap, gap);
  }
  return std::max(range, least_gap) / std::sqrt(2);
}

// Any `kept` candidates include one that is at most this far from the centre.
double nearest_kept(const Values& candidates, std::size_t kept) {
  if (kept > candidates.size()) return 0;
  std::size_t low = 0;
  std::size_t high = candidates.size() - 1;
  for (; kept > 1; --kept) -candidates[low] > candidates[high] ? ++low : --high;
  return std::max(-candidates[low], candidates[high]);
}

/// Both arms' outcomes in ascending order, less a centre that every reporter set holds, so that no
/// outcome outside a set can cost it digits. Values that differ only by rounding are equal.
struct CentredOutcomes {
  /// Takes the outcomes in ascending order, and the size of the null that will be added.
  CentredOutcomes(Values raw_candidates, Values raw_fixed, double shift_size)
      : candidates(std::move(raw_candidates)), fixed(std::move(raw_fixed)) {
    merge_neighbours(candidates, fixed, shift_size);
    const double centre = centre_of(candidates, fixed);
    const std::optional<double> unit = decimal_unit(candidates, fixed, centre);
    if (!unit) origin = std::abs(centre);
    for (Values* arm : {&candidates, &fixed}) {
      double previous = -kInfinity;
      for (double& value : *arm) {
        value = unit && near_centre(value, centre)
                    ? (std::round(value * *unit) - std::round(centre * *unit)) / *unit
                    : value - centre;
        previous = value = std::max(value, previous);
      }
    }
  }

  /// Negates the outcomes, which stay in ascending order.
  void mirror() {
    for (Values* arm : {&candidates, &fixed}) {
      std::reverse(arm->begin(), arm->end());
      for (double& value : *arm) value = -value;
    }
  }

  /// The rule for reporter sets with `fewest_kept` candidates or more, when they are shifted by
  /// `from`; or, if `to` is larger, a rule that counts every tie that the rule for a shift between
  /// them does.
  TieRule tie_rule(int fewest_kept, double from, double to) const {
    const auto members = static_cast<int>(candidates.size() + fixed.size());
    const std::size_t kept = std::max(fewest_kept, 1);
    const double nearest = nearest_kept(candidates, kept);
    const double deviation = least_deviation(candidates, fixed, kept);
    // A large shift makes for a large spread, unless it undoes a distance between the arms.
    const double shifted_deviation =
        std::max(deviation, (std::max({0.0, from, -to}) - nearest) / std::sqrt(2));

    const double centre_share = std::sqrt(2.0 / std::max<std::size_t>(fixed.size(), 1));
    const Perturbation proportional =
        Perturbation{std::sqrt(members), 1} + Perturbation::of_common_error(centre_share, members);
    // Without a fixed arm there is no shift, but the centre may lie outside the reporter set.
    const double offset = fixed.empty() ? nearest : std::max(-from, to);
    const double share = origin / deviation +
                         std::min(std::sqrt(2) + nearest / shifted_deviation, offset / deviation);
    // The careful arithmetic errs by less than the outcomes do.
    const double error = 2 * kOutcomeError;
    if (from == to)
      return {proportional * error, (origin + offset) * error, share * error, members};
    // The test at each null of a range rounds in its own way, and matches outcomes in the two arms;
    // the range's values keep the error of its first shift.
    const double range_error = 8 * error;
    return {proportional * range_error, kInfinity,
            (share + std::abs(from) / shifted_deviation) * range_error, members};
  }

  /// Adds `shift` to the candidates, and makes those that then differ from a fixed outcome only by
  /// rounding equal to it, as 0.3 - 0.1 and 0.2 do. Else rounding would decide between a statistic
  /// of 0 and one of infinity.
  void shift_and_match(double shift) {
    if (shift == 0) return;
    std::size_t nearest = 0;
    for (double& value : candidates) {
      value += shift;
      while (nearest + 1 < fixed.size() && fixed[nearest + 1] - value <= value - fixed[nearest]) {
        ++nearest;
      }
      if (std::abs(value - fixed[nearest]) <= matching_radius(fixed[nearest], shift)) {
        value = fixed[nearest];
      }
    }
  }

  /// How far apart two outcomes near `value` may be after such a shift, and yet be made equal.
  double matching_radius(double value, double shift) const {
    return 2 * kOutcomeError * (std::abs(value) + std::abs(shift) + origin);
  }

  Values candidates;
  Values fixed;
  /// The centre's size if the outcomes still carry the rounding of their last digit; 0 if they were
  /// decimals, which are centred exactly.
  double origin = 0;
};

double finite_size(double shift) {
  return std::isinf(shift) ? 0 : std::abs(shift);
}

// Whether the outcomes must be negated. The rule is antisymmetric, so data and their mirror image
// come to the same problem: by the means, or when those are level by the first lopsided pair.
bool needs_mirror(const CentredOutcomes& outcomes, double shift) {
  const auto& [candidates, fixed, origin] = outcomes;
  const double magnitude = std::max({origin, finite_size(shift), largest_size(candidates, fixed)});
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
  const double reach = largest_size(outcomes.candidates, outcomes.fixed);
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
  CentredOutcomes centred(std::move(candidates), std::move(fixed),
                          std::max(finite_size(from), finite_size(to)));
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
