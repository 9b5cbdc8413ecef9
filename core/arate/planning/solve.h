#pragma once

#include <optional>

#include "arate/planning/request.h"

namespace arate::planning {

/// A trial's size, in clusters or single units, and an effect without its sign.
struct Point {
  int size = 0;
  double effect = 0;

  bool operator==(const Point&) const = default;
};

enum class Calculation { planned_test, usual };

double power_at(const Request& request, Point point,
                Calculation calculation = Calculation::planned_test);

/// Fills in what the request leaves open: the least size, or the least effect in thousandths, that
/// has this power. Empty when there is none.
std::optional<Point> solve(const Request& request, double power,
                           Calculation calculation = Calculation::planned_test);

/// The effect, in thousandths, below which even an endless trial's bounds hold 0. Empty when they
/// hold 0 whatever the effect.
std::optional<double> least_effect(const Request& request);

/// The largest effect that the outcome allows.
double most_effect(const Request& request);

/// Sizes are multiples of this, so that the treated share is met exactly where it easily can be.
int size_step(const Request& request);

}  // namespace arate::planning
