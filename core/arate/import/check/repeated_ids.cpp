#include <algorithm>
#include <cstdint>
#include <functional>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {
namespace {

/// Warns, and returns true, if an id occurs twice in the two arms.
bool warn_if_repeated(const Column& ids, const std::vector<Role>& roles, Messages& messages) {
  // Sorting takes a fraction of the memory that a set of the ids would.
  struct Entry {
    std::uint32_t hash;
    std::uint32_t index;
  };
  std::vector<Entry> entries;
  entries.reserve(ids.size());
  for (std::uint32_t index = 0; index < ids.size(); ++index) {
    const std::string_view id = ids.cells[index];
    if (roles[index] == Role::left_out || ids.info.is_missing(id)) continue;
    entries.push_back({static_cast<std::uint32_t>(std::hash<std::string_view>{}(id)), index});
  }
  std::sort(entries.begin(), entries.end(), [&ids](Entry a, Entry b) {
    if (a.hash != b.hash) return a.hash < b.hash;
    return std::pair(ids.cells[a.index], a.index) < std::pair(ids.cells[b.index], b.index);
  });

  std::size_t first = ids.size();
  std::size_t second = ids.size();
  for (std::size_t at = 1; at < entries.size(); ++at) {
    const Entry earlier = entries[at - 1];
    const Entry later = entries[at];
    if (earlier.hash == later.hash && later.index < second &&
        ids.cells[earlier.index] == ids.cells[later.index]) {
      first = earlier.index;
      second = later.index;
    }
  }
  if (second == ids.size()) return false;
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
    const CodedColumn& ids = reading.coded[position];
    if (ids.whole() && ids.count() * kMostRowsOfUnit < reading.rows.size()) continue;
    if (warn_if_repeated(reading.loaded->at(position), reading.arms.roles, messages)) return;
  }
}

}  // namespace arate::importing
