#include "arate/paper/solvers/set_box.h"

#include <cmath>
#include <numeric>

#include "arate/stats/bisect.h"

namespace arate::paper {
namespace {

// Lifting a slot lifts every slot above it. So a reporter set that leaves only `count` slots below
// a boundary has a least possible sum, and where that exceeds `largest_sum` the count must be
// higher. Returns false when even the lowest set's sum is too large.
bool cap_sum(const SortedOutcomes& candidates, const ReporterSet& lowest, double largest_sum,
             ReporterSet& highest) {
  const int kept = lowest.back();
  const int levels = candidates.level_count();
  // For the lowest set: running sums of its slots, and the first slot whose candidate lies each
  // number of places, or more, above it.
  std::vector<double> head(kept + 1);
  std::vector<int> first_with_offset(candidates.size() - kept + 1, kept);
  double magnitude = 0;
  for (int level = 0, offset = 0; level < levels; ++level) {
    for (int slot = lowest[level]; slot < lowest[level + 1]; ++slot) {
      head[slot + 1] = head[slot] + candidates.levels[level];
      magnitude += std::abs(candidates.levels[level]);
      for (; offset <= candidates.below[level] - lowest[level]; ++offset) {
        first_with_offset[offset] = slot;
      }
    }
  }
  std::vector<double> prefix(candidates.size() + 1);
  std::partial_sum(candidates.values.begin(), candidates.values.end(), prefix.begin() + 1);
  const double negative_mass = -*std::min_element(prefix.begin(), prefix.end());
  const double rounding = 2 * summation_error(candidates.size());
  if (head[kept] - rounding * magnitude > largest_sum) return false;

  const auto least_sum = [&](int boundary, int count) {
    // Slots from `count` up take consecutive candidates until they meet the lowest set again.
    const int first = candidates.below[boundary];
    const int rejoin = std::max(count, first_with_offset[first - count]);
    const int last = first + rejoin - count;
    return head[count] + (prefix[last] - prefix[first]) + (head[kept] - head[rejoin]) -
           rounding * (magnitude + prefix[last] + 2 * negative_mass);
  };
  for (int boundary = 1; boundary < levels; ++boundary) {
    int& count = highest[boundary];
    count = std::max(count, highest[boundary - 1]);
    while (count < lowest[boundary] && least_sum(boundary, count) > largest_sum) ++count;
  }
  return true;
}

// The same reporter set when every outcome is negated.
ReporterSet mirrored(const ReporterSet& set) {
  ReporterSet mirror(set.rbegin(), set.rend());
  for (int& count : mirror) count = set.back() - count;
  return mirror;
}

SortedOutcomes mirrored(const SortedOutcomes& outcomes) {
  SortedOutcomes mirror{{outcomes.values.rbegin(), outcomes.values.rend()},
                        {outcomes.levels.rbegin(), outcomes.levels.rend()},
                        mirrored(outcomes.below)};
  for (double& value : mirror.values) value = -value;
  for (double& value : mirror.levels) value = -value;
  return mirror;
}

}  // namespace

SetBox::SetBox(const SortedOutcomes& candidates, int kept)
    : candidates_(&candidates), lowest_(candidates.below), highest_(candidates.below) {
  for (int& count : lowest_) count = std::min(count, kept);
  for (int& count : highest_) count = std::max(0, count - (candidates.size() - kept));
}

// Counts never fall from one boundary to the next, nor rise by more than the level between holds.
bool SetBox::propagate() {
  const int levels = candidates_->level_count();
  for (int level = 0; level < levels; ++level) {
    highest_[level + 1] = std::max(highest_[level + 1], highest_[level]);
    lowest_[level + 1] =
        std::min(lowest_[level + 1], lowest_[level] + candidates_->count_at(level));
  }
  for (int level = levels - 1; level >= 0; --level) {
    highest_[level] = std::max(highest_[level], highest_[level + 1] - candidates_->count_at(level));
    lowest_[level] = std::min(lowest_[level], lowest_[level + 1]);
  }
  return std::equal(highest_.begin(), highest_.end(), lowest_.begin(), std::less_equal<>());
}

bool SetBox::apply(const std::vector<Cut>& cuts) {
  for (const Cut& cut : cuts) {
    if (cut.at_most) {
      lowest_[cut.boundary] = std::min(lowest_[cut.boundary], cut.count);
    } else {
      highest_[cut.boundary] = std::max(highest_[cut.boundary], cut.count + 1);
    }
  }
  return cuts.empty() || propagate();
}

bool SetBox::restrict(SumRange sums) {
  if (sums.from > -kInfinity) {
    ReporterSet lowest = mirrored(lowest_);
    if (!cap_sum(mirrored(*candidates_), mirrored(highest_), -sums.from, lowest)) return false;
    lowest_ = mirrored(lowest);
    if (!propagate()) return false;
  }
  return sums.to == kInfinity || (cap_sum(*candidates_, lowest_, sums.to, highest_) && propagate());
}

Cut SetBox::halving_cut() const {
  // A draw's statistic feels a few slots that can move far more than many that can move a little.
  // Of the powers 1 to 3 and the largest range alone, cubes closed brackets fastest. Capping a slot
  // caps all below it, and lifting it lifts all above, so a slot below the middle of the weight
  // divides it best.
  constexpr double kWeightBelowCut = 0.3;
  const std::vector<double>& levels = candidates_->levels;
  std::vector<std::pair<int, int>> slot_levels(kept());
  std::vector<double> weight_up_to(kept());
  double weight = 0;
  for (int slot = 0, low = 0, high = 0; slot < kept(); ++slot) {
    while (lowest_[low + 1] <= slot) ++low;
    while (highest_[high + 1] <= slot) ++high;
    slot_levels[slot] = {low, high};
    const double range = levels[high] - levels[low];
    if (high > low) weight += std::max(range * range * range, 1e-300);
    weight_up_to[slot] = weight;
  }
  const int slot =
      first_true(0, kept(), [&](int at) { return weight_up_to[at] >= weight * kWeightBelowCut; });
  const auto [low, high] = slot_levels[slot];
  const double middle = (levels[low] + levels[high]) / 2;
  return {first_true(low + 1, high, [&](int level) { return levels[level] >= middle; }), slot,
          true};
}

bool SetBox::advance(ReporterSet& set) const {
  const int levels = candidates_->level_count();
  for (int boundary = levels - 1; boundary > 0; --boundary) {
    const int room = set[boundary - 1] + candidates_->count_at(boundary - 1);
    if (set[boundary] == std::min(lowest_[boundary], room)) continue;
    ++set[boundary];
    for (int later = boundary + 1; later < levels; ++later) {
      set[later] = std::max(highest_[later], set[later - 1]);
    }
    return true;
  }
  return false;
}

std::vector<double> count_sets(const SortedOutcomes& candidates, int fewest_kept) {
  // Entry w counts the ways to leave out w units of the levels so far.
  const int most_left_out = candidates.size() - fewest_kept;
  std::vector<double> ways(most_left_out + 1);
  ways[0] = 1;
  for (int level = 0; level < candidates.level_count(); ++level) {
    std::partial_sum(ways.begin(), ways.end(), ways.begin());
    if (ways.back() > 1e12) return {};
    const int too_many = candidates.count_at(level) + 1;
    for (int out = most_left_out; out >= too_many; --out) ways[out] -= ways[out - too_many];
  }
  std::reverse(ways.begin(), ways.end());
  return ways;
}

}  // namespace arate::paper
