#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// What part a row plays in the test.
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

  std::size_t size() const { return rows.size(); }
  bool is_missing(std::size_t index) const { return info.is_missing(cells[index]); }
};

/// The columns in use, read in one pass over a dataset.
class LoadedColumns {
 public:
  /// `also` is called at each row, for whoever else needs a pass.
  LoadedColumns(Dataset& dataset, const std::vector<std::size_t>& positions,
                const std::function<void()>& also = {});

  /// Each data row's number.
  const std::vector<int>& rows() const { return rows_; }
  Column at(std::size_t position) const;
  std::optional<Column> at(std::optional<std::size_t> position) const {
    return position ? std::optional(at(*position)) : std::nullopt;
  }
  std::vector<Column> at(const std::vector<std::size_t>& positions) const;

 private:
  const Dataset* dataset_;
  std::vector<int> rows_;
  /// Empty unless a column is the roster's.
  std::vector<int> roster_rows_;
  std::map<std::size_t, Cells> cells_;
};

}  // namespace arate::importing
