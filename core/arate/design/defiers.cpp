#include "arate/design/defiers.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "arate/design/estimates.h"
#include "arate/design/weights.h"

namespace arate::design {

DefierOrder::DefierOrder(const Layout& layout, bool treated, double sign) {
  constexpr double kSameWeight = 1e-12;
  struct Candidate {
    double value;
    double lightness;
    /// How many of its cluster tie with it and come before it.
    int turn;
    int unit;
  };
  const auto before = [](const Candidate& a, const Candidate& b) {
    return std::tie(a.value, a.lightness, a.turn, a.unit) <
           std::tie(b.value, b.lightness, b.turn, b.unit);
  };
  const std::vector<double> weights = real_weights(layout, layout.floor);
  const double slope = baseline_slope(layout);
  std::vector<Candidate> candidates;
  for (const int unit : layout.arms[arm_of(0, treated)]) {
    candidates.push_back({sign * (layout.outcomes[unit] - slope * layout.baseline(unit)),
                          -std::abs(weights[unit]), 0, unit});
  }
  std::sort(candidates.begin(), candidates.end(), before);
  std::map<int, int> turns;
  for (std::size_t at = 0; at < candidates.size(); ++at) {
    Candidate& own = candidates[at];
    if (at > 0 && own.value == candidates[at - 1].value &&
        own.lightness - candidates[at - 1].lightness <= kSameWeight) {
      own.lightness = candidates[at - 1].lightness;
    } else {
      turns.clear();
    }
    own.turn = turns[layout.cluster_of[own.unit]]++;
  }
  std::sort(candidates.begin(), candidates.end(), before);
  double total = 0;
  for (const Candidate& candidate : candidates) {
    units_.push_back(candidate.unit);
    weights_.push_back(total += std::abs(weights[candidate.unit]));
  }
}

std::vector<int> DefierOrder::up_to(double share) const {
  const double most = share * (1 + 1e-9) * weights_.back();
  const auto count = std::upper_bound(weights_.begin(), weights_.end(), most) - weights_.begin();
  return {units_.begin(), units_.begin() + count};
}

}  // namespace arate::design
