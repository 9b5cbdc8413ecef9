#include "arate/import/check/repeated_values.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/import/check/group_chances.h"

namespace arate::importing {

bool could_be_carried(const Earlier& earlier, const std::vector<double>& outcomes) {
  int same = 0;
  int above = 0;
  int below = 0;
  for (std::size_t entry = 0; entry < outcomes.size(); ++entry) {
    same += outcomes[entry] == earlier.values[entry] ? 1 : 0;
    above += outcomes[entry] > earlier.values[entry] ? 1 : 0;
    below += outcomes[entry] < earlier.values[entry] ? 1 : 0;
  }
  return same > 0 && same <= 3 * (above + below) &&
         (std::min(above, below) > 0 || earlier.place.starts_with("at "));
}

int surplus_repeats(const Earlier& earlier, const std::vector<double>& outcomes) {
  constexpr std::size_t kFewestValues = 12;
  std::map<double, std::vector<double>> ends;
  for (std::size_t entry = 0; entry < outcomes.size(); ++entry) {
    if (!std::isnan(earlier.values[entry])) ends[earlier.values[entry]].push_back(outcomes[entry]);
  }
  if (ends.size() < kFewestValues) return 0;
  double units = 0;
  double repeats = 0;
  double expected = 0;
  // Units stay at a scale's floor or ceiling, and at 0, of their own accord.
  for (auto start = std::next(ends.begin()); std::next(start) != ends.end(); ++start) {
    if (start->first == 0) continue;
    const auto landing = [&](const std::vector<double>& values) {
      return static_cast<double>(std::count(values.begin(), values.end(), start->first));
    };
    const std::vector<double>& lower = std::prev(start)->second;
    const std::vector<double>& higher = std::next(start)->second;
    const auto size = static_cast<double>(start->second.size());
    units += size;
    repeats += landing(start->second);
    expected += size * (landing(lower) + landing(higher)) /
                static_cast<double>(lower.size() + higher.size());
  }
  const bool far_more = repeats > 2 * expected && expected < 0.15 * units &&
                        repeats - expected > 0.03 * units &&
                        half_deviance(repeats, repeats + 2 * expected, 1.0 / 3) > -std::log(1e-4);
  return far_more ? static_cast<int>(repeats - expected) : 0;
}

}  // namespace arate::importing
