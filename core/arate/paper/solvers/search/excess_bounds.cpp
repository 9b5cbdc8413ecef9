#include "arate/paper/solvers/search/excess_bounds.h"

#include <cmath>
#include <cstring>

namespace arate::paper {
namespace {

// Multiples of 1/256 keep the walks exact in single precision while they stay below 2^16.
double on_grid(double share) {
  return std::clamp(std::round(share * 256), 1.0, 255.0) / 256;
}

// Keeps a gap from underflowing; the relative rounding is covered by the rounding factor.
float as_weight(double gap) {
  return gap == 0 ? 0.0F : static_cast<float>(std::copysign(std::max(std::abs(gap), 1e-30), gap));
}

// From the top down, a stretch is half as long as the range of the middle four fifths of the slots,
// or twice as long as its distance below their median.
std::vector<int> stretch_starts(const Problem& problem, int draws) {
  // Each takes 32 bytes a draw.
  const std::size_t most = std::min(7, 500'000 / draws);
  const std::vector<double>& values = problem.candidates.values;
  const int kept = problem.fewest_kept;
  std::vector<int> starts;
  if (kept == 0) return starts;
  const double least_length = (values[kept * 9 / 10] - values[kept / 10]) / 2;
  for (int unit = kept - 1, top = unit; unit > 1 && starts.size() < most; --unit) {
    const double length = values[top] - values[unit - 1];
    if (length > std::max(least_length, 2 * (values[kept / 2] - values[top]))) {
      starts.push_back(unit);
      top = unit - 1;
    }
  }
  std::reverse(starts.begin(), starts.end());
  return starts;
}

void reflect(std::array<Floats, 2>& heights, Floats step, Floats drift) {
  heights = {larger(Floats{}, heights[0] + (step - drift)),
             larger(Floats{}, heights[1] - (step + drift))};
}

}  // namespace

ExcessBounds::ExcessBounds(const Problem& problem, const Draws& draws)
    : draws_(draws),
      share_(on_grid(static_cast<double>(problem.trimmed_size) / problem.units)),
      gaps_(problem.candidates.size()),
      square_gaps_(problem.candidates.size()),
      rounding_factor_(std::pow(1 + 0x1p-23, problem.candidates.size() + 8)),
      walks_((draws.count + kLanes - 1) / kLanes),
      below_head_(walks_.size()),
      starts_(stretch_starts(problem, draws.count)) {
  drifts_ = {on_grid(0.1 * (1 - share_)), on_grid(0.3 * (1 - share_)), on_grid(0.6 * (1 - share_)),
             1 - share_};
  const std::vector<double>& values = problem.candidates.values;
  for (std::size_t unit = 1; unit < values.size(); ++unit) {
    const double gap = values[unit] - values[unit - 1];
    gaps_[unit] = as_weight(gap);
    square_gaps_[unit] = as_weight(gap * (values[unit] + values[unit - 1]));
  }
}

// A - s for four draws.
inline Floats ExcessBounds::steps(std::size_t group, int slot) const {
  Words words;
  std::memcpy(&words, draws_.slots.column(slot / BitMatrix::kWordBits) + group * kLanes,
              sizeof words);
  return select_by_bit(words, slot % BitMatrix::kWordBits, broadcast(1 - share_),
                       broadcast(-share_));
}

void ExcessBounds::grow_to(int kept) {
  if (kept - kHead > kept_) {
    advance(kept - kHead);
    for (std::size_t group = 0; group < walks_.size(); ++group) {
      for (int i = 0; i < kDrifts; ++i) below_head_[group][i] = walks_[group][i].excursion;
    }
  } else {
    advance_below_head(kept - kHead);
  }
  advance(kept);
}

void ExcessBounds::advance_below_head(int end) {
  for (int slot = std::max(0, kept_ - kHead); slot < end; ++slot) {
    for (std::size_t group = 0; group < walks_.size(); ++group) {
      const Floats step = steps(group, slot);
      for (int i = 0; i < kDrifts; ++i) reflect(below_head_[group][i], step, broadcast(drifts_[i]));
    }
  }
}

void ExcessBounds::advance(int kept) {
  while (sums_before_.size() < starts_.size() && starts_[sums_before_.size()] <= kept) {
    advance_in_stretch(starts_[sums_before_.size()]);
    std::vector<Pairs>& sums = sums_before_.emplace_back(walks_.size());
    for (std::size_t group = 0; group < walks_.size(); ++group) {
      for (int i = 0; i < kDrifts; ++i) sums[group][i] = walks_[group][i].sum;
    }
  }
  advance_in_stretch(kept);
}

void ExcessBounds::advance_in_stretch(int kept) {
  // Two drifts at a time keep the processor busy without spilling its registers.
  for (std::size_t group = 0; group < walks_.size(); ++group) {
    for (int i = 0; i < kDrifts; i += 2) {
      const Floats drift = broadcast(drifts_[i]);
      const Floats next_drift = broadcast(drifts_[i + 1]);
      Walks walks = walks_[group][i];
      Walks next = walks_[group][i + 1];
      for (int slot = kept_; slot < kept; ++slot) {
        if (gaps_[slot] != 0) {
          const Floats gap = broadcast(gaps_[slot]);
          const Floats square_gap = broadcast(std::abs(square_gaps_[slot]));
          const auto weigh = [&](Walks& these) {
            const auto [up, down] = these.excursion;
            these.sum = {these.sum[0] + gap * up, these.sum[1] + gap * down};
            const bool squares_rise = square_gaps_[slot] > 0;
            these.squares[0] += square_gap * (squares_rise ? up : down);
            these.squares[1] += square_gap * (squares_rise ? down : up);
          };
          weigh(walks);
          weigh(next);
        }
        const Floats step = steps(group, slot);
        reflect(walks.excursion, step, drift);
        reflect(next.excursion, step, next_drift);
      }
      walks_[group][i] = walks;
      walks_[group][i + 1] = next;
    }
  }
  kept_ = kept;
}

}  // namespace arate::paper
