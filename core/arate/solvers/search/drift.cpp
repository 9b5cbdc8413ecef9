#include "arate/solvers/search/drift.h"

#include <cmath>
#include <cstring>

namespace arate {
namespace {

// Multiples of 1/256 keep the walks exact in single precision while they stay below 2^16.
double on_grid(double share) {
  return std::clamp(std::round(share * 256), 1.0, 255.0) / 256;
}

// Keeps a gap from underflowing; the relative rounding is covered by the rounding factor.
float as_weight(double gap) {
  return gap == 0 ? 0.0F : static_cast<float>(std::copysign(std::max(std::abs(gap), 1e-30), gap));
}

}  // namespace

DriftBounds::DriftBounds(const Problem& problem, const Draws& draws)
    : draws_(draws),
      share_(on_grid(static_cast<double>(problem.trimmed_size) / problem.units)),
      gaps_(problem.candidates.size()),
      square_gaps_(problem.candidates.size()),
      rounding_factor_(std::pow(1 + 0x1p-23, problem.candidates.size() + 8)),
      walks_((draws.count + kLanes - 1) / kLanes) {
  // The observed assignment gains 1 - share of the rise, so only a smaller drift dismisses a draw.
  drifts_ = {on_grid(0.1 * (1 - share_)), on_grid(0.3 * (1 - share_)), on_grid(0.6 * (1 - share_))};
  const std::vector<double>& values = problem.candidates.values;
  for (std::size_t unit = 1; unit < values.size(); ++unit) {
    const double gap = values[unit] - values[unit - 1];
    gaps_[unit] = as_weight(gap);
    square_gaps_[unit] = as_weight(gap * (values[unit] + values[unit - 1]));
  }
}

void DriftBounds::grow_to(int kept) {
  const Floats zero = broadcast(0);
  for (std::size_t group = 0; group < walks_.size(); ++group) {
    for (int i = 0; i < kDrifts; ++i) {
      const Floats drift = broadcast(static_cast<float>(drifts_[i]));
      const Floats if_assigned = broadcast(static_cast<float>(1 - share_));
      const Floats if_not = broadcast(static_cast<float>(-share_));
      Walks walks = walks_[group][i];
      for (int slot = kept_; slot < kept; ++slot) {
        const auto [up, down] = walks.excursion;
        if (gaps_[slot] != 0) {
          const Floats gap = broadcast(gaps_[slot]);
          const Floats square_gap = broadcast(std::abs(square_gaps_[slot]));
          const bool squares_rise = square_gaps_[slot] > 0;
          walks.sum[0] += gap * up;
          walks.sum[1] += gap * down;
          walks.squares[0] += square_gap * (squares_rise ? up : down);
          walks.squares[1] += square_gap * (squares_rise ? down : up);
        }
        Words words;
        std::memcpy(&words, draws_.slots.column(slot / BitMatrix::kWordBits) + group * kLanes,
                    sizeof words);
        const Floats step = select_by_bit(words, slot % BitMatrix::kWordBits, if_assigned, if_not);
        walks.excursion = {larger(zero, up + (step - drift)), larger(zero, down - (step + drift))};
      }
      walks_[group][i] = walks;
    }
  }
  kept_ = kept;
}

}  // namespace arate
