#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {

LowTail::LowTail(const Problem& problem, int kept, double rise)
    : longest(problem.candidates.size() - kept) {
  if (kept == 0) return;
  const std::vector<double>& values = problem.candidates.values;
  bottom = values.front();
  top_rise = (values.back() - values[kept - 1]) * (1 + kBoundSlack);
  // Any mark is valid. Most means lie a little above this one, and never far.
  mark = (problem.fixed.size() > 0 ? problem.fixed_moments.mean() : values[kept / 2]) + rise / kept;

  // For a given rise, a convex function of the slots falls most along the reporter sets of
  // consecutive candidates, each of which swaps the lowest of the one before for the next one up.
  const auto half_squared_depth = [&](double value) {
    return square(std::max(0.0, mark - value)) / 2;
  };
  double left = rise * (1 + kBoundSlack);
  for (int low = 0; low < longest && left > 0; ++low) {
    const double length = values[low + kept] - values[low];
    if (length == 0) continue;
    const double lost = half_squared_depth(values[low]) * (1 + kBoundSlack) -
                        half_squared_depth(values[low + kept]);
    depth_lost += lost * std::min(1.0, left / length);
    left -= length;
  }
}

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
  // The draws' own arms are looked up when the quick bound leaves less than this of a variance.
  constexpr double kGoodFloor = 0.6;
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
