#include "arate/import/columns/design_warnings.h"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

std::vector<std::size_t> columns_named(bool (*is_named)(std::string_view),
                                       const std::vector<ColumnInfo>& columns,
                                       const std::vector<std::size_t>& chosen) {
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < columns.size(); ++position) {
    if (is_named(columns[position].original_name) &&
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

bool warn_if_repeated(const Column& ids, const std::vector<Role>& roles, Findings& findings) {
  std::unordered_map<std::string_view, int> first_row;
  first_row.reserve(ids.size());
  for (std::size_t index = 0; index < ids.size(); ++index) {
    const std::string_view id = ids.cells[index];
    if (roles[index] == Role::left_out || is_missing_marker(id)) continue;
    const auto [first, fresh] = first_row.try_emplace(id, ids.rows[index]);
    if (fresh) continue;
    // The id itself stays out of the message, which is saved with results that get shared.
    findings.warnings.push_back(
        concat({"Column ", quote(ids.info.name), " has the same value in rows ",
                std::to_string(first->second), " and ", std::to_string(ids.rows[index]),
                ". The test takes each row as a separate unit. If the file has several rows for "
                "each unit (long format), keep one for each."}));
    return true;
  }
  return false;
}

void warn_of_groupings(const std::vector<ColumnInfo>& columns,
                       const std::vector<std::size_t>& chosen, Findings& findings) {
  std::vector<std::string> names;
  for (const std::size_t position : columns_named(names_grouping, columns, chosen)) {
    names.push_back(columns[position].name);
  }
  if (names.empty()) return;
  findings.warnings.push_back(
      concat({names.size() == 1 ? "Column " : "Columns ", quote_list(names),
              " may hold blocks, strata or clusters. The test does not model them: its guarantee "
              "holds only if units were assigned one by one, in a single lottery."}));
}

}  // namespace arate::importing
