#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/interpret/arms.h"
#include "arate/import/interpret/outcome.h"
#include "arate/import/interpret/selection.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// The positions of the columns that describe the design.
struct DesignColumns {
  std::vector<std::size_t> blocks;
  std::optional<std::size_t> cluster;
  std::optional<std::size_t> weight;
  std::vector<std::size_t> covariates;
  std::vector<std::size_t> within;
  /// One for each of the selection's outcomes.
  std::vector<std::optional<std::size_t>> baselines;

  /// A column may come more than once.
  std::vector<std::size_t> positions() const;
};

/// Finds the columns that the options name. One that cannot be found, or cannot serve, is left out
/// with a problem in `messages`.
DesignColumns select_design(const Dataset& dataset, const ImportOptions& options,
                            const Selection& selection, Messages& messages);

/// The options with the columns' names as the file spells them.
void name_design(const Dataset& dataset, const DesignColumns& design, ImportOptions& options);

/// A number for each row's block and cluster; meaningless for a row that is left out.
struct Groups {
  /// Each is empty when no such column is named.
  std::vector<int> blocks;
  std::vector<int> clusters;
  /// Such as "19 blocks of 12 to 60 units".
  std::string description;
  int one_arm_block_rows = 0;
};

/// Crosses the block columns, checks the clusters, and leaves out blocks that have one arm only.
/// Needs the arms to be known.
Groups read_groups(const std::vector<Column>& blocks, const std::optional<Column>& cluster,
                   std::vector<Role>& roles, Messages& messages);

/// The groups that are trimmed each on its own. Empty when no column is named.
struct WithinGroups {
  /// For each row, an index of `labels`; meaningless for a row that is left out.
  std::vector<int> of_row;
  /// Such as "site = A, sex = f", in an order that the order of the rows does not affect.
  std::vector<std::string> labels;
};

/// Crosses the columns. It is a problem if a unit is blank in one, or if they make over 8 groups.
WithinGroups read_within(const std::vector<Column>& columns, const std::vector<Role>& roles,
                         Messages& messages);

/// A problem for a group with no reporter in an arm, and a warning for those with few. `values` are
/// those of the outcome called `name`.
void count_reporters_within(const WithinGroups& groups, const std::vector<Role>& roles,
                            const std::vector<double>& values, const std::string& name,
                            Messages& messages);

// Weights and covariates. Each column has a value for every row, NaN where it is blank or left out.

struct WeightColumn {
  std::vector<double> values;
  int zero_rows = 0;
};

/// Leaves out the rows whose weight is 0.
WeightColumn read_weights(const Column& column, const NumberStyle& style, std::vector<Role>& roles,
                          Messages& messages);

struct Covariate {
  std::string name;
  std::string label{};
  /// One for numbers. For text, an indicator of each value but the first.
  std::vector<std::vector<double>> columns{};
  bool is_text = false;
  /// Of text: its values, and each row's index among them or kNoLabel.
  std::vector<std::string> levels{};
  std::vector<int> level_of_row{};
  /// Of a baseline, as `Outcome` has them.
  std::vector<std::string> likely_missing_codes{};
  std::vector<TextLevel> text_levels{};
};

Covariate read_covariate(const Column& column, const NumberStyle& style,
                         const std::vector<Role>& roles, Messages& messages);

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
TrialDesign units_of(const DesignReading& design, const std::vector<Role>& roles,
                     const Indices& tested);
UnitOutcomes units_of(const Outcome& outcome, const Covariate& baseline, const Indices& tested);

/// None if `column` is empty.
template <typename Value>
std::vector<Value> kept_rows(const std::vector<Value>& column, const Indices& tested) {
  std::vector<Value> kept(column.empty() ? 0 : tested.size());
  pace(kept.size() / 8);
  for (std::size_t at = 0; at < kept.size(); ++at) kept[at] = column[tested[at]];
  return kept;
}

}  // namespace arate::importing
