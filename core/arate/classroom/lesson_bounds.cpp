#include "arate/classroom/lesson_bounds.h"

#include <algorithm>

#include "arate/classroom/lesson.h"

namespace arate::lesson {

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
