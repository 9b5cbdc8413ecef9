#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "arate/import/shape/visits.h"

namespace arate::importing {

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
std::unique_ptr<SeekableDataset> units_of(std::unique_ptr<SeekableDataset> source,
                                          std::shared_ptr<const Visits> visits,
                                          const Rounds& rounds);

}  // namespace arate::importing
