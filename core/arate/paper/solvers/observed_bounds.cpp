#include "arate/paper/solvers/observed_bounds.h"

#include <cmath>

#include "arate/stats/bisect.h"

namespace arate::paper {

ExtremeSums::ExtremeSums(std::vector<double> low_values, std::vector<double> high_values)
    : low_(std::move(low_values)), high_(std::move(high_values)) {
  std::reverse(high_.begin(), high_.end());
  const auto running = [](const std::vector<double>& values) {
    std::vector<Point> totals(values.size() + 1);
    for (std::size_t i = 0; i < values.size(); ++i) {
      totals[i + 1] = {totals[i].sum + values[i], totals[i].squares + square(values[i])};
    }
    return totals;
  };
  low_totals_ = running(low_);
  high_totals_ = running(high_);
}

ObservedBounds::ObservedBounds(const Problem& problem, const ExtremeSums& sums, int kept)
    : problem_(problem),
      sums_(sums),
      kept_(kept),
      balance_term_(problem.imbalance(kept)(kept)),
      studentized_(kept > 0 && problem.fixed.size() > 0) {
  weakest_sum_ = studentized_ ? find_weakest_sum() : vertex(0).sum;
}

ObservedBounds::Point ObservedBounds::vertex(int raised) const {
  const Point low = sums_.low_totals_[kept_ - raised];
  const Point high = sums_.high_totals_[raised];
  return {low.sum + high.sum, low.squares + high.squares};
}

int ObservedBounds::edge_at(double sum) const {
  return first_true(0, kept_ - 1, [&](int edge) { return vertex(edge + 1).sum >= sum; });
}

// Measuring along an edge from the end that holds an outlier would cancel every digit.
ObservedBounds::Point ObservedBounds::steadier_end(int edge) const {
  return vertex(edge_low(edge) + edge_high(edge) >= 0 ? edge : edge + 1);
}

double ObservedBounds::difference(double sum) const {
  return problem_.shifts.least_difference(sum / kept_ - problem_.fixed_moments.mean());
}

double ObservedBounds::variance(Point point) const {
  return std::max(0.0, point.squares - square(point.sum) / kept_) / square(kept_) +
         problem_.fixed_moments.variance_of_mean();
}

// Has the sign of the slope of t, not t², at a point of an edge; it is linear along the edge.
double ObservedBounds::trend(Point point, int edge) const {
  const double spread_slope = edge_low(edge) + edge_high(edge) - 2 * point.sum / kept_;
  return variance(point) - difference(point.sum) * spread_slope / (2 * kept_);
}

double ObservedBounds::find_weakest_sum() const {
  const SumRange ends = extent();
  if (difference(ends.from) <= 0 && difference(ends.to) >= 0) {
    return std::max(ends.from, std::min(problem_.fixed_moments.mean() * kept_, ends.to));
  }
  const double sign = difference(ends.from) > 0 ? 1 : -1;
  const int edge = first_true(0, kept_, [&](int e) { return sign * trend(vertex(e + 1), e) >= 0; });
  if (edge == kept_) return ends.to;
  const Point start = vertex(edge);
  if (sign * trend(start, edge) >= 0) return start.sum;
  const Point from = steadier_end(edge);
  const double spread_slope = edge_low(edge) + edge_high(edge) - 2 * from.sum / kept_;
  const double trend_slope = (spread_slope / 2 + difference(from.sum)) / square(kept_);
  if (trend_slope == 0) return start.sum;
  return std::max(start.sum,
                  std::min(from.sum - trend(from, edge) / trend_slope, vertex(edge + 1).sum));
}

double ObservedBounds::sum_per_standard_error() const {
  return studentized_ ? kept_ * std::sqrt(variance(steadier_end(edge_at(weakest_sum_)))) : 0;
}

double ObservedBounds::widest_slot() const {
  double widest = 0;
  for (int edge = 0; edge < kept_; ++edge)
    widest = std::max(widest, edge_high(edge) - edge_low(edge));
  return widest;
}

// A point with this sum whose squares are, despite rounding, at least those on the edge's line. Any
// edge's line lies above the whole polyline, so a wrong edge would only loosen a bound.
ObservedBounds::Point ObservedBounds::above_polyline(double sum, int edge) const {
  const Point from = steadier_end(edge);
  const double slope = edge_low(edge) + edge_high(edge);
  const double rise = (sum - from.sum) * slope;
  const double sum_scale = std::sqrt(kept_ * from.squares) + std::abs(sum);
  const double squares_error =
      2 * summation_error(kept_) * (from.squares + std::abs(rise) + sum_scale * std::abs(slope));
  return {sum, from.squares + rise + 2 * squares_error};
}

double ObservedBounds::least_statistic(SumRange sums) const {
  if (!studentized_) return balance_term_;
  const double sum = std::clamp(weakest_sum_, sums.from, sums.to);
  const int edge = edge_at(sum);
  const double sum_scale = std::sqrt(kept_ * steadier_end(edge).squares) + std::abs(sum);
  const double difference_error = 2 * summation_error(kept_) * sum_scale / kept_ +
                                  4 * kEpsilon * std::abs(problem_.fixed_moments.mean());
  return balance_term_ + studentized(std::max(0.0, std::abs(difference(sum)) - difference_error),
                                     variance(above_polyline(sum, edge)));
}

double ObservedBounds::largest_variance(SumRange sums) const {
  if (!studentized_) return kInfinity;
  const double from = std::max(sums.from, extent().from);
  const double to = std::max(from, std::min(sums.to, extent().to));
  // Along an edge's line the variance is a parabola, which peaks at this sum.
  const auto peak = [&](int edge) { return kept_ * (edge_low(edge) + edge_high(edge)) / 2; };
  const int edge =
      first_true(edge_at(from), edge_at(to), [&](int e) { return peak(e) <= vertex(e + 1).sum; });
  return variance(above_polyline(std::clamp(peak(edge), from, to), edge)) * (1 + kBoundSlack);
}

ObservedBounds::Pick ObservedBounds::pick(SumRange sums) const {
  if (!studentized_) return {kept_, 0, balance_term_};
  const double target = std::clamp(weakest_sum_, sums.from, sums.to);
  const int edge = edge_at(target);
  const int slot = kept_ - 1 - edge;
  const Point below = sums_.low_totals_[slot];
  const Point above = sums_.high_totals_[edge];
  const Point others{below.sum + above.sum, below.squares + above.squares};

  const std::vector<double>& levels = problem_.candidates.levels;
  const auto level_of = [&](double value) {
    return static_cast<int>(std::lower_bound(levels.begin(), levels.end(), value) - levels.begin());
  };
  const int lowest = level_of(edge_low(edge));
  const int highest = level_of(edge_high(edge));
  const int nearest = level_of(target - others.sum);
  Pick best{slot, lowest, kInfinity};
  double best_miss = kInfinity;
  for (const int tried : {lowest, nearest - 1, nearest, highest}) {
    const int level = std::clamp(tried, lowest, highest);
    const Point point{others.sum + levels[level], others.squares + square(levels[level])};
    const double statistic = balance_term_ + studentized(difference(point.sum), variance(point));
    // A reporter set inside the range is preferred to any outside it.
    const double miss = std::max({0.0, sums.from - point.sum, point.sum - sums.to});
    if (miss < best_miss || (miss == best_miss && statistic < best.statistic)) {
      best = {slot, level, statistic};
      best_miss = miss;
    }
  }
  return best;
}

ReporterSet ObservedBounds::Pick::set(const SetBox& box) const {
  ReporterSet set(box.lowest().size());
  for (int boundary = 0; boundary < static_cast<int>(set.size()); ++boundary) {
    set[boundary] = std::clamp(boundary <= level ? slot : slot + 1, box.highest()[boundary],
                               box.lowest()[boundary]);
  }
  return set;
}

}  // namespace arate::paper
