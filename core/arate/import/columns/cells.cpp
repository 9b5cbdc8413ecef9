#include "arate/import/columns/cells.h"

namespace arate::importing {

void Cells::push_back(std::string_view cell) {
  text_ += cell;
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
}

LoadedColumns::LoadedColumns(Table& table, const std::vector<std::size_t>& positions)
    : table_(&table) {
  for (const std::size_t position : positions) cells_.try_emplace(position);
  for (table.rewind(); table.next();) {
    rows_.push_back(table.row());
    for (auto& [position, cells] : cells_) cells.push_back(table.cell(position));
  }
}

Column LoadedColumns::at(std::size_t position) const {
  return {position, table_->columns()[position], cells_.at(position), rows_};
}

}  // namespace arate::importing
