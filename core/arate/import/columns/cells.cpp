#include "arate/import/columns/cells.h"

namespace arate::importing {

void Cells::push_back(std::string_view cell) {
  text_ += cell;
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
}

LoadedColumns::LoadedColumns(Table& table, const std::vector<std::size_t>& positions)
    : table_(&table) {
  bool from_roster = false;
  for (const std::size_t position : positions) {
    cells_.try_emplace(position);
    from_roster |= table.columns()[position].in_roster;
  }
  for (table.rewind(); table.next();) {
    rows_.push_back(table.row());
    if (from_roster) roster_rows_.push_back(table.roster_row());
    for (auto& [position, cells] : cells_) cells.push_back(table.cell(position));
  }
}

Column LoadedColumns::at(std::size_t position) const {
  const ColumnInfo& info = table_->columns()[position];
  return {position, info, cells_.at(position), info.in_roster ? roster_rows_ : rows_};
}

}  // namespace arate::importing
