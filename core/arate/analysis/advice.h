#pragma once

#include <optional>
#include <string>

#include "arate/import/import.h"

namespace arate {

/// A change of options: a button on the page, flags on the command line.
using Remedy = DataRemedy;

/// Something to know before trusting or publishing a result.
struct Advice {
  /// A fixed word for programs.
  std::string kind;
  std::string text;
  std::optional<Remedy> remedy{};
  /// When it undermines the finding: a clause for the headline. Every export carries such advice.
  std::string doubt{};
  /// When it does not, but a paper should still say it: a sentence that holds no instruction.
  std::string fact{};
};

}  // namespace arate
