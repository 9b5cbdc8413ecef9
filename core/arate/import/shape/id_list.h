#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "arate/import/shape/cell_meaning.h"
#include "arate/import/values/numbering.h"

namespace arate::importing {

/// The ids of a dataset that has one row for each unit.
class IdList {
 public:
  struct Found {
    /// The index of its row.
    std::optional<std::uint32_t> unit{};
    bool exact = false;
    /// It is written like none of the ids, but loosely like several.
    bool ambiguous = false;
  };

  IdList() = default;
  /// Makes one pass. It is a problem if an id is blank or repeated.
  IdList(Dataset& dataset, std::size_t id, Messages& messages);

  std::size_t size() const { return rows_.size(); }
  int rows() const { return rows_read_; }
  Found find(const ColumnInfo& column, std::string_view cell) const;

 private:
  static constexpr std::uint32_t kSeveral = UINT32_MAX;

  bool literal_ = false;
  Numbering exact_;
  /// Each id's row number.
  std::vector<int> rows_;
  Numbering loose_;
  /// The unit with each loose id, or kSeveral.
  std::vector<std::uint32_t> owners_;
  int rows_read_ = 0;
};

}  // namespace arate::importing
