#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/sensitivity/analyses.h"

namespace arate::design {
namespace {

// Shares of defiers are counted in thousandths.
constexpr double kThousand = 1000;
constexpr int kMostThousandths = 900;
constexpr double kFewestLeft = 3;
constexpr std::array kLadder{0, 1, 2, 5, 10, 20, 50, 100, 200, 500};

/// The first share at which the large-sample part keeps the null. Its p-value need not rise with
/// the share, so every one is tried.
int first_kept_in_large_samples(const Estimator& estimator, const TestOptions& options,
                                const Pace& go_on) {
  int share = 0;
  for (; share <= kMostThousandths && go_on(1.0 * share / kMostThousandths); ++share) {
    const BoundEstimates bounds = estimator.bounds(share / kThousand);
    const BoundsInference inference(bounds.lower, bounds.upper);
    if (inference.p_value(options.null_effect, options.alternative) > options.alpha) break;
  }
  return share;
}

/// The same for both parts, given the large-sample part's. Stopped work counts as keeping.
int first_kept(Ranker& ranker, const TestOptions& options, bool is_above, int kept,
               Supervisor& supervisor, double done) {
  if (contradicted(ranker, options, supervisor)) return 0;
  std::vector<Alternative> sides = sides_of(options);
  // The side that the estimate is on nearly always settles it.
  if (!is_above) std::reverse(sides.begin(), sides.end());
  const int enough = ranker.enough_for(options.alpha / static_cast<double>(sides.size()));
  const auto rejects = [&](int share) {
    done += (1 - done) / 8;
    return std::any_of(sides.begin(), sides.end(), [&](Alternative side) {
      RankingRequest request{.hypotheses = {hypothesis_of(options, side)},
                             .end = ranker.assignments().size(),
                             .enough = enough};
      request.hypotheses[0].defiers = share / kThousand;
      return !ranker.rank(request, pace_of(supervisor, done, 0)).reached(0, enough) &&
             !supervisor.interruption();
    });
  };
  int rejected = -1;
  for (const int share : kLadder) {
    if (share >= kept) break;
    (rejects(share) ? rejected : kept) = share;
  }
  while (kept - rejected > 1) {
    const int middle = (rejected + kept) / 2;
    (rejects(middle) ? rejected : kept) = middle;
  }
  return kept;
}

Breakdown as_people(const Layout& layout, double share, bool treated) {
  const std::vector<double> weights = real_weights(layout, 0);
  std::vector<double> heaviest;
  for (const int unit : layout.arms[arm_of(0, treated)])
    heaviest.push_back(std::abs(weights[unit]));
  std::sort(heaviest.rbegin(), heaviest.rend());
  std::partial_sum(heaviest.begin(), heaviest.end(), heaviest.begin());
  const auto end =
      std::upper_bound(heaviest.begin(), heaviest.end(), share * (1 + 1e-9) * heaviest.back());
  return {share, static_cast<int>(end - heaviest.begin()), static_cast<int>(heaviest.size()),
          treated};
}

/// Round shares, from 0 to half as far again as `kept`, and at least to a tenth.
std::vector<int> shares_to_draw(int kept) {
  constexpr int kMostSteps = 20;
  const int last = std::clamp(kept * 3 / 2, 100, kMostThousandths);
  int step = 50;
  for (const int finer : {20, 10, 5}) step = finer * kMostSteps >= last ? finer : step;
  std::vector<int> shares;
  for (int share = 0; share < last + step && share <= kMostThousandths; share += step) {
    shares.push_back(share);
  }
  return shares;
}

}  // namespace

void add_defiers(const Layout& layout, Ranker* ranker, const TestOptions& options,
                 Supervisor& supervisor, double done, Sensitivity& sensitivity) {
  const Estimator estimator(layout);
  if (!estimator.has_weight()) return;
  const double first_step = 0.2 * (1 - done);
  int kept = first_kept_in_large_samples(estimator, options, pace_of(supervisor, done, first_step));
  const auto fewest = static_cast<double>(
      std::min(layout.arms[arm_of(0, true)].size(), layout.arms[arm_of(0, false)].size()));
  for (const int share : shares_to_draw(kept)) {
    // The errors collapse when hardly anyone is left, and would draw a false certainty.
    if (share > kept && fewest * (1 - share / kThousand) < kFewestLeft) break;
    TestedBounds bounds = tested(estimator.bounds(share / kThousand), options);
    bounds.lee.trims_treated = estimator.trims_treated();
    bounds.lee.trimmed_share = estimator.trimmed_share(share / kThousand);
    sensitivity.defiers.push_back({share / kThousand, bounds});
  }
  if (kept > 0 && ranker != nullptr) {
    const bool is_above = sensitivity.defiers[0].bounds.lee.bounds.lower > options.null_effect;
    kept = first_kept(*ranker, options, is_above, kept, supervisor, done + first_step);
  }
  if (kept > 0) {
    sensitivity.breakdown = as_people(layout, (kept - 1) / kThousand, !estimator.trims_treated());
  }
}

}  // namespace arate::design
