#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/check/coded_columns.h"
#include "arate/import/interpret/arms.h"
#include "arate/import/interpret/comparison_grid.h"
#include "arate/import/interpret/design_reading.h"
#include "arate/import/interpret/outcome.h"
#include "arate/import/interpret/selection.h"
#include "arate/import/read/dataset.h"
#include "arate/import/shape/shape.h"
#include "arate/import/shape/subgroup.h"

namespace arate::importing {

/// A file, read as far as its faults allow. Both an import and an inspection are made from one,
/// so that the preview cannot differ from what is tested.
struct Reading {
  ImportOptions options;
  WhenUnsure when_unsure = WhenUnsure::warn;
  FileFormat format{};
  NumberStyle style{};
  /// Null if the file could not be read through. It refers to the files' bytes, and has a row for
  /// each unit.
  std::unique_ptr<Dataset> dataset{};
  Shape shape{};
  Subgroup subgroup{};
  /// Each data row's number.
  std::vector<int> rows{};
  Selection selection{};
  /// The cells of the chosen columns and of `id_columns`.
  std::unique_ptr<LoadedColumns> loaded{};
  /// The first few columns that are named like a unit's id, unless the id is settled.
  std::vector<std::size_t> id_columns{};
  /// Every column but the outcomes and those that say who reported.
  CodedColumns coded{};
  Arms arms{};
  /// One for each of the selection's outcomes.
  std::vector<Outcome> outcomes{};
  DesignReading design{};
  /// The treated arm's, then the control arm's.
  std::array<ArmFlow, 2> flows{};
  /// Set if the options ask for several comparisons, and these could be listed. The rest of the
  /// reading then has all the treated arms and subgroups together, at the last time.
  std::optional<ComparisonGrid> grid{};
  Messages messages{};

  const ColumnInfo& column(std::size_t position) const { return dataset->columns()[position]; }
  const std::string& outcome_name(std::size_t index) const {
    return column(selection.outcomes[index].outcome).name;
  }
  /// The selection's columns and the design's. One may come more than once.
  std::vector<std::size_t> chosen() const;
  /// The other columns whose names pass the test.
  std::vector<std::size_t> unchosen_named(bool (*is_named)(std::string_view)) const;
};

/// Never throws for a fault in the file or the options: those are problems in the messages.
Reading read_file(const Files& files, const ImportOptions& options,
                  WhenUnsure when_unsure = WhenUnsure::warn);

/// The options with the columns and the arms as the reading found them. It must have found all.
ImportOptions filled_in(ImportOptions options, const Reading& reading);

/// Throws the reading's problems, if it has any.
ImportedData import_one(const Files& files, const ImportOptions& options);

struct ArmCounts {
  int reported = 0;
  int missing = 0;
};

/// These two need the arms to be known.
ArmCounts counts_of(const Reading& reading, const Outcome& outcome, Role arm);
Trial trial_of(const Reading& reading, const Outcome& outcome);

}  // namespace arate::importing
