#include "arate/classroom/lesson.h"

#include <algorithm>

#include "arate/paper/solvers/problem.h"

namespace arate::lesson {
namespace {

// The trial in which those who did report are assigned as `treated` says.
Trial reassigned(const std::vector<Unit>& all, const std::vector<bool>& treated) {
  Trial trial;
  for (std::size_t index = 0; index < all.size(); ++index) {
    Arm& arm = treated[index] ? trial.treated : trial.control;
    ++arm.size;
    if (all[index].reports()) arm.outcomes.push_back(all[index].outcome);
  }
  return trial;
}

std::vector<bool> observed_assignment() {
  std::vector<bool> treated;
  for (const Unit& unit : units()) treated.push_back(unit.treated);
  return treated;
}

}  // namespace

std::vector<Unit> units() {
  constexpr Stratum always = Stratum::always;
  constexpr Stratum if_treated = Stratum::if_treated;
  constexpr Stratum never = Stratum::never;
  return {{always, true, 9},      {always, true, 11},     {always, true, 14},
          {if_treated, true, 15}, {if_treated, true, 17}, {if_treated, true, 21},
          {always, false, 1},     {always, false, 8},     {always, false, 9},
          {always, false, 10},    {always, false, 10},    {never, false, 12}};
}

Trial observed_trial() {
  return reassigned(units(), observed_assignment());
}

Shuffles shuffle(int count, const NullDistribution& bins) {
  const std::vector<Unit> all = units();
  const paper::Problem problem = paper::make_problem(observed_trial(), Direction::raises, {});
  const double observed = table_statistic(observed_trial(), Statistic::t2);
  const Draws draws({problem.units, problem.trimmed_size, 0, problem.units}, count, 1);
  const auto last_bin = static_cast<double>(bins.shares.size());
  Shuffles shuffles{observed_assignment(), observed, std::vector<int>(bins.shares.size() + 1)};
  for (int draw = 0; draw < count; ++draw) {
    for (int unit = 0; unit < problem.units; ++unit)
      shuffles.treated[unit] = draws.slots.assigned(draw, unit);
    shuffles.statistic = table_statistic(reassigned(all, shuffles.treated), Statistic::t2);
    ++shuffles.counts[static_cast<int>(std::min(shuffles.statistic / bins.bin_width, last_bin))];
    shuffles.reaching += shuffles.statistic >= problem.threshold(observed) ? 1 : 0;
  }
  return shuffles;
}

Bound trimmed_bound(int defiers, bool upper) {
  const std::vector<Unit> all = units();
  const int kept = std::max(1, observed_trial().control.reported() - std::max(0, defiers));
  Bound bound;
  for (const bool treated : {true, false}) {
    std::vector<int> order;
    for (int unit = 0; unit < static_cast<int>(all.size()); ++unit) {
      if (all[unit].treated == treated && all[unit].reports()) order.push_back(unit);
    }
    std::stable_sort(order.begin(), order.end(),
                     [&](int one, int other) { return all[one].outcome < all[other].outcome; });
    if (treated == upper) std::reverse(order.begin(), order.end());
    double& mean = treated ? bound.treated_mean : bound.control_mean;
    for (int place = 0; place < kept; ++place) mean += all[order[place]].outcome;
    mean /= kept;
    bound.left_out.insert(bound.left_out.end(), order.begin() + kept, order.end());
  }
  return bound;
}

}  // namespace arate::lesson
