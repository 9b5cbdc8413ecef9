#include <fmt/format.h>

#include <algorithm>

#include "arate/report/figures/figures.h"

namespace arate::report {
namespace {

constexpr double kPadding = 7;
constexpr double kArrow = 22;

/// Its lines, and how many of them are the title's.
std::pair<std::vector<std::string>, std::size_t> box_lines(const FlowBox& box, double width) {
  constexpr std::size_t kMostLines = 20;
  std::vector<std::string> lines = lines_within(box.title, width - 2 * kPadding, kMostLines);
  const std::size_t titles = lines.size();
  for (const std::string& detail : box.details) {
    for (const std::string& line : lines_within(detail, width - 6, kMostLines))
      lines.push_back(line);
  }
  return {lines, titles};
}

double height_of(const FlowBox& box, double width) {
  return 2 * kPadding + Svg::kLineHeight * static_cast<double>(box_lines(box, width).first.size());
}

void draw_box(const FlowBox& box, double centre, double top, double width, double height,
              Svg& svg) {
  svg.element(
      fmt::format(R"(rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="3" fill="none")",
                  centre - width / 2, top, width, height),
      "stroke", Svg::kGrey);
  const auto [lines, titles] = box_lines(box, width);
  for (std::size_t at = 0; at < lines.size(); ++at) {
    svg.text(centre, top + kPadding + 12 + Svg::kLineHeight * static_cast<double>(at), lines[at],
             "middle", at < titles ? Svg::kText : Svg::kMuted, at < titles);
  }
}

void draw_arrow(double x, double from, double to, Svg& svg) {
  svg.line(x, from, x, to - 5, Svg::kGrey);
  svg.element(fmt::format(R"(path d="M{:.1f} {:.1f}l-4 -7h8z")", x, to), "fill", Svg::kGrey);
}

}  // namespace

std::string flow_figure(const Flow& flow, double width) {
  constexpr double kTopWidth = 300;
  // More arms than this go on in a further band.
  const auto most_across = static_cast<std::size_t>(width / 135);
  Svg svg;
  double top = 1 + height_of(flow.randomized, kTopWidth);
  draw_box(flow.randomized, width / 2, 1, kTopWidth, top - 1, svg);
  svg.line(width / 2, top, width / 2, top + kArrow / 2, Svg::kGrey);
  for (std::size_t first = 0; first < flow.arms.size(); first += most_across) {
    const std::size_t count = std::min(most_across, flow.arms.size() - first);
    const double pitch = width / static_cast<double>(count);
    const double box_width = std::min(pitch - 10, 280.0);
    top += first == 0 ? kArrow / 2 : kArrow;
    // A stub keeps a lone arm from seeming to follow from the box above it.
    const double inset = std::min(pitch / 2, width / 2 - 20);
    svg.line(inset, top, width - inset, top, Svg::kGrey);
    for (std::size_t step = 0; step < flow.arms[first].size(); ++step) {
      double height = 0;
      for (std::size_t arm = 0; arm < count; ++arm)
        height = std::max(height, height_of(flow.arms[first + arm][step], box_width));
      for (std::size_t arm = 0; arm < count; ++arm) {
        const double centre = pitch * (static_cast<double>(arm) + 0.5);
        draw_arrow(centre, top, top + kArrow, svg);
        draw_box(flow.arms[first + arm][step], centre, top + kArrow, box_width, height, svg);
      }
      top += kArrow + height;
    }
  }
  return svg.finish(width, top + 2, "Who was assigned, left out, lost and analysed in each arm");
}

}  // namespace arate::report
