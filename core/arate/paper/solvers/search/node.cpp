#include "arate/paper/solvers/search/node.h"

namespace arate::paper {

std::optional<SetBox> Node::box(const Problem& problem) const {
  SetBox sets(problem.candidates, kept);
  if (!sets.apply(cuts) || !sets.restrict(sums)) return std::nullopt;
  return sets;
}

std::array<Node, 2> Node::split_at(double sum) const {
  std::array children{*this, *this};
  children[0].sums.to = children[1].sums.from = sum;
  return children;
}

std::array<Node, 2> Node::split_by(const Cut& cut) const {
  std::array children{*this, *this};
  children[0].cuts.push_back(cut);
  children[1].cuts.push_back(cut.opposite());
  return children;
}

NodeShape::NodeShape(const Problem& problem, const SetBox& box, SumRange sums)
    : sums_(problem, box),
      shell_(problem, sums_, box.kept()),
      anchor_(shell_.pick(sums).set(box)),
      region_{box, sums, anchor_} {
  region_.least_statistic = shell_.least_statistic(sums);
  region_.largest_variance = shell_.largest_variance(sums);
  region_.threshold = problem.bound_threshold(region_.least_statistic);
  region_.far_threshold =
      std::max(statistic_at(shell_.extent().from, sums), statistic_at(shell_.extent().to, sums));

  // A draw feels a slot most when it puts it in the smaller arm.
  const double arm_ratio = box.kept() / std::max(1.0, static_cast<double>(problem.fixed.size()));
  const double unit = shell_.sum_per_standard_error();
  if (unit > 0) leverage_ = shell_.widest_slot() / unit * std::max(1.0, arm_ratio);
  for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
    if (box.width(boundary) > 0) cells_ += box.width(boundary) + 5;
  }
}

double NodeShape::statistic_at(double sum, SumRange sums) const {
  sum = std::clamp(sum, sums.from, sums.to);
  return shell_.least_statistic({sum, sum});
}

double NodeShape::threshold_range() const {
  return std::sqrt(region_.far_threshold) - std::sqrt(std::max(0.0, region_.threshold));
}

bool NodeShape::cut_comes_first() const {
  return leverage_ > 1 || 2 * leverage_ > threshold_range();
}

}  // namespace arate::paper
