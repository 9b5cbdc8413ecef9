#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <typeindex>
#include <utility>
#include <vector>

#include "arate/import/pace.h"
#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Results that a study's comparisons share. Each is known by its type, which the one place that
/// makes it keeps to itself, and by the positions of the columns that it is about.
class Memo {
 public:
  using Key = std::vector<std::size_t>;

  /// What `make` returned when it was first called.
  template <typename Make>
  auto& once(Make make, const Key& key = {}) {
    using Result = decltype(make());
    std::shared_ptr<void>& slot = slot_for(typeid(Result), key);
    if (!slot) slot = std::make_shared<Result>(make());
    return *static_cast<Result*>(slot.get());
  }

 private:
  std::shared_ptr<void>& slot_for(std::type_index type, const Key& key);

  std::map<std::pair<std::type_index, Key>, std::shared_ptr<void>> results_;
};

/// Indices of rows, in order.
using Indices = std::vector<std::uint32_t>;

/// What the test makes of a row.
enum class Role : std::uint8_t { undecided, treated, control, left_out };

/// One column's cells, packed end to end.
class Cells {
 public:
  void push_back(std::string_view cell);
  std::string_view operator[](std::size_t index) const {
    return {text_.data() + starts_[index], starts_[index + 1] - starts_[index]};
  }

 private:
  std::string text_;
  std::vector<std::uint32_t> starts_{0};
};

/// A loaded column, with what is needed to point at its cells in a message.
struct Column {
  std::size_t position;
  const ColumnInfo& info;
  const Cells& cells;
  const std::vector<int>& rows;
  /// What has been made of these cells, whichever arms are compared.
  Memo& memo;

  std::size_t size() const { return rows.size(); }
  bool is_missing(std::size_t index) const { return info.is_missing(cells[index]); }
};

/// The columns in use, read in one pass over a dataset.
class LoadedColumns {
 public:
  /// `also` is called at each row, for whoever else needs a pass.
  LoadedColumns(Dataset& dataset, const std::vector<std::size_t>& positions,
                const std::function<void()>& also = {});

  /// Each data row's number. The list can outlive the cells.
  std::shared_ptr<const std::vector<int>> rows() const { return rows_; }
  Column at(std::size_t position) const;
  std::optional<Column> at(std::optional<std::size_t> position) const {
    return position ? std::optional(at(*position)) : std::nullopt;
  }
  std::vector<Column> at(const std::vector<std::size_t>& positions) const;

 private:
  const Dataset* dataset_;
  std::shared_ptr<std::vector<int>> rows_ = std::make_shared<std::vector<int>>();
  /// Empty unless a column is the roster's.
  std::vector<int> roster_rows_;
  std::map<std::size_t, Cells> cells_;
  mutable std::map<std::size_t, Memo> memos_;
};

}  // namespace arate::importing
