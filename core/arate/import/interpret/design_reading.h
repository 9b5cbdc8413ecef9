#pragma once

#include <array>
#include <string>
#include <vector>

#include "arate/import/interpret/design_columns.h"
#include "arate/import/interpret/groups.h"
#include "arate/import/interpret/outcome.h"
#include "arate/import/interpret/weights_and_covariates.h"
#include "arate/import/interpret/within.h"

namespace arate::importing {

/// What the design's columns say, row by row.
struct DesignReading {
  DesignColumns columns;
  Groups groups;
  WithinGroups within;
  WeightColumn weights;
  /// As `arm_sizes`, before blocks with one arm were left out.
  std::array<int, 2> sizes_after_weights{};
  std::vector<Covariate> covariates;
  /// One for each outcome; empty where it has no baseline.
  std::vector<Covariate> baselines;

  /// One that serves several outcomes in a row comes once.
  std::vector<const Covariate*> distinct_baselines() const;
};

/// Reads `design.columns`, and leaves out of `roles` the rows that cannot take part. Needs the arms
/// to be known.
void read_design(const LoadedColumns& loaded, const ColumnCodes& codes, const NumberStyle& style,
                 std::vector<Role>& roles, DesignReading& design, Messages& messages);

/// The rows that are not left out, as the design test takes them.
TrialDesign units_of(const DesignReading& design, const std::vector<Role>& roles);
UnitOutcomes units_of(const Outcome& outcome, const Covariate& baseline,
                      const std::vector<Role>& roles);

/// The entries of the rows that are not left out; none if `column` is empty.
template <typename Value>
std::vector<Value> kept_rows(const std::vector<Value>& column, const std::vector<Role>& roles) {
  std::vector<Value> kept;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] != Role::left_out) kept.push_back(column[index]);
  }
  return kept;
}

}  // namespace arate::importing
