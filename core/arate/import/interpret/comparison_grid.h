#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arate/import/import.h"

namespace arate::importing {

struct Reading;

constexpr std::size_t kMostComparisons = 500;

/// One arm, time or subgroup: what a reader calls it, and what an option does.
struct Choice {
  std::string label;
  /// The arm's or the time's value, or the subgroup's filter.
  std::string value;
};

/// The comparisons that the options ask for are all the combinations of these. A list is empty
/// unless each of its kind is asked for.
struct ComparisonGrid {
  std::vector<Choice> arms;
  std::vector<Choice> times;
  std::vector<Choice> subgroups;
  std::vector<std::string> outcomes;
  /// What the options leave to be said of the whole run.
  std::vector<std::string> warnings;

  /// Counting the outcomes.
  std::size_t size() const;
};

/// Needs the arms, the outcomes and the filters to be settled. Nothing, with a problem, if there
/// are no comparisons or too many.
std::optional<ComparisonGrid> list_comparisons(Reading& reading);

}  // namespace arate::importing
