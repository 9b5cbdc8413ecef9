#include <fmt/format.h>

#include "arate/import/cells/strings.h"
#include "arate/report/figures/figures.h"
#include "arate/report/figures/svg.h"
#include "arate/report/numbers.h"

namespace arate::report {

std::string defiers_figure(const OutcomeResult& outcome) {
  constexpr double kLeft = 64;
  constexpr double kRight = 660;
  constexpr double kTop = 40;
  constexpr double kBottom = 230;
  const double factor = outcome.scale.in_percent ? 100 : 1;
  const double null_effect = factor * outcome.options().null_effect;
  const std::vector<BoundsAt>& curve = outcome.sensitivity->defiers;
  std::vector<double> values{null_effect};
  for (const BoundsAt& point : curve) {
    for (const Range range : {point.bounds.lee.bounds, *point.bounds.lee.interval})
      values.insert(values.end(), {factor * range.lower, factor * range.upper});
  }
  const Axis shares({0, 100 * curve.back().amount}, kLeft, kRight);
  const Axis effects(values, kBottom, kTop);
  Svg svg;
  const auto band = [&](auto range_of, const char* colour) {
    std::string lower;
    std::string upper;
    for (const BoundsAt& point : curve) {
      const Range range = range_of(point.bounds.lee);
      lower += fmt::format("{:.1f},{:.1f} ", shares.at(100 * point.amount),
                           effects.at(factor * range.lower));
      upper.insert(0, fmt::format("{:.1f},{:.1f} ", shares.at(100 * point.amount),
                                  effects.at(factor * range.upper)));
    }
    svg.element(fmt::format(R"(polygon points="{}{}" fill="{}" stroke="{}")", lower, upper, colour,
                            colour));
  };
  band([](const LeeBounds& lee) { return *lee.interval; }, Svg::kPale);
  band([](const LeeBounds& lee) { return lee.bounds; }, Svg::kAccent);
  svg.line(kLeft, effects.at(null_effect), kRight, effects.at(null_effect), Svg::kInk, 0.75, true);
  svg.line(kLeft, kBottom, kRight, kBottom);
  for (const auto& [value, text] : shares.ticks()) {
    if (value < 0) continue;
    svg.line(shares.at(value), kBottom, shares.at(value), kBottom + 4);
    svg.text(shares.at(value), kBottom + 17, text + '%', "middle");
  }
  for (const auto& [value, text] : effects.ticks())
    svg.text(kLeft - 6, effects.at(value) + 4, text, "end");
  if (const auto& breakdown = outcome.sensitivity->breakdown) {
    const double x = shares.at(100 * breakdown->share);
    svg.line(x, kTop - 6, x, kBottom, Svg::kInk, 1.5);
    svg.text(x, kTop - 10, "Breakdown: " + percent_text(breakdown->share),
             x > kRight - 60 ? "end" : "middle", R"(font-weight="bold")");
  }
  svg.text(0, 12, importing::shorten(effect_axis_title(outcome), 100));
  svg.text((kLeft + kRight) / 2, kBottom + 36, "Share of defiers", "middle");
  return svg.finish(kBottom + 44, "The bounds and their interval at each share of defiers");
}

}  // namespace arate::report
