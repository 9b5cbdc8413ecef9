#include "arate/import/columns/design_warnings.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

std::vector<std::size_t> columns_named(bool (*is_named)(std::string_view),
                                       const std::vector<ColumnInfo>& columns,
                                       const std::vector<std::size_t>& chosen) {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < columns.size(); ++position) {
    if (!columns[position].is_twin && is_named(columns[position].original_name) &&
        std::count(chosen.begin(), chosen.end(), position) == 0) {
      positions.push_back(position);
    }
  }
  return positions;
}

}  // namespace

std::vector<std::size_t> find_id_columns(const std::vector<ColumnInfo>& columns,
                                         const std::vector<std::size_t>& chosen) {
  auto positions = columns_named(names_unit_id, columns, chosen);
  positions.resize(std::min<std::size_t>(positions.size(), 3));
  return positions;
}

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
    if (roles[index] == Role::left_out || is_missing_marker(id)) continue;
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

void warn_of_groupings(const std::vector<ColumnInfo>& columns,
                       const std::vector<std::size_t>& chosen, Messages& messages) {
  std::vector<std::string> names;
  for (const std::size_t position : columns_named(names_grouping, columns, chosen)) {
    names.push_back(columns[position].name);
  }
  if (names.empty()) return;
  messages.warnings.push_back(
      concat(names.size() == 1 ? "Column " : "Columns ", quote_list(names),
             " may hold blocks, strata or clusters, going by the name alone. If treatment was "
             "assigned within such groups, or to whole groups, name the column as the block or the "
             "cluster."));
}

}  // namespace arate::importing
