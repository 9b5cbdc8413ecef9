#include "arate/paper/solvers/search/slice_screen.h"

#include <cmath>

namespace arate::paper {
namespace {

constexpr float kUp = 1 + kFloatSlack;
constexpr float kDown = 1 - kFloatSlack;
// The floor is tried when the sums leave less than this of a draw's variance.
constexpr float kGoodShare = 0.7F;
// A larger shift could overflow, and is treated as an infinite one.
constexpr double kLargestRoom = 1e9;

bool any(Words truths) {
  return (truths[0] | truths[1] | truths[2] | truths[3]) != 0;
}

}  // namespace

// A slice in single precision, with the allowances for rounding that all draws share.
struct SliceScreen::Limits {
  Limits(const Slice& slice, const Sums& total, double share, double least_threshold, Shifts shifts)
      : reach(slice.reach),
        tail(slice.tail),
        threshold(as<Floats>(std::min(least_threshold, kLargestNeed)) * kDown),
        room(as<Floats>(std::min(shifts.room, kLargestRoom)) * kUp),
        endless(shifts.room > kLargestRoom) {
    for (int arm = 0; arm < 2; ++arm) {
      const double part = arm == 0 ? share : 1 - share;
      least[arm] = as<Floats>(part * slice.least_rise);
      most[arm] = as<Floats>(part * slice.reach.rise);
      squares_rise[arm] = as<Floats>(part * slice.least_squares_rise);
    }
    const double rounding = kFloatSlack + summation_error(total.count);
    const double sums = std::sqrt(total.count * total.squares);
    const double raised_sums = sums + 2 * slice.reach.rise;
    const double raised_squares =
        total.squares + std::abs(slice.least_squares_rise) + slice.reach.squares_variation;
    sum_error = as<Floats>(rounding * raised_sums);
    lowest_error = {as<Floats>(2 * rounding * total.squares), as<Floats>(rounding * square(sums))};
    raised_error = {as<Floats>(2 * rounding * raised_squares),
                    as<Floats>(rounding * square(raised_sums))};
    tail.mark -= kFloatSlack * std::abs(tail.mark);
    tail.bottom -= kFloatSlack * std::abs(tail.bottom);
  }

