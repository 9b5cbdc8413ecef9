#include "arate/solvers/search/size_sweep.h"

namespace arate {
namespace {

// Allowed on every quantity that sums candidates, relative to the magnitudes in the sum.
constexpr double kRounding = 1e-9;

// The total variation of y² as y goes from `from` up to `to`.
double squares_variation(double from, double to) {
  return to * std::abs(to) - from * std::abs(from);
}

}  // namespace

SizeSweep::SizeSweep(const DrawCounter& counter, Budget& budget)
    : counter_(counter),
      problem_(counter.problem()),
      budget_(budget),
      kept_(problem_.fewest_kept),
      lowest_(TableBox(problem_.candidates, kept_).lowest()),
      drift_(problem_, counter.draws()) {
  const std::span<const double> values(problem_.candidates.values.data(), kept_);
  total_ = sums_of(values);
  assigned_ = assigned_sums(counter.draws().slots, values, counter.every_draw());
  budget_.pass(DrawCounter::work(kept_, assigned_.size()));
}

void SizeSweep::grow() {
  const double value = problem_.candidates.values[kept_];
  const std::uint32_t* words = counter_.draws().slots.column(kept_ / BitMatrix::kWordBits);
  const int bit = kept_ % BitMatrix::kWordBits;
  for (std::size_t draw = 0; draw < assigned_.size(); ++draw) {
    const double taken = words[draw] >> bit & 1;
    assigned_[draw] = assigned_[draw] + Sums{taken, taken * value, taken * square(value)};
  }
  total_ = total_ + Sums{1, value, square(value)};
  for (int boundary = problem_.candidates.level_count();
       problem_.candidates.below[boundary] > kept_; --boundary) {
    ++lowest_[boundary];
  }
  ++kept_;
}

double SizeSweep::lowest_p_value() const {
  budget_.pass(10.0 * (counter_.draws().count + kept_));
  return counter_.draws().p_value(
      DrawCounter::View(counter_, lowest_, total_)
          .count(counter_.every_draw(), assigned_, problem_.threshold(lowest_)));
}

SizeSweep::Slice SizeSweep::slice(SumRange sums) const {
  if (kept_ == 0) return {};
  const std::vector<double>& values = problem_.candidates.values;
  const double sum_error = kRounding * std::sqrt(kept_ * total_.squares);
  const auto rise_to = [&](double sum, double side) {
    return std::max(0.0, (sum - total_.sum) * (1 + side * kRounding) + side * sum_error);
  };
  Slice slice{rise_to(sums.from, -1), kInfinity, {}};
  const double largest_rise = rise_to(sums.to, 1);

  // For a given sum, squares are least on the polyline through the tables of consecutive
  // candidates. Each edge swaps the lowest of them for the next one up.
  double rise = 0;
  double squares_rise = 0;
  double variation = 0;
  for (int low = 0; low + kept_ < problem_.candidates.size(); ++low) {
    const double length = values[low + kept_] - values[low];
    const double slope = values[low + kept_] + values[low];
    if (rise * (1 - kRounding) <= largest_rise &&
        (rise + length) * (1 + kRounding) >= slice.least_rise) {
      const double along =
          std::clamp((slope > 0 ? slice.least_rise : largest_rise) - rise, 0.0, length);
      const double error = kRounding * (variation + (rise + along) * std::abs(slope));
      slice.least_squares_rise =
          std::min(slice.least_squares_rise, squares_rise + along * slope - error);
    }
    rise += length;
    squares_rise += length * slope;
    variation +=
        squares_variation(values[low], values[low + kept_]) + kRounding * std::abs(length * slope);
  }
  if (slice.least_squares_rise == kInfinity) {
    slice.least_squares_rise = squares_rise - kRounding * variation;
  }

  DriftBounds::Reach& reach = slice.reach;
  reach.rise = std::min(largest_rise, rise * (1 + kRounding));
  slice.least_rise = std::min(slice.least_rise, reach.rise);
  const double top = values[kept_ - 1];
  reach.top_rise = std::min(values.back() - top, reach.rise);
  const double highest = top + reach.top_rise;
  const double largest_size = std::max(-values.front(), highest);
  const double error = kRounding * square(largest_size);
  reach.squares_variation = std::min(variation, 2 * largest_size * reach.rise) + error * kept_;
  reach.top_squares_variation = squares_variation(top, highest) + error;
  return slice;
}

// Interval arithmetic on the draw's sums, each being its share of the table's rise plus an excess.
Signs SizeSweep::possible_signs(int draw, const DrawnArms& arms, const Slice& slice,
                                double need) const {
  const DriftBounds::Excess excess = drift_.excess(draw, slice.reach);
  const double share = drift_.share();
  const double least = slice.least_rise;
  const double most = slice.reach.rise;

  const double weights = arms.first_weight + arms.second_weight;
  const double tilt = share * arms.first_weight - (1 - share) * arms.second_weight;
  const double difference_error = arms.difference_error + kRounding * most * weights;
  const double highest = arms.difference + std::max(tilt * least, tilt * most) +
                         excess.sum_above * weights + difference_error;
  const double lowest = arms.difference + std::min(tilt * least, tilt * most) -
                        excess.sum_below * weights - difference_error;

  // What one arm adds to the variance, less its part in the excess of the squares.
  const auto least_variance = [&](const Sums& arm, double weight, double arm_share, double below,
                                  double above) {
    const double largest_sum = std::max(std::abs(arm.sum + arm_share * least - below),
                                        std::abs(arm.sum + arm_share * most + above));
    return (arm.squares + arm_share * slice.least_squares_rise -
            square(largest_sum) * weight * (1 + kRounding)) *
           square(weight);
  };
  const double imbalance = square(arms.first_weight) - square(arms.second_weight);
  const double variance =
      least_variance(arms.first, arms.first_weight, share, excess.sum_below, excess.sum_above) +
      least_variance(arms.second, arms.second_weight, 1 - share, excess.sum_above,
                     excess.sum_below) -
      std::max(imbalance * excess.squares_below, -imbalance * excess.squares_above) -
      arms.variance_error - kRounding * slice.reach.squares_variation * square(weights);

  bool positive = false;
  bool negative = false;
  if (problem_.shifts.is_range()) {
    // Raising slots only raises the covariance, so the lowest table's is a lower bound.
    const ShiftResponse response = arms.shift_response();
    positive = problem_.shifts.may_reach(response, 1, highest, variance, need);
    negative = problem_.shifts.may_reach(response, -1, lowest, variance, need);
  } else {
    const double required = std::min(need, kLargestNeed) * variance;
    positive = highest >= 0 && square(highest) >= required;
    negative = lowest <= 0 && square(lowest) >= required;
  }
  return (positive ? kPositive : 0) | (negative ? kNegative : 0);
}

std::optional<LiveDraws> SizeSweep::screen(const LiveDraws& live, SumRange sums, double threshold) {
  constexpr int kSlotsBetweenChecks = 256;
  while (drift_kept_ < kept_) {
    const int slots = std::min(kept_ - drift_kept_, kSlotsBetweenChecks);
    drift_.grow_to(drift_kept_ += slots);
    budget_.pass(slots * drift_.work_per_slot());
    if (budget_.interrupted()) return std::nullopt;
  }
  const Slice tables = slice(sums);
  const DrawCounter::View view(counter_, lowest_, total_);
  LiveDraws left;
  for (int i = 0; i < live.size(); ++i) {
    const int draw = live.draws[i];
    const DrawnArms arms = view.arms(draw, assigned_[draw]);
    const double need = threshold - view.balance_term(arms);
    if (need <= 0) {
      left.add(draw, live.signs[i]);
    } else if (!arms.has_empty_arm()) {
      left.add(draw, live.signs[i] & possible_signs(draw, arms, tables, need));
    }
  }
  budget_.pass(30.0 * live.size());
  return left;
}

}  // namespace arate
