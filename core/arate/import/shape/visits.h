#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "arate/import/read/dataset.h"
#include "arate/import/values/levels.h"

namespace arate::importing {

/// One row of long data: a unit at a time.
struct Visit {
  static constexpr std::uint32_t kNoTime = UINT32_MAX;

  SeekableDataset::Place place = 0;
  int row = 0;
  /// An index of `Visits::times`.
  std::uint32_t time = kNoTime;
  /// The same for rows whose ids are written alike.
  std::uint32_t spelling = 0;
  /// The options choose other rows. Such a row has no time, and holds no outcome.
  bool passed_over = false;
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
Visits group_visits(SeekableDataset& dataset, std::optional<std::size_t> id,
                    std::optional<std::size_t> time, const std::vector<bool>& chosen,
                    Messages& messages);

}  // namespace arate::importing
