#include "arate/planning/solve.h"

#include <cmath>

#include "arate/planning/formula.h"
#include "arate/stats/bisect.h"

namespace arate::planning {
namespace {

template <typename Predicate>
std::optional<double> first_effect(const Request& request, Predicate holds) {
  const int end = static_cast<int>(1000 * most_effect(request) + 1e-6) + 1;
  const int found = first_true(1, end, [&](int thousandths) { return holds(thousandths / 1e3); });
  return found < end ? std::optional(found / 1e3) : std::nullopt;
}

}  // namespace

double most_effect(const Request& request) {
  if (!request.control_rate) return kMostEffect;
  const double room = request.sign() > 0 ? 1 - *request.control_rate : *request.control_rate;
  return std::floor(1000 * room - 1 + 1e-6) / 1000;
}

int size_step(const Request& request) {
  for (int step = 2; step <= 5; ++step) {
    if (std::abs(request.treated_share * step - request.treated_of(step)) < 0.011) return step;
  }
  return 1;
}

double power_at(const Request& request, Point point, Calculation calculation) {
  return calculation == Calculation::usual ? usual_power(request, point.effect, point.size)
                                           : Formula(request, point.effect).power(point.size);
}

std::optional<Point> solve(const Request& request, double power, Calculation calculation) {
  const std::optional<int> size = request.given_size();
  if (!request.given_effect()) {
    const std::optional<double> effect = first_effect(request, [&](double tried) {
      return power_at(request, {*size, tried}, calculation) >= power;
    });
    return effect ? std::optional(Point{*size, *effect}) : std::nullopt;
  }
  const double effect = std::abs(*request.given_effect());
  if (size) return Point{*size, effect};

  const bool usual = calculation == Calculation::usual;
  const Formula formula(request, effect);
  if (!usual && !formula.can_be_shown()) return std::nullopt;
  const int step = size_step(request);
  const int end = kMostUnits / request.cluster_size / step + 1;
  const int steps = first_true(1, end, [&](int tried) {
    return (usual ? usual_power(request, effect, tried * step) : formula.power(tried * step)) >=
           power;
  });
  return steps < end ? std::optional(Point{steps * step, effect}) : std::nullopt;
}

std::optional<double> least_effect(const Request& request) {
  if (request.reporting.treated == request.reporting.control) return 0;
  return first_effect(request,
                      [&](double effect) { return Formula(request, effect).can_be_shown(); });
}

}  // namespace arate::planning
