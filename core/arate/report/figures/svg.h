#pragma once

#include <string>
#include <vector>

#include "arate/estimators/lee.h"

namespace arate::report {

/// A figure that stands alone: black on white, with its styles as attributes.
class Svg {
 public:
  static constexpr double kWidth = 680;
  static constexpr double kLineHeight = 15;
  static constexpr const char* kInk = "#1a1a1a";
  static constexpr const char* kAccent = "#1d5fa7";
  static constexpr const char* kPale = "#c9dcf0";

  /// `anchor` is start, middle or end. `style` holds further attributes.
  void text(double x, double y, const std::string& words, const char* anchor = "start",
            const char* style = "");
  void line(double x1, double y1, double x2, double y2, const char* colour = kInk, double width = 1,
            bool dashed = false);
  /// Any other element, by its name and attributes. They must hold none of the user's text.
  void element(const std::string& markup) { body_ += '<' + markup + "/>\n"; }

  /// `description` is for those who cannot see it.
  std::string finish(double height, const std::string& description) const;

 private:
  std::string body_;
};

/// Maps values to positions, over a range that holds all that it was shown.
class Axis {
 public:
  Axis(const std::vector<double>& values, double from, double to);

  /// An infinite value is at the end.
  double at(double value) const;
  /// Round values, each with its text.
  std::vector<std::pair<double, std::string>> ticks() const;

 private:
  Range values_;
  double from_;
  double to_;
};

}  // namespace arate::report
