#pragma once

#include <vector>

#include "arate/design/margin.h"

namespace arate::design {

struct Hypothesis {
  double null_effect = 0;
  /// `greater` or `less`.
  Alternative side = Alternative::greater;
  /// Under `either`, each direction is counted on its own.
  Direction direction = Direction::raises;
  /// Under `either`, whether each group may have a direction of its own.
  bool mixed = false;
  double defiers = 0;
};

/// Adds the groups' margins under each *choice* of their directions, and takes the largest sum
/// over the slopes. The first choice is `raises` for all and the last is `lowers` for all, as far
/// as the hypothesis allows them.
class Choices {
 public:
  Choices(const Hypothesis& hypothesis, int groups, int slopes);

  /// The directions that any group may take. Parts come in this order, each with every group.
  const std::vector<Direction>& directions() const { return directions_; }
  int size() const { return mixed_ ? 1 << groups_ : static_cast<int>(directions_.size()); }
  /// The direction that most groups have under a choice.
  Direction direction_of(int choice) const;

  void combine(const std::vector<BySlope>& parts, std::vector<Lanes>& totals) const;

 private:
  std::vector<Direction> directions_;
  int groups_;
  int slopes_;
  bool mixed_;
  mutable std::vector<Lanes> sums_;
};

}  // namespace arate::design
