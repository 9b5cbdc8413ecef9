#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "arate/import/read/dataset.h"
#include "arate/import/values/levels.h"

namespace arate::importing {

/// One row of long data: a unit at a time.
struct Visit {
  static constexpr std::uint32_t kNoTime = UINT32_MAX;

  Dataset::Place place = 0;
  int row = 0;
  /// An index of `Visits::times`.
  std::uint32_t time = kNoTime;
  /// The same for rows whose ids are written alike.
  std::uint32_t spelling = 0;
  /// The options choose other rows. Such a row has no time, and holds no outcome.
  bool passed_over = false;
  /// Its cells matter only at its own time. For any other, the unit's earlier rows tell as much.
  bool redundant = false;
};

/// A long file's rows, unit by unit, in the order in which the units first appear.
struct Visits {
  std::vector<Visit> all;
  /// Where each unit's visits start, and then where the last one's end.
  std::vector<std::uint32_t> starts;
  std::vector<Level> times;
  /// For each time, how many units have a row then.
  std::vector<int> units_at;
  /// Rows with the id and the time of the one before them.
  RowTally repeats;
  int rows_passed_over = 0;

  std::size_t units() const { return starts.size() - 1; }
  std::span<const Visit> of(std::size_t unit) const {
    return {all.data() + starts[unit], starts[unit + 1] - starts[unit]};
  }
  /// The first of the times that the most units have.
  std::uint32_t fullest_time() const;
};

/// Groups a dataset's rows by their ids, in one pass. It is a problem if a row has no id. Without a
/// time column, all rows have one time; without ids, each is a unit. `chosen` has an entry for each
/// row, or none if all are.
Visits group_visits(Dataset& dataset, std::optional<std::size_t> id,
                    std::optional<std::size_t> time, const std::vector<bool>& chosen,
                    Messages& messages);

/// Finds those visits, so that reading each time in turn does not read every row each time.
void mark_redundant(Dataset& dataset, Visits& visits);

/// Which rows of long data to read. The times are indices of `Visits::times`.
struct Rounds {
  std::size_t id_column = 0;
  /// The id's, if there are no times.
  std::size_t time_column = 0;
  std::uint32_t at = 0;
  std::optional<std::uint32_t> baseline_at{};
  /// Why a unit dropped out may differ between its rows. The one at the outcome's time comes first.
  std::optional<std::size_t> reason_column{};
};

/// Long data with one row for each unit. An outcome comes from the unit's row at `rounds.at`, and
/// is blank if it has none. Any other column comes from whichever rows have a value, and they must
/// agree. With a baseline, each column gains a twin that comes from the row at that time.
///
/// Rows that are passed over fill a blank only in a column that never differs between one unit's
/// rows: its arm, but not the baseline of another measure.
std::shared_ptr<Dataset> units_of(std::shared_ptr<Dataset> source,
                                  std::shared_ptr<const Visits> visits, const Rounds& rounds);

}  // namespace arate::importing
