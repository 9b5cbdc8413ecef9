#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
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

/// The stages of a reading, in order, with the options that each is the first to depend on.
enum class Stage {
  /// The files are opened, and their rows grouped by unit.
  rows,
  /// `at` and the outcomes: each unit has one row, and the columns are chosen.
  units,
  /// `where`: the filters are applied, and the columns loaded.
  subgroup,
  /// `treated`: the arms are read, and the comparisons listed.
  arms,
  /// The design and the outcomes are read, and the checks are run.
  checks
};

/// A file, read as far as its faults allow. Both an import and an inspection are made from one,
/// so that the preview cannot differ from what is tested. A copy shares all that is large, and so
/// comparisons share the stages that they have in common.
struct Reading {
  ImportOptions options;
  WhenUnsure when_unsure = WhenUnsure::warn;
  FileFormat format{};
  Stage stage = Stage::rows;
  NumberStyle style{};
  /// Null if the file could not be read through. From `Stage::units` on, it has a row for each
  /// unit.
  std::shared_ptr<Dataset> dataset{};
  Shape shape{};
  Subgroup subgroup{};
  /// Each data row's number, and what holds those.
  std::span<const int> rows{};
  std::shared_ptr<const std::vector<int>> row_numbers{};
  Selection selection{};
  /// No problem came before the columns were loaded.
  bool all_found = false;
  /// The cells of the chosen columns and of `id_columns`.
  std::shared_ptr<const LoadedColumns> loaded{};
  /// The first few columns that are named like a unit's id, unless the id is settled.
  std::vector<std::size_t> id_columns{};
  /// Every column but the outcomes and those that say who reported.
  std::shared_ptr<const CodedColumns> coded_columns{};
  Arms arms{};
  /// The rows that are not left out, once the design is read.
  Indices tested{};
  /// One for each of the selection's outcomes.
  std::vector<Outcome> outcomes{};
  DesignReading design{};
  /// The treated arm's, then the control arm's.
  std::array<ArmFlow, 2> flows{};
  /// Set if the options ask for several comparisons, and these could be listed. The rest of the
  /// reading then has all the treated arms and subgroups together, at the last time.
  std::optional<ComparisonGrid> grid{};
  Messages messages{};
  /// By stage: for what depends on no later one.
  std::array<std::shared_ptr<Memo>, 5> memos{};

  Memo& memo(Stage of) const { return *memos[static_cast<std::size_t>(of)]; }
  const CodedColumn& coded(std::size_t position) const { return (*coded_columns)[position]; }
  std::size_t column_count() const { return dataset->columns().size(); }

  const ColumnInfo& column(std::size_t position) const { return dataset->columns()[position]; }
  const std::string& outcome_name(std::size_t index) const {
    return column(selection.outcomes[index].outcome).name;
  }
  /// The selection's columns and the design's. One may come more than once.
  std::vector<std::size_t> chosen() const;
  /// The other columns whose names pass the test.
  std::vector<std::size_t> unchosen_named(bool (*is_named)(std::string_view)) const;
};

/// These throw for no fault in the file or the options: those are problems in the messages.
/// The first takes a reading through `Stage::rows`; the second, on through `last`, by options that
/// agree with the earlier ones as far as it has got.
Reading open_files(const Files& files, const ImportOptions& options,
                   WhenUnsure when_unsure = WhenUnsure::warn);
Reading read_on(Reading reading, const ImportOptions& options, Stage last = Stage::checks);

/// The options with the columns and the arms as the reading found them. It must have found all.
ImportOptions filled_in(ImportOptions options, const Reading& reading);

/// Throws the finished reading's problems, if it has any.
ImportedData imported_from(Reading reading, const ImportOptions& options);

}  // namespace arate::importing