  DriftBounds::Reach reach;
  LowTail tail;
  Floats threshold, room;
  bool endless;
  // Each arm's share of the least and the largest rise, and of the least rise in the squares.
  std::array<Floats, 2> least, most, squares_rise;
  Floats sum_error;
  // In a sum of squares and in a squared sum: at the lowest set, and at any set of the slice.
  std::array<Floats, 2> lowest_error, raised_error;
};

void SliceScreen::load(const LowestSets& lowest) {
  const DrawCounter::View view = lowest.view();
  const std::span<const Sums> assigned = lowest.assigned();
  const bool is_range = counter_.problem().shifts.is_range();
  groups_.resize((assigned.size() + kLanes - 1) / kLanes);
  responses_.resize(is_range ? groups_.size() : 0);
  for (int draw = 0; draw < static_cast<int>(assigned.size()); ++draw) {
    const DrawnArms arms = view.arms(draw, assigned[draw]);
    const int lane = draw % kLanes;
    Group& group = groups_[draw / kLanes];
    const auto store = [lane](Arm& arm, const Sums& sums, double weight) {
      arm.weight[lane] = static_cast<float>(weight);
      arm.sum[lane] = static_cast<float>(sums.sum);
      arm.squares[lane] = static_cast<float>(sums.squares);
    };
    store(group.arms[0], arms.first, arms.first_weight);
    store(group.arms[1], arms.second, arms.second_weight);
    group.balance_term[lane] = static_cast<float>(view.balance_term(arms));
    if (!is_range || arms.has_empty_arm()) continue;
    const ShiftResponse response = arms.shift_response();
    responses_[draw / kLanes].slope[lane] = static_cast<float>(response.slope);
    responses_[draw / kLanes].covariance[lane] = static_cast<float>(response.covariance);
    responses_[draw / kLanes].curvature[lane] = static_cast<float>(response.curvature);
  }
  total_ = view.total();
}

// As Shifts::may_reach, with each of a, b and c raised by more than its evaluation can lose.
inline Words SliceScreen::reaches_at_some_shift(int group, const Limits& limits, float sign,
                                                Floats difference, Floats variance,
                                                Floats need) const {
  const Response& response = responses_[group];
  const Floats rate = sign * response.slope + kFloatSlack;
  const Floats pushed = difference * rate;
  const Floats pulled = need * response.covariance;
  const Floats a = rate * rate * kUp - need * response.curvature * kDown + kFloatUnderflow;
  const Floats b = pushed - pulled + kFloatSlack * (size_of(pushed) + size_of(pulled)) +
                   kFloatUnderflow * (1 + need);
  const Floats c = difference * difference * kUp - need * variance * kDown + kFloatUnderflow;
  const Floats vertex = larger(Floats{}, b) / larger(-a, broadcast(kFloatUnderflow));
  const Floats h = a >= 0 ? limits.room : smaller(vertex, limits.room);
  Words right_sign = difference + larger(Floats{}, rate) * limits.room * kUp >= 0;
  Words large_enough = (c >= 0) | ((a * h + 2 * b) * h + c >= 0);
  if (limits.endless) {
    right_sign |= rate > 0;
    large_enough |= h >= limits.room;
  }
  return right_sign & large_enough;
}

inline Words SliceScreen::possible_signs(int group, const Limits& limits) const {
  const std::array<Arm, 2>& arms = groups_[group].arms;
  const DriftBounds::Excess excess = drift_.excess(group, limits.reach);
  const Floats weights = arms[0].weight + arms[1].weight;
  const auto variance_error = [&](const std::array<Floats, 2>& errors) {
    return weights * weights * (errors[0] + weights * errors[1]) + kFloatUnderflow;
  };

  // By arm: the most that the difference can favour it, and the most that its sum can rise.
  std::array<Floats, 2> differences, rises;
  Floats at_lowest = -variance_error(limits.lowest_error);
  Floats variance = -variance_error(limits.raised_error);
  for (int side = 0; side < 2; ++side) {
    const Arm& arm = arms[side];
    const Arm& other = arms[1 - side];
    const auto lead = [&](const std::array<Floats, 2>& shares) {
      return (arm.sum + shares[side]) * arm.weight - (other.sum + shares[1 - side]) * other.weight;
    };
    differences[side] = larger(lead(limits.least), lead(limits.most)) +
                        (excess.sum[side] + limits.sum_error) * weights + kFloatUnderflow;
    rises[side] = limits.most[side] + excess.sum[side];
    const Floats low = arm.sum + limits.least[side] - excess.sum[1 - side];
    const Floats high = arm.sum + rises[side];
    const Floats squared_weight = arm.weight * arm.weight;
    at_lowest += squared_weight * (arm.squares - arm.sum * arm.sum * arm.weight);
    variance +=
        squared_weight * (arm.squares + limits.squares_rise[side] -
                          larger(low * low, high * high) * arm.weight) -
        larger(Floats{}, other.weight * other.weight - squared_weight) * excess.squares[side];
  }
  // A few huge candidates leave nothing of that bound on the variance, but they cannot lower it.
  if (any(variance < kGoodShare * at_lowest)) {
    const VarianceGrowth<Floats> growth({arms[0].weight, arms[1].weight},
                                        {arms[0].sum, arms[1].sum}, rises, limits.sum_error);
    variance = larger(variance, at_lowest - growth.largest_fall(limits.tail, drift_, group) * kUp);
  }

  const Floats need = limits.threshold - groups_[group].balance_term * kUp;
  const auto reaches = [&](int side) -> Words {
    const Floats difference = differences[side];
    // Raising slots only raises the covariance, so the lowest set's is a lower bound.
    if (!responses_.empty()) {
      return reaches_at_some_shift(group, limits, side == 0 ? 1 : -1, difference, variance, need);
    }
    return (difference >= 0) & (difference * difference + kFloatUnderflow >= need * variance);
  };
  const Words signs = (reaches(0) & kPositive) | (reaches(1) & kNegative);
  return ((need <= 0) & kBothSigns) | ((weights > 0) & signs);
}

LiveDraws SliceScreen::screen(const LiveDraws& live, const Slice& slice, double threshold) const {
  const Limits limits(slice, total_, drift_.share(), threshold, counter_.problem().shifts);
  // Judging the groups first spares the loop below a branch that it could not predict.
  std::vector<Words> signs(groups_.size());
  std::vector<int> wanted(live.size() + 1, -1);
  int count = 0;
  for (const int draw : live.draws) {
    count += wanted[count] == draw / kLanes ? 0 : 1;
    wanted[count] = draw / kLanes;
  }
  for (int i = 1; i <= count; ++i) signs[wanted[i]] = possible_signs(wanted[i], limits);
  return live.filtered([&](int draw, Signs before) {
    return static_cast<Signs>(before & signs[draw / kLanes][draw % kLanes]);
  });
}

}  // namespace arate::paper
