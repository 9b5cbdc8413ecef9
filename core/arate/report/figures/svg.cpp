#include "arate/report/figures/svg.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/report/formats/formats.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

/// A letter's width goes with its first byte. Those from U+3000 on, as in Chinese, are wide.
double letter_width(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  if ((code & 0xc0) == 0x80) return 0;
  return code >= 0xe3 ? 2 * Svg::kLetter : Svg::kLetter;
}

}  // namespace

void Svg::text(double x, double y, const std::string& words, const char* anchor, Ink ink,
               bool bold) {
  body_ += fmt::format(
      "<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" fill=\"{}\" "
      "data-ink=\"{}\"{}>{}</text>\n",
      x, y, anchor, ink.on_white, ink.token, bold ? R"( font-weight="600")" : "",
      html_text(typeset(words)));
}

void Svg::line(double x1, double y1, double x2, double y2, Ink ink, double width,
               const char* style) {
  element(fmt::format(R"(line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke-width="{}"{})",
                      x1, y1, x2, y2, width, style),
          "stroke", ink);
}

void Svg::element(const std::string& markup, const char* paint, Ink ink) {
  body_ += fmt::format("<{} {}=\"{}\" data-ink=\"{}\"/>\n", markup, paint, ink.on_white, ink.token);
}

std::string Svg::finish(double width, double height, const std::string& description) const {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {:.0f}\" role=\"img\" "
      "aria-label=\"{}\" font-family=\"Helvetica, Arial, sans-serif\" "
      "font-size=\"12\">\n{}</svg>\n",
      width, height, html_text(description), body_);
}

double text_width(std::string_view text) {
  double width = 0;
  for (const char byte : text) width += letter_width(byte);
  return width;
}

std::vector<std::string> lines_within(std::string_view text, double width, std::size_t most_lines) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t end = 0;
    for (double used = 0; end < text.size(); ++end) {
      used += letter_width(text[end]);
      if (used > width && end > 0 && letter_width(text[end]) > 0) break;
    }
    if (end < text.size() && lines.size() + 1 == most_lines) {
      while (end > 0 && letter_width(text[--end]) == 0) continue;
      lines.push_back(std::string(text.substr(0, end)) + "\u2026");
      break;
    }
    // A word that is longer than the line is broken.
    const std::size_t space = text.rfind(' ', end);
    if (end < text.size() && space != std::string_view::npos && space > 0) end = space;
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(text.find_first_not_of(' ', end), text.size()));
  }
  return lines;
}

Range range_around(const std::vector<double>& values) {
  Range range{HUGE_VAL, -HUGE_VAL};
  for (const double value : values) {
    if (std::isfinite(value)) range = {std::min(range.lower, value), std::max(range.upper, value)};
  }
  const double margin =
      range.upper > range.lower ? 0.06 * (range.upper - range.lower) : 1 + std::abs(range.lower);
  return {range.lower - margin, range.upper + margin};
}

double Axis::at(double value) const {
  return from +
         (to - from) * std::clamp((value - values.lower) / (values.upper - values.lower), 0.0, 1.0);
}

std::vector<std::pair<double, std::string>> Axis::ticks(int most) const {
  const double least = (values.upper - values.lower) / most;
  if (!std::isnormal(least)) return {};
  int exponent = exponent_of(least);
  const double digits = least / std::pow(10.0, exponent);
  const double multiple = digits <= 2 ? 2 : digits <= 5 ? 5 : 1;
  if (multiple == 1) ++exponent;
  const double step = multiple * std::pow(10.0, exponent);
  std::vector<std::pair<double, std::string>> ticks;
  for (int tick = 0; tick <= most; ++tick) {
    const double value = (std::ceil(values.lower / step) + tick) * step;
    if (value <= values.upper)
      ticks.emplace_back(value, EffectFormat({exponent, false}).number(value));
  }
  return ticks;
}

void Axis::draw(double y, double grid_height, const char* unit, Svg& svg) const {
  double widest = 0;
  for (const auto& tick : ticks()) widest = std::max(widest, text_width(tick.second + unit));
  svg.line(from, y, to, y, Svg::kGrey);
  for (const auto& [value, text] :
       ticks(std::clamp(static_cast<int>((to - from) / (widest + 8)), 2, 6))) {
    if (grid_height > 0) svg.line(at(value), y - grid_height, at(value), y, Svg::kFaint);
    svg.line(at(value), y, at(value), y + 4, Svg::kGrey);
    svg.text(at(value), y + 17, text + unit, "middle", Svg::kMuted);
  }
}

}  // namespace arate::report
