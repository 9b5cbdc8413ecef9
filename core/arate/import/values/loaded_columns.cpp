#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

void Cells::push_back(std::string_view cell) {
  text_ += cell;
  starts_.push_back(static_cast<std::uint32_t>(text_.size()));
}

std::shared_ptr<void>& Memo::slot_for(std::type_index type, const Key& key) {
  return results_[{type, key}];
}

LoadedColumns::LoadedColumns(Dataset& dataset, const std::vector<std::size_t>& positions,
                             const std::function<void()>& also)
    : dataset_(&dataset) {
  bool from_roster = false;
  for (const std::size_t position : positions) {
    cells_.try_emplace(position);
    from_roster |= dataset.columns()[position].in_roster;
  }
  std::vector<std::pair<std::size_t, Cells*>> in_order;
  in_order.reserve(cells_.size());
  for (auto& [position, cells] : cells_) in_order.emplace_back(position, &cells);
  for (dataset.rewind(); dataset.next();) {
    rows_->push_back(dataset.row());
    if (from_roster) roster_rows_.push_back(dataset.roster_row());
    for (const auto& [position, cells] : in_order) cells->push_back(dataset.cell(position));
    if (also) also();
  }
}

Column LoadedColumns::at(std::size_t position) const {
  const ColumnInfo& info = dataset_->columns()[position];
  return {position, info, cells_.at(position), info.in_roster ? roster_rows_ : *rows_,
          memos_[position]};
}

std::vector<Column> LoadedColumns::at(const std::vector<std::size_t>& positions) const {
  std::vector<Column> columns;
  columns.reserve(positions.size());
  for (const std::size_t position : positions) columns.push_back(at(position));
  return columns;
}

}  // namespace arate::importing
