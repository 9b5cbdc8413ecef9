#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace arate {

/// A change of one option: a button on the page, a flag on the command line.
struct Remedy {
  std::string label;
  /// As named in JSON.
  std::string option;

  std::variant<double, std::string> value;
};

/// Something to know before trusting or publishing a result.
struct Advice {
  /// A fixed word for programs.
  std::string kind;
  std::string text;
  std::optional<Remedy> remedy{};
  /// When it undermines the finding: a clause for the headline. Every export carries such advice.
  std::string doubt{};
};

}  // namespace arate
