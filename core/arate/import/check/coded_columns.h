#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "arate/import/values/numbering.h"

namespace arate::importing {

/// A column as one small number for each row. Of more than kMost distinct values it keeps a share,
/// chosen by hash and each with all its rows; so memory is bounded, and the order of the rows does
/// not matter. Of that many measurements, such as 0.4271, it keeps nothing.
class CodedColumn {
 public:
  static constexpr std::size_t kMost = 2048;
  /// Codes below these index the values.
  static constexpr std::uint16_t kNotKept = UINT16_MAX - 1;
  static constexpr std::uint16_t kBlank = UINT16_MAX;

  /// In a `literal` column, only an empty cell is blank.
  explicit CodedColumn(bool literal = false) : literal_(literal) {}

  /// False once it has given up.
  bool add(std::string_view cell) {
    const auto known = seen_.find(cell);
    if (!known) return add_unseen(cell);
    codes_.push_back(code_of_seen_[*known]);
    return true;
  }
  void give_up();
  void reserve(std::size_t rows) { codes_.reserve(rows); }

  std::uint16_t operator[](std::size_t row) const {
    return row < codes_.size() ? codes_[row] : given_up_ ? kNotKept : kBlank;
  }
  /// The number of distinct values that are kept, and the text of each.
  std::size_t count() const { return spellings_.size(); }
  std::string_view value(std::size_t code) const { return seen_[spellings_[code]]; }
  std::size_t blanks() const;
  /// Whether every value is kept.
  bool whole() const { return highest_ == UINT64_MAX && !given_up_; }
  bool given_up() const { return given_up_; }

 private:
  bool add_unseen(std::string_view cell);
  std::uint16_t code_of_unseen(std::string_view cell);
  void thin_out();

  std::vector<std::uint16_t> codes_;
  /// The cells seen, with the spellings of a blank; each one's code; and each code's cell.
  Numbering seen_;
  std::vector<std::uint16_t> code_of_seen_;
  std::vector<std::uint32_t> spellings_;
  std::uint64_t highest_ = UINT64_MAX;
  bool given_up_ = false;
  bool literal_;
};

/// What the checks know of a dataset's columns. It is filled during the pass that loads the chosen
/// columns, since each further pass would cost as much again.
class CodedColumns {
 public:
  CodedColumns() = default;
  /// Twins, and the columns at `skipped`, stay blank.
  CodedColumns(const Dataset& dataset, const std::vector<std::size_t>& skipped);

  /// Takes the row that the dataset stands on.
  void add_row(Dataset& dataset);

  std::size_t rows() const { return rows_; }
  std::size_t size() const { return columns_.size(); }
  const CodedColumn& operator[](std::size_t position) const { return columns_[position]; }

 private:
  std::vector<CodedColumn> columns_;
  std::vector<std::size_t> open_;
  std::size_t rows_ = 0;
};

}  // namespace arate::importing
