#include "arate/paper/solvers/search/size_sweep.h"

#include "arate/paper/solvers/search/chord_screen.h"

namespace arate::paper {
namespace {

// The total variation of y² as y goes from `from` up to `to`.
double squares_variation(double from, double to) {
  return to * std::abs(to) - from * std::abs(from);
}

}  // namespace

SizeSweep::SizeSweep(const DrawCounter& counter, Budget& budget, int kept)
    : counter_(counter),
      problem_(counter.problem()),
      budget_(budget),
      kept_(kept),
      lowest_(SetBox(problem_.candidates, kept_).lowest()),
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
  const double sum_error = kBoundSlack * std::sqrt(kept_ * total_.squares);
  const auto rise_to = [&](double sum, double side) {
    return std::max(0.0, (sum - total_.sum) * (1 + side * kBoundSlack) + side * sum_error);
  };
  Slice slice{rise_to(sums.from, -1), kInfinity, {}};
  const double largest_rise = rise_to(sums.to, 1);

  // For a given sum, squares are least on the polyline through the reporter sets of consecutive
  // candidates. Each edge swaps the lowest of them for the next one up.
  double rise = 0;
  double squares_rise = 0;
  double variation = 0;
  for (int low = 0; low + kept_ < problem_.candidates.size(); ++low) {
    const double length = values[low + kept_] - values[low];
    const double slope = values[low + kept_] + values[low];
    if (rise * (1 - kBoundSlack) <= largest_rise &&
        (rise + length) * (1 + kBoundSlack) >= slice.least_rise) {
      const double along =
          std::clamp((slope > 0 ? slice.least_rise : largest_rise) - rise, 0.0, length);
      const double error = kBoundSlack * (variation + (rise + along) * std::abs(slope));
      slice.least_squares_rise =
          std::min(slice.least_squares_rise, squares_rise + along * slope - error);
    }
    rise += length;
    squares_rise += length * slope;
    variation += squares_variation(values[low], values[low + kept_]) +
                 kBoundSlack * std::abs(length * slope);
  }
  if (slice.least_squares_rise == kInfinity) {
    slice.least_squares_rise = squares_rise - kBoundSlack * variation;
  }

  DriftBounds::Reach& reach = slice.reach;
  reach.rise = std::min(largest_rise, rise * (1 + kBoundSlack));
  slice.least_rise = std::min(slice.least_rise, reach.rise);
  const double top = values[kept_ - 1];
  reach.top_rise = std::min(values.back() - top, reach.rise);
  const double highest = top + reach.top_rise;
  const double largest_size = std::max(-values.front(), highest);
  const double error = kBoundSlack * square(largest_size);
  reach.squares_variation = std::min(variation, 2 * largest_size * reach.rise) + error * kept_;
  reach.top_squares_variation = squares_variation(top, highest) + error;
  slice.tail = LowTail(problem_, kept_, reach.rise);
  return slice;
}

// Interval arithmetic on the draw's sums, each being its share of the reporter set's rise plus an
// excess.
inline Signs SizeSweep::possible_signs(int draw, const DrawnArms& arms, const Slice& slice,
                                       double need) const {
  const DriftBounds::Excess excess = drift_.excess(draw, slice.reach);
  const double share = drift_.share();
  const double least = slice.least_rise;
  const double most = slice.reach.rise;

  const double weights = arms.first_weight + arms.second_weight;
  const double tilt = share * arms.first_weight - (1 - share) * arms.second_weight;
  const double difference_error = arms.difference_error + kBoundSlack * most * weights;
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
            square(largest_sum) * weight * (1 + kBoundSlack)) *
           square(weight);
  };
  const double imbalance = square(arms.first_weight) - square(arms.second_weight);
  const double by_sums =
      least_variance(arms.first, arms.first_weight, share, excess.sum_below, excess.sum_above) +
      least_variance(arms.second, arms.second_weight, 1 - share, excess.sum_above,
                     excess.sum_below) -
      std::max(imbalance * excess.squares_below, -imbalance * excess.squares_above) -
      arms.variance_error - kBoundSlack * slice.reach.squares_variation * square(weights);
  const double least_at_lowest = arms.variance - arms.variance_error;

  // Raising slots only raises the covariance, so the lowest set's is a lower bound.
  const Shifts shifts = problem_.shifts;
  const ShiftResponse response = shifts.is_range() ? arms.shift_response() : ShiftResponse{};
  const auto signs_with = [&](double variance) -> Signs {
    if (shifts.is_range()) {
      return (shifts.may_reach(response, 1, highest, variance, need) ? kPositive : 0) |
             (shifts.may_reach(response, -1, lowest, variance, need) ? kNegative : 0);
    }
    // Without branches, which the signs would make unpredictable.
    const double required = std::min(need, kLargestNeed) * std::max(variance, 0.0);
    return static_cast<int>(highest * std::abs(highest) >= required) * kPositive +
           static_cast<int>(-lowest * std::abs(lowest) >= required) * kNegative;
  };
  const Signs signs = signs_with(by_sums);
  if (by_sums >= 0.7 * least_at_lowest || signs == 0) return signs;
  // A few huge candidates leave nothing of that bound on the variance, but they cannot lower it.
  const VarianceGrowth growth(
      arms, {share * most + excess.sum_above, (1 - share) * most + excess.sum_below});
  return signs & signs_with(least_at_lowest - growth.largest_fall(slice.tail, drift_, draw));
}

template <typename PossibleSigns>
LiveDraws SizeSweep::filter(const LiveDraws& live, double threshold,
                            PossibleSigns possible_signs) const {
  const DrawCounter::View view(counter_, lowest_, total_);
  LiveDraws left = live;
  int count = 0;
  for (int i = 0; i < live.size(); ++i) {
    const int draw = live.draws[i];
    const DrawnArms arms = view.arms(draw, assigned_[draw]);
    const double need = threshold - view.balance_term(arms);
    Signs signs = live.signs[i];
    if (need > 0) signs = arms.has_empty_arm() ? 0 : possible_signs(draw, arms, need, signs);
    left.draws[count] = draw;
    left.signs[count] = signs;
    count += signs != 0 ? 1 : 0;
  }
  left.draws.resize(count);
  left.signs.resize(count);
  return left;
}

LiveDraws SizeSweep::screen(const LiveDraws& live, const Region& region) const {
  const ChordScreen chords(problem_, counter_.draws().slots, drift_, lowest_, region);
  budget_.spend(chords.work() * live.size());
  return filter(live, region.threshold,
                [&](int draw, const DrawnArms& arms, double need, Signs signs) {
                  return chords.possible_signs(draw, arms, need, signs);
                });
}

std::optional<LiveDraws> SizeSweep::screen(const LiveDraws& live, SumRange sums, double threshold) {
  constexpr int kSlotsBetweenChecks = 256;
  while (drift_kept_ < kept_) {
    const int slots = std::min(kept_ - drift_kept_, kSlotsBetweenChecks);
    drift_.grow_to(drift_kept_ += slots);
    budget_.pass(slots * drift_.work_per_slot());
    if (budget_.interrupted()) return std::nullopt;
  }
  const Slice sets = slice(sums);
  budget_.pass(30.0 * live.size());
  return filter(live, threshold, [&](int draw, const DrawnArms& arms, double need, Signs signs) {
    return signs & possible_signs(draw, arms, sets, need);
  });
}

}  // namespace arate::paper
