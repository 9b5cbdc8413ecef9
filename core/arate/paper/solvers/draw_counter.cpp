#include "arate/paper/solvers/draw_counter.h"

#include <array>
#include <numeric>

#include "arate/stats/simd.h"

namespace arate::paper {
namespace {

// The top slots of the smallest size, which the search most often moves.
constexpr int kSlotsAboveBottom = 32;

// Without an instruction for it, std::popcount is a call that costs more than the look-ups.
int bits_set(std::uint32_t word) {
  word -= word >> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >> 2 & 0x33333333);
  return static_cast<int>(((word + (word >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24);
}

// For each run of kBits positions, tabulates (sum, squares) of all its subsets; a draw then takes
// one look-up and one SIMD addition for the run.
template <int kBits>
void add_by_lookup(const BitMatrix& bits, std::span<const double> values, int from,
                   std::span<const int> which, std::vector<Sums>& sums) {
  constexpr int kRuns = BitMatrix::kWordBits / kBits;
  constexpr std::uint32_t kRunMask = (1 << kBits) - 1;
  std::array<std::array<Doubles, 1 << kBits>, kRuns> subsets;
  const int positions = static_cast<int>(values.size());
  for (int first = from; first < positions; first += BitMatrix::kWordBits) {
    for (int run = 0; run < kRuns; ++run) {
      subsets[run][0] = Doubles{0, 0};
      for (int bit = 0; bit < kBits; ++bit) {
        const int position = first + run * kBits + bit;
        if (position >= positions) break;
        const Doubles unit{values[position], square(values[position])};
        for (int subset = 0; subset < 1 << bit; ++subset) {
          subsets[run][subset + (1 << bit)] = subsets[run][subset] + unit;
        }
      }
    }
    const std::uint32_t in_range = ~0U >> std::max(0, first + BitMatrix::kWordBits - positions);
    const std::uint32_t* column = bits.column(first / BitMatrix::kWordBits);
    for (std::size_t i = 0; i < which.size(); ++i) {
      const std::uint32_t word = column[which[i]] & in_range;
      Doubles total = subsets[0][word & kRunMask];
      for (int run = 1; run < kRuns; ++run) total += subsets[run][word >> (run * kBits) & kRunMask];
      sums[i] = sums[i] + Sums{static_cast<double>(bits_set(word)), total[0], total[1]};
    }
  }
}

// Adds the positions from `from` on, which starts a word.
void add_assigned(const BitMatrix& bits, std::span<const double> values, int from,
                  std::span<const int> which, std::vector<Sums>& sums) {
  if (which.size() < 256) {
    add_by_lookup<4>(bits, values, from, which, sums);
  } else {
    add_by_lookup<8>(bits, values, from, which, sums);
  }
}

}  // namespace

Sums sums_of(std::span<const double> values) {
  Sums sums;
  for (const double value : values) sums = sums + Sums{1, value, square(value)};
  return sums;
}

std::vector<Sums> assigned_sums(const BitMatrix& bits, std::span<const double> values,
                                std::span<const int> which) {
  std::vector<Sums> sums(which.size());
  add_assigned(bits, values, 0, which, sums);
  return sums;
}

DrawCounter::DrawCounter(const Problem& problem, const Draws& draws)
    : problem_(problem),
      draws_(draws),
      every_draw_(draws.count),
      fixed_total_(sums_of(problem.fixed.values)),
      bottom_(std::max(
                  0, std::min(problem.fewest_kept, problem.candidates.size()) - kSlotsAboveBottom) /
              BitMatrix::kWordBits * BitMatrix::kWordBits) {
  std::iota(every_draw_.begin(), every_draw_.end(), 0);
  fixed_assigned_ = assigned_sums(draws.fixed, problem.fixed.values, every_draw_);
  if (bottom_ == 0) return;
  bottom_assigned_ =
      assigned_sums(draws.slots, std::span(problem.candidates.values).first(bottom_), every_draw_);
}

bool DrawCounter::shares_bottom(std::span<const double> values) const {
  const auto lowest = problem_.candidates.values.begin();
  return bottom_ > 0 && static_cast<int>(values.size()) >= bottom_ &&
         std::equal(lowest, lowest + bottom_, values.begin());
}

std::vector<Sums> DrawCounter::assigned(std::span<const double> values,
                                        std::span<const int> which) const {
  if (!shares_bottom(values)) return assigned_sums(draws_.slots, values, which);
  std::vector<Sums> sums(which.size());
  std::transform(which.begin(), which.end(), sums.begin(),
                 [&](int draw) { return bottom_assigned_[draw]; });
  add_assigned(draws_.slots, values, bottom_, which, sums);
  return sums;
}

int DrawCounter::count(const ReporterSet& set, std::span<const int> which) const {
  const std::vector<double> values = problem_.slot_values(set);
  return View(*this, set, sums_of(values))
      .count(which, assigned(values, which), problem_.threshold(set));
}

DrawCounter::View::View(const DrawCounter& counter, const ReporterSet& set, const Sums& slots)
    : counter_(counter),
      set_(set),
      imbalance_(counter.problem_.imbalance(set.back())),
      slots_(slots),
      total_(counter.fixed_total_ + slots) {
  const double rounding = summation_error(total_.count);
  sum_error_ = rounding * std::sqrt(total_.count * total_.squares);
  squares_error_ = rounding * total_.squares;
}

// The first test of `reaches`, multiplied by the cubes of the arms' sizes.
inline bool DrawCounter::View::plainly_short(int draw, const Sums& assigned,
                                             double threshold) const {
  const Sums first = counter_.fixed_assigned_[draw] + assigned;
  const Sums second = total_ - first;
  const auto spread = [](const Sums& arm, double other_count) {
    return (arm.squares * arm.count - square(arm.sum)) * (other_count * square(other_count));
  };
  const double size =
      std::abs(first.sum * second.count - second.sum * first.count) + 2 * sum_error_ * total_.count;
  const double variance = spread(first, second.count) + spread(second, first.count) -
                          2 * squares_error_ * square(square(total_.count));
  const double need = std::min(threshold, kLargestNeed) - imbalance_(first.count);
  return square(size) * (first.count * second.count) < std::max(need, 0.0) * variance;
}

int DrawCounter::View::count(std::span<const int> which, std::span<const Sums> assigned,
                             double threshold) const {
  // Most draws plainly fall short. Setting those aside first takes no division and no branch.
  std::vector<int> others(which.size() + 1);
  std::size_t left = 0;
  const bool is_range = counter_.problem_.shifts.is_range();
  for (std::size_t i = 0; i < which.size(); ++i) {
    others[left] = static_cast<int>(i);
    left += is_range || !plainly_short(which[i], assigned[i], threshold) ? 1 : 0;
  }
  int reaching = 0;
  for (const int i : std::span(others).first(left)) {
    reaching += reaches(which[i], arms(which[i], assigned[i]), threshold) ? 1 : 0;
  }
  return reaching;
}

// For near ties and constant arms, where raw sums cannot tell.
bool DrawCounter::View::reaches_carefully(int draw, double need) const {
  const Problem& problem = counter_.problem_;
  std::vector<Level> first;
  first.reserve(problem.fixed.levels.size() + problem.candidates.levels.size());
  std::vector<Level> second;
  second.reserve(first.capacity());
  const auto add = [&](const BitMatrix& bits, const std::vector<double>& levels,
                       const std::vector<int>& below) {
    for (std::size_t level = 0; level < levels.size(); ++level) {
      const int assigned = bits.count(draw, below[level], below[level + 1]);
      first.push_back({levels[level], assigned});
      second.push_back({levels[level], below[level + 1] - below[level] - assigned});
    }
  };
  add(counter_.draws_.fixed, problem.fixed.levels, problem.fixed.below);
  add(counter_.draws_.slots, problem.candidates.levels, set_);
  return studentized(careful_moments(first), careful_moments(second)) >= need;
}

}  // namespace arate::paper
