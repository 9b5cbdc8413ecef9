#pragma once

#include <string>
#include <vector>

#include "arate/estimators/lee.h"

namespace arate::report {

/// A colour on white, and the page's name for it, by which the page gives it that of its theme.
struct Ink {
  const char* token;
  const char* on_white;
};

/// A figure that stands alone, with its styles as attributes.
class Svg {
 public:
  static constexpr double kLineHeight = 16;
  /// A little over the mean width of a letter.
  static constexpr double kLetter = 6.4;
  static constexpr Ink kText{"text", "#1a1a1a"};
  static constexpr Ink kMuted{"text-muted", "#555"};
  static constexpr Ink kGrey{"line-strong", "#777"};
  static constexpr Ink kFaint{"line", "#e2e2e2"};
  static constexpr Ink kAccent{"treated", "#1d5fa7"};
  static constexpr Ink kHighlight{"highlight", "#1d5fa7"};
  static constexpr Ink kWarning{"warning", "#777"};
  static constexpr const char* kDashed = R"( stroke-dasharray="3 2")";

  /// `anchor` is start, middle or end.
  void text(double x, double y, const std::string& words, const char* anchor, Ink ink = kText,
            bool bold = false);
  /// `style` holds further attributes.
  void line(double x1, double y1, double x2, double y2, Ink ink, double width = 1,
            const char* style = "");
  /// Any other element, by its name and attributes, which must hold none of the user's text.
  /// `paint` is fill or stroke.
  void element(const std::string& markup, const char* paint, Ink ink);

  /// `description` is for those who cannot see it.
  std::string finish(double width, double height, const std::string& description) const;

 private:
  std::string body_;
};

double text_width(std::string_view text);
/// The text in lines that fit `width`. What `most_lines` cannot hold is cut.
std::vector<std::string> lines_within(std::string_view text, double width,
                                      std::size_t most_lines = 4);

/// A range that holds every finite value, with room to spare.
Range range_around(const std::vector<double>& values);

/// Maps values to positions.
struct Axis {
  Range values;
  double from;
  double to;

  /// A value beyond the range is at its end.
  double at(double value) const;
  /// Round values, each with its text.
  std::vector<std::pair<double, std::string>> ticks(int most = 6) const;
  /// Draws it across the figure, with as many ticks as have room for their texts. A grid rises
  /// from them by `grid_height`.
  void draw(double y, double grid_height, const char* unit, Svg& svg) const;
};

}  // namespace arate::report
