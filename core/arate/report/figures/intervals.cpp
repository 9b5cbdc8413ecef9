#include <fmt/format.h>

#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/report/assumption_rows.h"
#include "arate/report/figures/figures.h"
#include "arate/report/figures/svg.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

std::optional<Range> times(std::optional<Range> range, double factor) {
  return range ? std::optional(Range{range->lower * factor, range->upper * factor}) : std::nullopt;
}

void draw_marks(const IntervalLine& line, const Axis& axis, double y, Svg& svg) {
  const char* colour = line.stands_out ? Svg::kAccent : "#666";
  if (line.interval) {
    svg.line(axis.at(line.interval->lower), y, axis.at(line.interval->upper), y, colour, 1.5);
    for (const double end : {line.interval->lower, line.interval->upper}) {
      if (std::isinf(end))
        svg.element(fmt::format(R"(path d="M{:.1f} {:.1f}l{} -4v8z" fill="{}")", axis.at(end), y,
                                end > 0 ? -7 : 7, colour));
    }
  }
  if (!line.estimate) return;
  const double from = axis.at(line.estimate->lower);
  const double width = std::max(axis.at(line.estimate->upper) - from, 0.0);
  const double extra = std::max(0.0, 7 - width);
  svg.element(
      fmt::format(R"(rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="7" rx="{}" fill="{}")",
                  from - extra / 2, y - 3.5, width + extra, width == 0 ? 3.5 : 1, colour));
}

std::string intervals_figure(const std::vector<IntervalLine>& lines, double null_effect,
                             const std::string& title) {
  constexpr double kLeft = 262;
  constexpr double kRight = 560;
  std::vector<double> values{null_effect};
  for (const IntervalLine& line : lines) {
    for (const std::optional<Range>& range : {line.estimate, line.interval}) {
      if (range) values.insert(values.end(), {range->lower, range->upper});
    }
  }
  const Axis axis(values, kLeft, kRight);
  Svg svg;
  double top = 4;
  for (const IntervalLine& line : lines) {
    const std::vector<std::string> label = lines_of(importing::shorten(line.label, 120), 41);
    const double height = Svg::kLineHeight * static_cast<double>(label.size());
    const char* style = line.stands_out ? R"(font-weight="bold")" : "";
    for (std::size_t at = 0; at < label.size(); ++at)
      svg.text(0, top + 11 + Svg::kLineHeight * static_cast<double>(at),
               importing::shorten(label[at], 60), "start", style);
    draw_marks(line, axis, top + height / 2, svg);
    svg.text(Svg::kWidth, top + height / 2 + 4, line.text, "end", style);
    top += height + 9;
  }
  svg.line(axis.at(null_effect), 0, axis.at(null_effect), top, Svg::kInk, 0.75, true);
  svg.line(kLeft, top, kRight, top);
  for (const auto& [value, text] : axis.ticks()) {
    svg.line(axis.at(value), top, axis.at(value), top + 4);
    svg.text(axis.at(value), top + 17, text, "middle");
  }
  svg.text((kLeft + kRight) / 2, top + 36, importing::shorten(title, 80), "middle");
  return svg.finish(top + 44, title);
}

}  // namespace

std::string effect_axis_title(const OutcomeResult& outcome) {
  return fmt::format("Effect on {}{}", outcome_title(outcome),
                     outcome.scale.in_percent ? " (percentage points)" : "");
}

std::vector<IntervalLine> forest_lines(const Result& result) {
  std::vector<IntervalLine> lines;
  for (const OutcomeResult& outcome : result.outcomes) {
    IntervalLine& line = lines.emplace_back(IntervalLine{comparison_title(result, outcome)});
    line.stands_out = result.adjusted_decision(outcome) == Decision::reject;
    if (outcome.interval)
      line.text = EffectFormat(outcome).interval(*outcome.interval) +
                  (outcome.scale.in_percent ? " pp" : "");
    if (outcome.control_spread.value_or(0) == 0) continue;
    if (outcome.lee) line.estimate = times(outcome.lee->bounds, 1 / *outcome.control_spread);
    line.interval = times(outcome.range(), 1 / *outcome.control_spread);
  }
  return lines;
}

std::string forest_figure(const Result& result) {
  return intervals_figure(forest_lines(result), 0,
                          "Effect, in standard deviations of the controls");
}

std::string assumptions_figure(const OutcomeResult& outcome) {
  const double factor = outcome.scale.in_percent ? 100 : 1;
  std::vector<IntervalLine> lines;
  for (const AssumptionRow& row : assumption_rows(outcome)) {
    lines.push_back(
        {fmt::format("{}: {} ({})", row.name, row.assumption,
                     row.is_about_everyone ? "everyone" : terms_of(outcome.settings()).always),
         times(row.estimate, factor), times(row.interval, factor),
         row.interval ? EffectFormat(outcome).range(*row.interval) : "", row.method == "test"});
  }
  return intervals_figure(lines, factor * outcome.options().null_effect,
                          effect_axis_title(outcome));
}

}  // namespace arate::report
