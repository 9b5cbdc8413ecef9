#include <fmt/format.h>

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/report/figures/figures.h"
#include "arate/report/figures/svg.h"
#include "arate/report/formats/text_table.h"

namespace arate::report {
namespace {

constexpr double kPadding = 7;
constexpr double kArrow = 22;

/// Its lines, and how many of them are the title's.
std::pair<std::vector<std::string>, std::size_t> box_lines(const FlowBox& box, double width) {
  const auto letters = static_cast<std::size_t>((width - 2 * kPadding) / 6.6);
  std::vector<std::string> lines = lines_of(box.title, letters);
  const std::size_t titles = lines.size();
  for (const std::string& detail : box.details) {
    for (const std::string& line : lines_of(detail, letters + 2)) lines.push_back(line);
  }
  for (std::string& line : lines) {
    if (letters_in(line) > letters + 2) line = importing::shorten(line, letters);
  }
  return {lines, titles};
}

double height_of(const FlowBox& box, double width) {
  return 2 * kPadding + Svg::kLineHeight * static_cast<double>(box_lines(box, width).first.size());
}

void draw_box(const FlowBox& box, double centre, double top, double width, double height,
              Svg& svg) {
  svg.element(fmt::format(
      R"(rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="3" fill="none" stroke="{}")",
      centre - width / 2, top, width, height, Svg::kInk));
  const auto [lines, titles] = box_lines(box, width);
  for (std::size_t at = 0; at < lines.size(); ++at) {
    svg.text(centre, top + kPadding + 11 + Svg::kLineHeight * static_cast<double>(at), lines[at],
             "middle", at < titles ? R"(font-weight="bold")" : "");
  }
}

void draw_arrow(double x, double from, double to, Svg& svg) {
  svg.line(x, from, x, to - 5);
  svg.element(fmt::format(R"(path d="M{:.1f} {:.1f}l-4 -7h8z")", x, to));
}

}  // namespace

std::string flow_figure(const Flow& flow) {
  // More arms than this go on in a further band.
  constexpr std::size_t kMostAcross = 5;
  constexpr double kTopWidth = 300;
  Svg svg;
  double top = 1 + height_of(flow.randomized, kTopWidth);
  draw_box(flow.randomized, Svg::kWidth / 2, 1, kTopWidth, top - 1, svg);
  svg.line(Svg::kWidth / 2, top, Svg::kWidth / 2, top + kArrow / 2);
  for (std::size_t first = 0; first < flow.arms.size(); first += kMostAcross) {
    const std::size_t count = std::min(kMostAcross, flow.arms.size() - first);
    const double pitch = Svg::kWidth / static_cast<double>(count);
    const double width = std::min(pitch - 10, 280.0);
    top += first == 0 ? kArrow / 2 : kArrow;
    svg.line(pitch / 2, top, Svg::kWidth - pitch / 2, top);
    for (std::size_t step = 0; step < flow.arms[first].size(); ++step) {
      double height = 0;
      for (std::size_t arm = 0; arm < count; ++arm)
        height = std::max(height, height_of(flow.arms[first + arm][step], width));
      for (std::size_t arm = 0; arm < count; ++arm) {
        const double centre = pitch * (static_cast<double>(arm) + 0.5);
        draw_arrow(centre, top, top + kArrow, svg);
        draw_box(flow.arms[first + arm][step], centre, top + kArrow, width, height, svg);
      }
      top += kArrow + height;
    }
  }
  return svg.finish(top + 2, "Who was assigned, left out, lost and analysed in each arm");
}

}  // namespace arate::report
