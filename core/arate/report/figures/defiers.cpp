#include <fmt/format.h>

#include <algorithm>

#include "arate/report/figures/figures.h"
#include "arate/report/numbers.h"

namespace arate::report {

std::string defiers_figure(const OutcomeResult& outcome, double width) {
  constexpr double kTop = 42;
  constexpr double kBottom = 236;
  const double factor = outcome.scale.in_percent ? 100 : 1;
  const double null_effect = factor * outcome.options().null_effect;
  const std::vector<BoundsAt>& curve = outcome.sensitivity->defiers;
  const auto interval_of = [](const LeeBounds& lee) { return lee.interval.value_or(lee.bounds); };
  std::vector<double> values{null_effect};
  for (const BoundsAt& point : curve) {
    for (const Range range : {point.bounds.lee.bounds, interval_of(point.bounds.lee)})
      values.insert(values.end(), {factor * range.lower, factor * range.upper});
  }
  const Axis effects{range_around(values), kBottom, kTop};
  // The page's slider has these margins too.
  double left = 56;
  const double right = width - 16;
  for (const auto& tick : effects.ticks()) left = std::max(left, text_width(tick.second) + 12);
  const Axis shares{{0, curve.back().amount > 0 ? 100 * curve.back().amount : 1}, left, right};
  Svg svg;
  for (const auto& [value, text] : effects.ticks()) {
    svg.line(left, effects.at(value), right, effects.at(value), Svg::kFaint);
    svg.text(left - 6, effects.at(value) + 4, text, "end", Svg::kMuted);
  }
  // A band goes out along its lower ends and back along its upper ones. The page reads them off.
  const auto band = [&](auto range_at, double opacity) {
    std::string lower;
    std::string upper;
    for (const BoundsAt& point : curve) {
      const Range range = range_at(point.bounds.lee);
      const double x = shares.at(100 * point.amount);
      lower += fmt::format("{:.1f},{:.1f} ", x, effects.at(factor * range.lower));
      upper.insert(0, fmt::format("{:.1f},{:.1f} ", x, effects.at(factor * range.upper)));
    }
    svg.element(fmt::format(R"(polygon points="{}{}" opacity="{}")", lower, upper, opacity), "fill",
                Svg::kAccent);
  };
  band(interval_of, 0.16);
  band([](const LeeBounds& lee) { return lee.bounds; }, 0.42);
  svg.line(left, effects.at(null_effect), right, effects.at(null_effect), Svg::kText, 1,
           Svg::kDashed);
  shares.draw(kBottom, 0, "%", svg);
  if (const auto& breakdown = outcome.sensitivity->breakdown) {
    const double x = shares.at(100 * breakdown->share);
    const bool late = x > (left + right) / 2;
    svg.line(x, kTop - 18, x, kBottom, Svg::kHighlight, 2);
    svg.text(x + (late ? -6 : 6), kTop - 7, "Breakdown: " + percent_text(breakdown->share),
             late ? "end" : "start", Svg::kHighlight, true);
  }
  svg.text(0, 12, lines_within(effect_axis_title(outcome), width, 1).at(0), "start", Svg::kMuted);
  svg.text((left + right) / 2, kBottom + 37, "Share of defiers", "middle", Svg::kMuted);
  return svg.finish(width, kBottom + 42, "The bounds and their interval at each share of defiers");
}

}  // namespace arate::report
