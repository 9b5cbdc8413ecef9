#include "arate/report/figures/svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/report/formats/formats.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {

void Svg::text(double x, double y, const std::string& words, const char* anchor,
               const char* style) {
  body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" {}>{}</text>\n", x, y,
                       anchor, style, html_text(typeset(words)));
}

void Svg::line(double x1, double y1, double x2, double y2, const char* colour, double width,
               bool dashed) {
  element(fmt::format(
      R"(line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}" stroke-width="{}"{})", x1,
      y1, x2, y2, colour, width, dashed ? R"( stroke-dasharray="4 3")" : ""));
}

std::string Svg::finish(double height, const std::string& description) const {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {:.0f}\" role=\"img\" "
      "aria-label=\"{}\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" fill=\"{}\">\n{}</svg>\n",
      kWidth, height, html_text(description), kInk, body_);
}

Axis::Axis(const std::vector<double>& values, double from, double to)
    : values_{HUGE_VAL, -HUGE_VAL}, from_(from), to_(to) {
  for (const double value : values) {
    if (std::isfinite(value))
      values_ = {std::min(values_.lower, value), std::max(values_.upper, value)};
  }
  const double margin = values_.upper > values_.lower ? (values_.upper - values_.lower) / 25
                                                      : 1 + std::abs(values_.lower);
  values_ = {values_.lower - margin, values_.upper + margin};
}

double Axis::at(double value) const {
  return from_ +
         (to_ - from_) *
             std::clamp((value - values_.lower) / (values_.upper - values_.lower), 0.0, 1.0);
}

std::vector<std::pair<double, std::string>> Axis::ticks() const {
  constexpr int kMostTicks = 7;
  const double least = (values_.upper - values_.lower) / kMostTicks;
  int exponent = exponent_of(least);
  const double digits = least / std::pow(10.0, exponent);
  const double multiple = digits <= 2 ? 2 : digits <= 5 ? 5 : 1;
  if (multiple == 1) ++exponent;
  const double step = multiple * std::pow(10.0, exponent);
  std::vector<std::pair<double, std::string>> ticks;
  for (int tick = 0; tick <= kMostTicks; ++tick) {
    const double value = (std::ceil(values_.lower / step) + tick) * step;
    if (value <= values_.upper)
      ticks.emplace_back(value, EffectFormat({exponent, false}).number(value));
  }
  return ticks;
}

}  // namespace arate::report
