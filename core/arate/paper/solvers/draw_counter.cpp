#include "arate/paper/solvers/draw_counter.h"

#include <array>
#include <bit>
#include <numeric>

#include "arate/stats/simd.h"

namespace arate::paper {
namespace {

// For each run of kBits positions, tabulates (sum, squares) of all its subsets; a draw then takes
// one look-up and one SIMD addition for the run.
template <int kBits>
void add_by_lookup(const BitMatrix& bits, std::span<const double> values,
                   std::span<const int> which, std::vector<Sums>& sums) {
  constexpr int kRuns = BitMatrix::kWordBits / kBits;
  constexpr std::uint32_t kRunMask = (1 << kBits) - 1;
  std::array<std::array<Doubles, 1 << kBits>, kRuns> subsets;
  const int positions = static_cast<int>(values.size());
  for (int first = 0; first < positions; first += BitMatrix::kWordBits) {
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
      sums[i] = sums[i] + Sums{static_cast<double>(std::popcount(word)), total[0], total[1]};
    }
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
  if (which.size() < 256) {
    add_by_lookup<4>(bits, values, which, sums);
  } else {
    add_by_lookup<8>(bits, values, which, sums);
  }
  return sums;
}

DrawCounter::DrawCounter(const Problem& problem, const Draws& draws)
    : problem_(problem),
      draws_(draws),
      every_draw_(draws.count),
      fixed_total_(sums_of(problem.fixed.values)) {
  std::iota(every_draw_.begin(), every_draw_.end(), 0);
  fixed_assigned_ = assigned_sums(draws.fixed, problem.fixed.values, every_draw_);
}

int DrawCounter::count(const ReporterSet& set, std::span<const int> which) const {
  const std::vector<double> values = problem_.slot_values(set);
  return View(*this, set, sums_of(values))
      .count(which, assigned_sums(draws_.slots, values, which), problem_.threshold(set));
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

int DrawCounter::View::count(std::span<const int> which, std::span<const Sums> assigned,
                             double threshold) const {
  int reaching = 0;
  for (std::size_t i = 0; i < which.size(); ++i) {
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
