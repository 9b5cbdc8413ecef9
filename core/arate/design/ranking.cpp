#include "arate/design/ranking.h"

#include <algorithm>

namespace arate::design {

Ranking rank_among(const Layout& layout, const Assignments& assignments,
                   const RankingRequest& request, const Pace& go_on) {
  // The weights of an arm sum to about 1.
  constexpr double kReportingTolerance = 1e-10;
  Weights weights(layout);
  Batch batch = real_assignment(layout);
  weights.compute(batch);
  const double real_reporting = weights.reporting_statistic()[0];

  Ranking ranking;
  std::vector<Margin> margins;
  for (const Hypothesis& hypothesis : request.hypotheses) {
    ranking.observed.push_back(margins.emplace_back(layout, hypothesis, weights).observed());
  }
  ranking.reaching.resize(margins.size());
  ranking.bounds.resize(margins.size());

  std::size_t open = margins.size();
  const double total = request.end - request.begin;
  for (int first = request.begin; first < request.end; first += kBatch) {
    if ((open == 0 && !margins.empty()) || !go_on(ranking.assignments / total)) break;
    const int lanes = std::min(kBatch, request.end - first);
    assignments.fill(first, batch);
    weights.compute(batch);
    const Lanes reporting = weights.reporting_statistic();
    for (int lane = 0; lane < lanes; ++lane) {
      ranking.reporting_no_more += reporting[lane] <= real_reporting + kReportingTolerance ? 1 : 0;
      ranking.reporting_no_less += reporting[lane] >= real_reporting - kReportingTolerance ? 1 : 0;
    }
    for (std::size_t index = 0; index < open; ++index) {
      const Lanes bounds = margins[index].bound(weights);
      for (int lane = 0; lane < lanes; ++lane) {
        // Written so that a number gone wrong counts against rejecting.
        ranking.reaching[index] += bounds[lane] < margins[index].threshold() ? 0 : 1;
        if (first + lane < request.bounds_below) ranking.bounds[index].push_back(bounds[lane]);
      }
      if (ranking.reaching[index] >= request.enough) open = index;
    }
    ranking.assignments += lanes;
  }
  return ranking;
}

}  // namespace arate::design
