#pragma once

#include <vector>

#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// Chang and Yu's analytic bounds: the largest statistic that a draw can have over a box, from
/// interval limits on its difference in means and on its variance.
class AnalyticBounds {
 public:
  AnalyticBounds(const Problem& problem, const Draws& draws, const SetBox& box);

  double largest_statistic(int draw) const;

 private:
  const Problem& problem_;
  const Draws& draws_;
  Imbalance imbalance_;
  std::vector<double> lowest_;
  std::vector<double> highest_;
};

}  // namespace arate::paper
