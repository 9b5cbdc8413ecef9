#pragma once

#include <string>
#include <variant>
#include <vector>

#include "arate/analysis/result.h"

namespace arate::report {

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

/// What undermines the finding comes first.
std::vector<Advice> advice_for(const Result& result, const OutcomeResult& outcome);

/// The part of it that is about blocks, clusters and the design test.
std::vector<Advice> design_advice(const Result& result, const OutcomeResult& outcome);

}  // namespace arate::report
