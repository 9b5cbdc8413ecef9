#include "arate/estimators/rare_events.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "arate/stats/moments.h"
#include "arate/stats/normal.h"

namespace arate {
namespace {

constexpr int kFewestUsual = 10;

/// How far an arm's Wilson interval reaches below and above its rate of `event`.
Range wilson_reach(const WeightedOutcomes& arm, double event, double critical) {
  const double heaviest =
      arm.weights.empty() ? 1 : *std::max_element(arm.weights.begin(), arm.weights.end());
  double mass = 0;
  double squares = 0;
  double events = 0;
  for (std::size_t unit = 0; unit < arm.outcomes.size(); ++unit) {
    const double weight = arm.weights.empty() ? 1 : arm.weights[unit] / heaviest;
    mass += weight;
    squares += square(weight);
    events += arm.outcomes[unit] == event ? weight : 0;
  }
  const double rate = std::min(events / mass, 1.0);
  const double pull = square(critical) * squares / square(mass);
  const double centre = (rate + pull / 2) / (1 + pull);
  const double half = std::sqrt(pull * (rate * (1 - rate) + pull / 4)) / (1 + pull);
  return {rate - (centre - half), centre + half - rate};
}

}  // namespace

std::optional<Range> two_values_of(const std::vector<double>& treated,
                                   const std::vector<double>& control) {
  std::set<double> values;
  for (const std::vector<double>* arm : {&treated, &control}) {
    for (const double outcome : *arm) {
      values.insert(outcome);
      if (values.size() > 2) return std::nullopt;
    }
  }
  if (values.size() == 2) return Range{*values.begin(), *values.rbegin()};
  if (values.contains(0) || values.contains(1)) return Range{0, 1};
  return values.contains(-1) ? std::optional(Range{-1, 0}) : std::nullopt;
}

std::optional<Range> rare_event_interval(const WeightedOutcomes& treated,
                                         const WeightedOutcomes& control, Range bounds,
                                         const TestOptions& options) {
  const std::optional<Range> values = two_values_of(treated.outcomes, control.outcomes);
  if (!values || treated.outcomes.empty() || control.outcomes.empty()) return std::nullopt;
  const auto is_usual = [&](const std::vector<double>& outcomes) {
    return std::min(std::count(outcomes.begin(), outcomes.end(), values->lower),
                    std::count(outcomes.begin(), outcomes.end(), values->upper)) >= kFewestUsual;
  };
  if (is_usual(treated.outcomes) && is_usual(control.outcomes)) return std::nullopt;
  const double critical =
      -normal_quantile(options.alpha / (options.alternative == Alternative::two_sided ? 2 : 1));
  const Range of_treated = wilson_reach(treated, values->upper, critical);
  const Range of_control = wilson_reach(control, values->upper, critical);
  const double step = values->upper - values->lower;
  return Range{options.alternative == Alternative::less
                   ? -kInfinity
                   : bounds.lower - step * std::hypot(of_treated.lower, of_control.upper),
               options.alternative == Alternative::greater
                   ? kInfinity
                   : bounds.upper + step * std::hypot(of_treated.upper, of_control.lower)};
}

}  // namespace arate
