#pragma once

#include <optional>
#include <string>
#include <string_view>

// What a label, such as a time's or a column's, says of its place among others.
namespace arate::importing {

struct NumberedLabel {
  /// The folded text around the number; empty for a plain number.
  std::string stem;
  double number = 0;
};

/// "Week 24" is "week" and 24. Of several numbers, the first counts.
std::optional<NumberedLabel> numbered_label(std::string_view label);

/// Whether one time is after another; nothing if their labels do not say.
std::optional<bool> comes_after(std::string_view time, std::string_view other);

/// Whether the folded text has one of the space-separated `parts` somewhere in it.
bool contains_any(std::string_view text, std::string_view parts);

}  // namespace arate::importing
