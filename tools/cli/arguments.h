#pragma once

#include <map>
#include <string>
#include <vector>

#include "arate/analysis/settings.h"

namespace arate::cli {

/// The words given on the command line, by the option's name in JSON. The core checks them, so the
/// command line and the page accept the same values and give the same messages.
struct Arguments {
  std::map<std::string, std::vector<std::string>> words;

  bool has(const std::string& option) const {
    return words.contains(option) && !words.at(option).empty();
  }
  /// The option's last word, or `otherwise`.
  std::string text(const std::string& option, const std::string& otherwise = "") const {
    return has(option) ? words.at(option).back() : otherwise;
  }
  /// Removes the option and returns its word as a number. Throws InputError if it is none.
  double take_number(const std::string& option, double otherwise);
  /// The same, for a whole number in a range.
  int take_count(const std::string& option, int otherwise, int least, int most);

  /// Throws InputError for a bad value.
  Settings settings() const;
};

}  // namespace arate::cli
