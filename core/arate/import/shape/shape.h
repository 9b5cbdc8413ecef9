#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/files.h"
#include "arate/import/shape/unit_dataset.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/levels.h"

// Trials rarely keep one row for each unit. Each step here turns a dataset into one that is nearer
// to that, so the columns are read the same way whatever shape the files had.
namespace arate::importing {

struct RosterShape {
  FileFormat format{};
  int rows = 0;
  std::vector<ColumnInfo> columns{};
  std::optional<std::string> id{};
};

/// What was made of the options about shape, as far as the files allowed.
struct Shape {
  /// The data file's own.
  int file_rows = 0;
  std::vector<ColumnInfo> file_columns;
  /// The names and values, as the file spells them.
  std::optional<std::string> id;
  std::optional<std::string> time;
  std::vector<Level> times;
  std::optional<std::string> at;
  std::optional<std::string> baseline_at;
  std::optional<RosterShape> roster;
  /// False if a problem stopped the steps. The dataset is then as the last whole step left it.
  bool complete = true;
  /// The data file's rows before any step; and, of long data, how they were gathered.
  SeekableDataset* file = nullptr;
  std::shared_ptr<const Visits> visits;
  Rounds rounds;
  /// When each time is asked for: their indices in `times`, in order, and a word on any others.
  std::vector<std::uint32_t> each_time;
  std::vector<std::string> remarks_on_times;
  /// The names of the columns that are merged from others.
  std::vector<std::string> merged;
};

/// Merges columns, gathers rows into units and joins those to the roster, as asked. The roster's
/// bytes must outlive the dataset.
std::unique_ptr<Dataset> one_row_per_unit(std::unique_ptr<SeekableDataset> dataset,
                                          const Files& files, const NumberStyle& style,
                                          const ImportOptions& options, Shape& shape,
                                          Messages& messages);

}  // namespace arate::importing
