#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/report/assumption_rows.h"
#include "arate/report/figures/figures.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"

namespace arate::report {
namespace {

std::optional<Range> times(std::optional<Range> range, double factor) {
  return range ? std::optional(Range{range->lower * factor, range->upper * factor}) : std::nullopt;
}

Range range_of(const IntervalsFigure& figure) {
  std::vector<double> all{figure.null_effect};
  std::vector<double> kept = all;
  for (const IntervalLine& line : figure.lines) {
    for (const std::optional<Range>& range : {line.estimate, line.interval}) {
      if (range) all.insert(all.end(), {range->lower, range->upper});
      if (range && !line.may_overrun) kept.insert(kept.end(), {range->lower, range->upper});
    }
  }
  const Range whole = range_around(all);
  const Range least = range_around(kept);
  const double room = least.upper - least.lower;
  if (whole.upper - whole.lower < 3 * room) return whole;
  return {std::max(whole.lower, least.lower - room / 4),
          std::min(whole.upper, least.upper + room / 4)};
}

void draw_marks(const IntervalLine& line, const Axis& axis, double y, Svg& svg) {
  if (line.interval) {
    svg.line(axis.at(line.interval->lower), y, axis.at(line.interval->upper), y, line.ink,
             line.stands_out ? 3.5 : 2, R"( stroke-linecap="round")");
    for (const double end : {line.interval->lower, line.interval->upper}) {
      if (axis.values.holds(end)) continue;
      const int outward = end > axis.values.upper ? 1 : -1;
      svg.element(fmt::format(R"(path d="M{:.1f} {:.1f}l{} -7v14z")", axis.at(end) + 8 * outward, y,
                              -12 * outward),
                  "fill", line.ink);
    }
  }
  if (!line.estimate) return;
  svg.line(axis.at(line.estimate->lower), y, axis.at(line.estimate->upper), y, line.ink, 9,
           R"( stroke-linecap="round" data-mark="estimate")");
}

/// Lines of words, of which those after the first `strong` are fainter.
struct Words {
  std::vector<std::string> lines;
  std::size_t strong;

  Words(const std::string& text, const std::string& under, double width)
      : lines(lines_within(text, width)), strong(lines.size()) {
    for (const std::string& line : lines_within(under, width)) lines.push_back(line);
  }

  double height() const { return Svg::kLineHeight * static_cast<double>(lines.size()); }

  void draw(double x, double top, const char* anchor, bool bold, Svg& svg) const {
    for (std::size_t at = 0; at < lines.size(); ++at) {
      svg.text(x, top + 12 + Svg::kLineHeight * static_cast<double>(at), lines[at], anchor,
               at < strong ? Svg::kText : Svg::kMuted, bold && at < strong);
    }
  }
};

Ink ink_of(const OutcomeResult& outcome, Ink not_shown) {
  const std::string& standing = outcome.finding.standing;
  if (standing == "doubtful") return Svg::kWarning;
  return standing == "shown" ? Svg::kHighlight : not_shown;
}

double factor_of(const OutcomeResult& outcome) {
  return outcome.scale.in_percent ? 100 : 1;
}

IntervalsFigure empty_figure(const OutcomeResult& outcome) {
  return {effect_axis_title(outcome), factor_of(outcome) * outcome.options().null_effect};
}

IntervalLine line_of(std::string label, std::optional<Range> estimate,
                     std::optional<Range> interval, const OutcomeResult& outcome) {
  return {.label = std::move(label),
          .text = interval ? EffectFormat(outcome).in_words(*interval) : "",
          .estimate = times(estimate, factor_of(outcome)),
          .interval = times(interval, factor_of(outcome))};
}

}  // namespace

std::string IntervalsFigure::svg(double width) const {
  constexpr double kTop = 26;
  // With less room than this for the marks, each line's words stand above them and not beside.
  constexpr double kLeastAxis = 220;
  double labels = 0;
  double texts = 0;
  for (const IntervalLine& line : lines) {
    labels = std::max({labels, text_width(line.label), text_width(line.detail)});
    texts = std::max({texts, text_width(line.text), text_width(line.aside)});
  }
  labels = std::min(labels + 16, 0.42 * width);
  texts = std::min(texts + 16, 0.6 * width);
  const bool beside = width - labels - texts >= kLeastAxis;
  const Axis axis{range_of(*this), beside ? labels : 8, width - (beside ? texts : 8)};
  const double null_at = axis.at(null_effect);

  Svg svg;
  double top = kTop + (beside ? 6 : 0);
  std::vector<double> middles;
  for (const IntervalLine& line : lines) {
    const Words left(line.label, line.detail, beside ? labels - 12 : width - texts);
    const Words right(line.text, line.aside, texts);
    const double height = std::max({left.height(), right.height(), Svg::kLineHeight});
    const double centring = beside ? 0.5 : 0;
    left.draw(0, top + centring * (height - left.height()), "start", line.stands_out, svg);
    right.draw(width, top + centring * (height - right.height()), "end", line.stands_out, svg);
    middles.push_back(beside ? top + height / 2 : top + height + 8);
    top += height + (beside ? 13 : 25);
  }
  const double bottom = top - 4;
  const auto draw_null = [&](double from, double to) {
    svg.line(null_at, from, null_at, to, Svg::kMuted, 1, Svg::kDashed);
  };
  axis.draw(bottom, beside ? bottom - kTop : 0, "", svg);
  if (beside) draw_null(kTop, bottom);
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (!beside) draw_null(middles[at] - 8, middles[at] + 8);
    draw_marks(lines[at], axis, middles[at], svg);
  }
  const char* inward = null_at < width / 2 ? "start" : "end";
  svg.text(null_at, kTop - 6, null_effect == 0 ? "No effect" : "Effect tested",
           beside ? "middle" : inward, Svg::kMuted);
  const std::string title = lines_within(axis_title, width, 1).at(0);
  const double half = text_width(title) / 2;
  svg.text(std::max(half, std::min((axis.from + axis.to) / 2, width - half)), bottom + 37, title,
           "middle", Svg::kMuted);
  return svg.finish(width, bottom + 42, axis_title);
}

