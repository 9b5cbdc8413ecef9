#include "arate/design/reporters.h"

#include <algorithm>

namespace arate::design {

Reporters::Reporters(const Layout& layout) : layout_(layout) {
  for (int slope = 0; slope < slopes(); ++slope) {
    for (const std::vector<int>& arm : layout.arms) {
      std::vector<Entry>& entries = rising_.emplace_back();
      entries.reserve(arm.size());
      for (const int unit : arm) {
        entries.push_back({layout.outcomes[unit] - kSlopes[slope] * layout.baseline(unit), unit});
      }
      if (slope == 0) continue;
      std::stable_sort(entries.begin(), entries.end(),
                       [](const Entry& a, const Entry& b) { return a.adjusted < b.adjusted; });
    }
  }
  for (int group = 0; group < layout.groups(); ++group) {
    allowances_.emplace_back(layout, group, Direction::raises);
    allowances_.emplace_back(layout, group, Direction::lowers);
  }
}

}  // namespace arate::design
