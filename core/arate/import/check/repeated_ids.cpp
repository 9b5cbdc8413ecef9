#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {
namespace {

/// The first tested row whose id came before, after the row where it did.
std::optional<std::pair<std::size_t, std::size_t>> first_repeat(const Column& ids,
                                                                const Indices& rows) {
  // Ids that rise from row to row, as they often do, cannot repeat.
  const auto does_not_rise = [&](std::uint32_t row, std::uint32_t next) {
    pace();
    const std::string_view a = ids.cells[row];
    const std::string_view b = ids.cells[next];
    return a.size() != b.size() ? a.size() > b.size() : a >= b;
  };
  if (std::adjacent_find(rows.begin(), rows.end(), does_not_rise) == rows.end())
    return std::nullopt;
  // A slot has a row's index, and above that some bits of its id's hash. That takes a fraction of
  // the memory that a set of the ids would.
  constexpr std::uint32_t kIndexBits = (1U << 23) - 1;
  constexpr std::uint32_t kFree = UINT32_MAX;
  static_assert(kMostRows < kIndexBits);
  std::vector<std::uint32_t> slots(3 * rows.size() / 2 + 1, kFree);
  for (const std::uint32_t index : rows) {
    pace();
    if (ids.is_missing(index)) continue;
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(ids.cells[index]));
    const std::uint32_t tag = hash << 23;
    std::size_t at = std::uint64_t{hash} * slots.size() >> 32;
    for (; slots[at] != kFree; at = at + 1 < slots.size() ? at + 1 : 0) {
      const std::uint32_t earlier = slots[at] ^ tag;
      if (earlier <= kIndexBits && ids.cells[earlier] == ids.cells[index])
        return std::pair(earlier, index);
    }
    slots[at] = tag | index;
  }
  return std::nullopt;
}

/// Warns, and returns true, if an id occurs twice in the two arms.
bool warn_if_repeated(const Column& ids, const Indices& rows, Messages& messages) {
  const auto repeat = first_repeat(ids, rows);
  if (!repeat) return false;
  const auto [first, second] = *repeat;
  // The id itself stays out of the message, which is saved with results that get shared.
  messages.warnings.push_back(
      concat("Column ", quote(ids.info.name), " has the same value in rows ",
             std::to_string(ids.rows[first]), " and ", std::to_string(ids.rows[second]),
             ". The test takes each row as a separate unit. If the file has several rows for "
             "each unit (long data), name its id and time columns."));
  return true;
}

}  // namespace

/// A column that is named like an id should have each value once.
void check_repeated_ids(const Reading& reading, Messages& messages) {
  constexpr std::size_t kMostRowsOfUnit = 60;
  if (units_may_repeat(messages)) return;
  for (const std::size_t position : reading.id_columns) {
    // So few values name studies that were pooled, as CDISC's STUDYID can.
    const CodedColumn& ids = reading.coded(position);
    if (ids.whole() && ids.count() * kMostRowsOfUnit < reading.rows.size()) continue;
    if (warn_if_repeated(reading.loaded->at(position), reading.tested, messages)) return;
  }
}

}  // namespace arate::importing
