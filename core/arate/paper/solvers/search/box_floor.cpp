#include "arate/paper/solvers/search/box_floor.h"

// An arm's squared deviations are its squared distances from the mark, which are least at the
// nearest values, less its size times the squared distance of its mean from the mark.

namespace arate::paper {
namespace {

// The draws' own arms are looked up when the quick bound leaves less than this of a variance.
constexpr double kGoodFloor = 0.6;

}  // namespace

BoxFloor::BoxFloor(const DrawCounter& counter, const SetBox& box, double rise,
                   std::span<const int> which, Budget& budget)
    : counter_(counter),
      box_(box),
      which_(which),
      budget_(budget),
      rise_(rise),
      nearest_(counter.problem().slot_values(box.lowest())),
      highest_(counter.problem().slot_values(box.highest())) {
  const Moments& fixed = counter.problem().fixed_moments;
  const double sum = sums_of(nearest_).sum + (fixed.count > 0 ? fixed.count * fixed.mean() : 0);
  mark_ = (sum + rise / 2) / (fixed.count + box.kept());
  for (std::size_t slot = 0; slot < nearest_.size() && nearest_[slot] < mark_; ++slot) {
    const double raised = std::min(mark_, highest_[slot]);
    fall_ += (raised - nearest_[slot]) * ((mark_ - raised) + (mark_ - nearest_[slot]));
    nearest_[slot] = raised;
  }
  fall_ *= 1 + summation_error(box.kept());
}

double BoxFloor::least_variance(int index, const DrawnArms& lowest) {
  const double quick = in_worst_arm(lowest);
  return quick > kGoodFloor * lowest.variance ? quick : std::max(quick, in_own_arms(index, lowest));
}

// As if every fall were in the arm that weighs more, and each arm took the whole rise.
double BoxFloor::in_worst_arm(const DrawnArms& lowest) const {
  const auto by_mean = [&](double weight, double mean) {
    const double above = mean + lowest.difference_error - mark_ + weight * rise_ / 2;
    return 2 * square(weight) * rise_ * std::max(0.0, above);
  };
  const double loss = square(std::max(lowest.first_weight, lowest.second_weight)) * fall_ +
                      by_mean(lowest.first_weight, lowest.first_mean()) +
                      by_mean(lowest.second_weight, lowest.second_mean());
  return lowest.variance - lowest.variance_error - loss * (1 + kBoundSlack);
}

double BoxFloor::in_own_arms(int index, const DrawnArms& lowest) {
  if (summed_.empty()) {
    for (const std::vector<double>* values : {&nearest_, &highest_}) {
      summed_.push_back({{counter_, box_.lowest(), sums_of(*values)},
                         assigned_sums(counter_.draws().slots, *values, which_)});
      budget_.spend(DrawCounter::work(box_.kept(), which_.size()));
    }
  }
  const DrawnArms nearest = summed_[0].view.arms(which_[index], summed_[0].assigned[index]);
  const DrawnArms highest = summed_[1].view.arms(which_[index], summed_[1].assigned[index]);
  const auto loss = [&](double weight, double least_mean, double near_mean, double high_mean) {
    const double largest_mean = std::min(high_mean + highest.difference_error,
                                         least_mean + lowest.difference_error + weight * rise_);
    const double furthest =
        std::max(mark_ - least_mean + lowest.difference_error, largest_mean - mark_);
    const double near = std::max(0.0, std::abs(near_mean - mark_) - nearest.difference_error);
    return weight * (square(furthest) * (1 + kBoundSlack) - square(near));
  };
  return (nearest.variance - nearest.variance_error) * (1 - kBoundSlack) -
         loss(lowest.first_weight, lowest.first_mean(), nearest.first_mean(),
              highest.first_mean()) -
         loss(lowest.second_weight, lowest.second_mean(), nearest.second_mean(),
              highest.second_mean());
}

}  // namespace arate::paper
