#include "arate/design/choices.h"

namespace arate::design {

Choices::Choices(const Hypothesis& hypothesis, int groups, int slopes)
    : directions_(named_directions(hypothesis.direction)),
      groups_(groups),
      slopes_(slopes),
      mixed_(hypothesis.mixed && directions_.size() == 2),
      sums_(size()) {}

Direction Choices::direction_of(int choice) const {
  return directions_[mixed_ ? 2 * __builtin_popcount(choice) > groups_ : choice];
}

void Choices::combine(const std::vector<BySlope>& parts, std::vector<Lanes>& totals) const {
  totals.resize(sums_.size());
  for (int slope = 0; slope < slopes_; ++slope) {
    sums_[0] = 0;
    if (!mixed_) sums_.back() = 0;
    for (int group = 0; group < groups_; ++group) {
      if (!mixed_) {
        for (int choice = 0; choice < size(); ++choice) {
          sums_[choice] += parts[choice * groups_ + group][slope];
        }
        continue;
      }
      // A choice has a bit for each group that it gives `lowers`.
      for (int earlier = 0; earlier < 1 << group; ++earlier) {
        sums_[earlier | 1 << group] = sums_[earlier] + parts[groups_ + group][slope];
        sums_[earlier] += parts[group][slope];
      }
    }
    for (std::size_t choice = 0; choice < sums_.size(); ++choice) {
      totals[choice] = slope == 0 ? sums_[choice] : larger(totals[choice], sums_[choice]);
    }
  }
}

}  // namespace arate::design
