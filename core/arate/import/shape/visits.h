#pragma once

#include <cstddef>
#include <cstdint>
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
};

/// A long file's rows, unit by unit, in the order in which the units first appear.
struct Visits {
  std::vector<Visit> all;
  /// Where each unit's visits start, and then where the last one's end.
  std::vector<std::uint32_t> starts;
  std::vector<Level> times;

  std::size_t units() const { return starts.size() - 1; }
  std::span<const Visit> of(std::size_t unit) const {
    return {all.data() + starts[unit], starts[unit + 1] - starts[unit]};
  }
  /// The first of the times with the most rows.
  std::uint32_t fullest_time() const;
};

/// Groups a dataset's rows by their ids, in one pass. It is a problem if a row has no id, or if two
/// have the same id and time.
Visits group_visits(SeekableDataset& dataset, std::size_t id, std::size_t time, Messages& messages);

}  // namespace arate::importing
