#include "arate/paper/solvers/search/sweep.h"

#include <cmath>

#include "arate/paper/solvers/search/variance_floor.h"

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

// The total variation of y² as y goes from `from` up to `to`.
double squares_variation(double from, double to) {
  return to * std::abs(to) - from * std::abs(from);
}

/// What the reporter sets of one size with a sum in some range may do, against the lowest set.
struct Slice {
  /// `total` are the sums over the lowest set's slots.
  Slice(const Problem& problem, const Sums& total, SumRange sums) {
    const auto kept = static_cast<int>(total.count);
    if (kept == 0) return;
    const std::vector<double>& values = problem.candidates.values;
    const double sum_error = kBoundSlack * std::sqrt(kept * total.squares);
    const auto rise_to = [&](double sum, double side) {
      return std::max(0.0, (sum - total.sum) * (1 + side * kBoundSlack) + side * sum_error);
    };
    least_rise = rise_to(sums.from, -1);
    least_squares_rise = kInfinity;
    const double largest_rise = rise_to(sums.to, 1);

    // For a given sum, squares are least on the polyline through the reporter sets of consecutive
    // candidates. Each edge swaps the lowest of them for the next one up.
    double rise = 0;
    double squares_rise = 0;
    double variation = 0;
    for (int low = 0; low + kept < problem.candidates.size(); ++low) {
      const double length = values[low + kept] - values[low];
      const double slope = values[low + kept] + values[low];
      if (rise * (1 - kBoundSlack) <= largest_rise &&
          (rise + length) * (1 + kBoundSlack) >= least_rise) {
        const double along =
            std::clamp((slope > 0 ? least_rise : largest_rise) - rise, 0.0, length);
        const double error = kBoundSlack * (variation + (rise + along) * std::abs(slope));
        least_squares_rise = std::min(least_squares_rise, squares_rise + along * slope - error);
      }
      rise += length;
      squares_rise += length * slope;
      variation += squares_variation(values[low], values[low + kept]) +
                   kBoundSlack * std::abs(length * slope);
    }
    if (least_squares_rise == kInfinity) {
      least_squares_rise = squares_rise - kBoundSlack * variation;
    }

    reach.rise = std::min(largest_rise, rise * (1 + kBoundSlack));
    least_rise = std::min(least_rise, reach.rise);
    const double top = values[kept - 1];
    reach.top_rise = std::min(values.back() - top, reach.rise);
    const double highest = top + reach.top_rise;
    const double largest_size = std::max(-values.front(), highest);
    const double error = kBoundSlack * square(largest_size);
    reach.squares_variation = std::min(variation, 2 * largest_size * reach.rise) + error * kept;
    reach.top_squares_variation = squares_variation(top, highest) + error;
    tail = LowTail(problem, kept, reach.rise);
  }

  double least_rise = 0;
  double least_squares_rise = 0;
  ExcessBounds::Reach reach{};
  LowTail tail{};
};

}  // namespace

LowestSets::LowestSets(const DrawCounter& counter, int kept, Budget& budget)
    : counter_(counter), set_(SetBox(counter.problem().candidates, kept).lowest()) {
  const auto values = std::span(counter.problem().candidates.values).first(kept);
  total_ = sums_of(values);
  assigned_ = counter.assigned(values, counter.every_draw());
  budget.pass(DrawCounter::work(kept, assigned_.size()));
}

void LowestSets::grow_to(int kept) {
  const SortedOutcomes& candidates = counter_.problem().candidates;
  for (int slot = set_.back(); slot < kept; ++slot) {
    const double value = candidates.values[slot];
    const std::array<Sums, 2> added{Sums{}, Sums{1, value, square(value)}};
    const std::uint32_t* words = counter_.draws().slots.column(slot / BitMatrix::kWordBits);
    const int bit = slot % BitMatrix::kWordBits;
    for (std::size_t draw = 0; draw < assigned_.size(); ++draw) {
      assigned_[draw] = assigned_[draw] + added[words[draw] >> bit & 1];
    }
    total_ = total_ + added[1];
    for (int boundary = candidates.level_count(); candidates.below[boundary] > slot; --boundary) {
      ++set_[boundary];
    }
  }
}

double LowestSets::p_value(Budget& budget) const {
  budget.pass(DrawCounter::work(0, assigned_.size() + kept()));
  return counter_.draws().p_value(
      view().count(counter_.every_draw(), assigned_, counter_.problem().threshold(set_)));
}

// A slice in single precision, with the allowances for rounding that all draws share.
struct Sweep::Limits {
  Limits(const Slice& slice, const Sums& total, double share, double least_threshold, Shifts shifts)
      : reach(slice.reach),
        tail(slice.tail),
        threshold(as<Floats>(std::min(least_threshold, kLargestNeed)) * kDown),
        room(as<Floats>(std::min(shifts.room, kLargestRoom)) * kUp),
        endless(shifts.room > kLargestRoom) {
    for (int arm = 0; arm < 2; ++arm) {
      const double arm_share = arm == 0 ? share : 1 - share;
      least[arm] = as<Floats>(arm_share * slice.least_rise);
      most[arm] = as<Floats>(arm_share * slice.reach.rise);
      squares_rise[arm] = as<Floats>(arm_share * slice.least_squares_rise);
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

  ExcessBounds::Reach reach;
  LowTail tail;
  Floats threshold, room;
  bool endless;
  // Each arm's share of the least and the largest rise, and of the least rise in the squares.
  std::array<Floats, 2> least, most, squares_rise;
  Floats sum_error;
  // In a sum of squares and in a squared sum: at the lowest set, and at any set of the slice.
  std::array<Floats, 2> lowest_error, raised_error;
};

void Sweep::load() {
  loaded_kept_ = kept();
  const DrawCounter::View view = lowest_.view();
  const std::span<const Sums> assigned = lowest_.assigned();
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
inline Words Sweep::reaches_at_some_shift(int group, const Limits& limits, float sign,
                                          Floats difference, Floats variance, Floats need) const {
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

inline Words Sweep::possible_signs(int group, const Limits& limits) const {
  const std::array<Arm, 2>& arms = groups_[group].arms;
  const ExcessBounds::Excess excess = excess_.excess(group, limits.reach);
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
    variance = larger(variance, at_lowest - growth.largest_fall(limits.tail, excess_, group) * kUp);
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

std::optional<LiveDraws> Sweep::screen(const LiveDraws& live, SumRange sums, double threshold) {
  constexpr int kSlotsBetweenChecks = 256;
  constexpr double kWorkPerDraw = 12;
  while (excess_kept_ < kept()) {
    const int slots = std::min(kept() - excess_kept_, kSlotsBetweenChecks);
    excess_.grow_to(excess_kept_ += slots);
    budget_.pass(slots * excess_.work_per_slot());
    if (budget_.interrupted()) return std::nullopt;
  }
  if (loaded_kept_ != kept()) load();
  budget_.pass(kWorkPerDraw * live.size());

  const Slice slice(counter_.problem(), lowest_.total(), sums);
  const Limits limits(slice, total_, excess_.share(), threshold, counter_.problem().shifts);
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
