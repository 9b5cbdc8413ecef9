#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/files.h"
#include "arate/import/read/dataset.h"
#include "arate/import/shape/visits.h"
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

/// What `group_rows` found, of what was asked for.
struct Grouping {
  std::optional<std::size_t> id;
  std::optional<std::size_t> time;
  std::shared_ptr<const Visits> visits;
  /// Some rows have a problem. The times can be chosen all the same.
  bool faulty = false;
  std::shared_ptr<Dataset> roster;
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
  Dataset* file = nullptr;
  std::shared_ptr<const Visits> visits;
  Rounds rounds;
  /// When each time is asked for: their indices in `times`, in order, and a word on any others.
  std::vector<std::uint32_t> each_time;
  std::vector<std::string> remarks_on_times;
  /// The names of the columns that are merged from others.
  std::vector<std::string> merged;
  Grouping grouping;
};

/// Does what holds for any time: merges columns, opens the roster, and groups the rows by unit.
void group_rows(std::shared_ptr<Dataset>& dataset, const Files& files, const NumberStyle& style,
                const ImportOptions& options, Shape& shape, Messages& messages);

/// Then reads each unit at the options' time, and joins the units to the roster.
void one_row_per_unit(std::shared_ptr<Dataset>& dataset, const ImportOptions& options, Shape& shape,
                      Messages& messages);

/// Gives the dataset a further column for each name in `merge`, whose items are "NAME=COLUMN". A
/// row's cell there is that of whichever of its columns is filled, and those become twins. Returns
/// the names; or none, with a problem.
std::vector<std::string> merge_columns(std::shared_ptr<Dataset>& dataset,
                                       const std::vector<std::string>& merge, Messages& messages);

/// Finds among `shape.times` those of the outcome and the baseline. False, with a problem, if the
/// options do not settle them.
bool choose_rounds(const ImportOptions& options, Shape& shape, Rounds& rounds, Messages& messages);

/// Opens the list of who was assigned. Null, with a problem, if it cannot be read or is not given.
std::shared_ptr<Dataset> open_roster(const Files& files, const ImportOptions& options,
                                     RosterShape& shape, Messages& messages);

/// Gives each unit of the roster its row of `data`, if it has one, and sets `shape.complete`; or
/// returns `data`, with a problem, if the ids do not match.
std::shared_ptr<Dataset> join_roster(std::shared_ptr<Dataset> data, std::shared_ptr<Dataset> roster,
                                     std::size_t id, const ImportOptions& options, Shape& shape,
                                     Messages& messages);

/// For a file that is said to have one row for each id. False, with a problem, if it has not.
bool check_ids_differ(Dataset& dataset, std::size_t id, Messages& messages);

/// Looks at the rows that share an id and a time. It is a problem if two of them hold a value in
/// one of the `outcomes` at a time that is read; it then offers a column that would tell them
/// apart.
void review_repeats(const Shape& shape, const std::vector<std::size_t>& outcomes,
                    const ImportOptions& options, Messages& messages);

}  // namespace arate::importing
