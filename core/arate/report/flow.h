#pragma once

#include <string>
#include <vector>

#include "arate/result.h"

namespace arate::report {

/// A box of the diagram.
struct FlowBox {
  std::string title;
  std::vector<std::string> details{};

  bool operator==(const FlowBox&) const = default;
};

/// Who was assigned, left out, lost and analysed, as a CONSORT diagram shows it.
struct Flow {
  /// Its subgroup, if the study takes each.
  std::string title;
  FlowBox randomized;
  /// For each arm, its boxes from the top down. All arms have as many.
  std::vector<std::vector<FlowBox>> arms{};
};

/// One for each subgroup.
std::vector<Flow> flows_of(const Result& result);

}  // namespace arate::report
