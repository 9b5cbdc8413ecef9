#include "arate/paper/solvers/centring.h"

#include <cmath>
#include <optional>

namespace arate::paper {
namespace {

using Values = std::vector<double>;

// Makes neighbours that differ only in their last digit equal, across both arms.
void merge_neighbours(Values& candidates, Values& fixed, double shift_size) {
  double reach = shift_size;
  for (const Values* arm : {&candidates, &fixed}) {
    if (!arm->empty()) reach = std::max({reach, -arm->front(), arm->back()});
  }
  // Squares of smaller steps would underflow.
  const double negligible = 1e-100 * reach;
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

}  // namespace

CentredOutcomes::CentredOutcomes(Values raw_candidates, Values raw_fixed, double shift_size)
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

void CentredOutcomes::mirror() {
  for (Values* arm : {&candidates, &fixed}) {
    std::reverse(arm->begin(), arm->end());
    for (double& value : *arm) value = -value;
  }
}

TieRule CentredOutcomes::tie_rule(int fewest_kept, double from, double to) const {
  const auto members = static_cast<int>(candidates.size() + fixed.size());
  const std::size_t kept = std::max(fewest_kept, 1);
  const double nearest = nearest_kept(candidates, kept);
  const double deviation = least_deviation(candidates, fixed, kept);
  // A large shift makes for a large spread, unless it undoes a distance between the arms.
  const double shifted_deviation =
      std::max(deviation, (std::max({0.0, from, -to}) - nearest) / std::sqrt(2));

  const double centre_share = std::sqrt(2.0 / std::max<std::size_t>(fixed.size(), 1));
  const Blur proportional =
      Blur{std::sqrt(members), 1} + Blur::of_common_error(centre_share, members);
  // Without a fixed arm there is no shift, but the centre may lie outside the reporter set.
  const double offset = fixed.empty() ? nearest : std::max(-from, to);
  const double share =
      origin / deviation + std::min(std::sqrt(2) + nearest / shifted_deviation, offset / deviation);
  // The careful arithmetic errs by less than the outcomes do.
  const double error = 2 * kOutcomeError;
  if (from == to) return {proportional * error, (origin + offset) * error, share * error, members};
  // The test at each null of a range rounds in its own way, and matches outcomes in the two arms;
  // the range's values keep the error of its first shift.
  const double range_error = 8 * error;
  return {proportional * range_error, kInfinity,
          (share + std::abs(from) / shifted_deviation) * range_error, members};
}

double CentredOutcomes::matching_radius(double value, double shift) const {
  return 2 * kOutcomeError * (std::abs(value) + std::abs(shift) + origin);
}

void CentredOutcomes::shift_and_match(double shift) {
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

}  // namespace arate::paper