std::string effect_axis_title(const OutcomeResult& outcome) {
  return fmt::format("Effect on {}{}", outcome_title(outcome),
                     outcome.scale.in_percent ? " (percentage points)" : "");
}

IntervalsFigure forest_figure(const Result& result) {
  IntervalsFigure figure{"Effect, in standard deviations of the controls"};
  // Holm's p-values are settled only by the last verdict.
  const bool settled = result.pending == 0;
  for (const OutcomeResult& outcome : result.outcomes) {
    IntervalLine& line = figure.lines.emplace_back(IntervalLine{comparison_title(result, outcome)});
    line.ink = ink_of(outcome, Svg::kGrey);
    line.stands_out = result.adjusted_decision(outcome) == Decision::reject;
    if (outcome.interval)
      line.text = EffectFormat(outcome).interval(*outcome.interval) +
                  (outcome.scale.in_percent ? " pp" : "");
    if (settled && outcome.holm_p_value) line.aside = "Holm " + p_equals(*outcome.holm_p_value);
    if (outcome.control_spread.value_or(0) == 0) continue;
    if (outcome.lee) line.estimate = times(outcome.lee->bounds, 1 / *outcome.control_spread);
    line.interval = times(outcome.range(), 1 / *outcome.control_spread);
  }
  return figure;
}

IntervalsFigure effect_figure(const OutcomeResult& outcome) {
  IntervalsFigure figure = empty_figure(outcome);
  std::vector<IntervalLine>& lines = figure.lines;
  for (const AssumptionRow& row : assumption_rows(outcome)) {
    if (row.method == "naive")
      lines.push_back(line_of("Naive difference", row.estimate, row.interval, outcome));
    if (row.method != "test") continue;
    if (outcome.lee)
      lines.push_back(line_of("Lee's bounds", outcome.lee->bounds, outcome.lee->interval, outcome));
    lines.push_back(line_of("This test", std::nullopt, row.interval, outcome));
    lines.back().ink = ink_of(outcome, Svg::kText);
    lines.back().stands_out = true;
  }
  // Beside "Lee's bounds", bare numbers would be taken for the bounds.
  for (IntervalLine& line : lines) line.text.insert(0, line.interval ? "CI " : "");
  return figure;
}

IntervalsFigure assumptions_figure(const OutcomeResult& outcome) {
  IntervalsFigure figure = empty_figure(outcome);
  for (const AssumptionRow& row : assumption_rows(outcome)) {
    const char* about = row.is_about_everyone ? "everyone" : terms_of(outcome.settings()).always;
    IntervalLine& line = figure.lines.emplace_back(
        line_of(fmt::format("{} ({})", row.brief.empty() ? row.name : row.brief, about),
                row.estimate, row.interval, outcome));
    line.detail = row.reason.empty() ? row.assumption : row.reason;
    line.may_overrun = row.method == "extremes";
    line.stands_out = row.method == "test";
    if (line.stands_out) line.ink = ink_of(outcome, Svg::kText);
  }
  return figure;
}

}  // namespace arate::report
