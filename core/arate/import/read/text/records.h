#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/import.h"

namespace arate::importing {

/// Splits delimited text into rows and cells, one row at a time and without copying.
/// A copy of it is a bookmark.
class Records {
 public:
  Records(std::string_view text, Delimiter delimiter);

  /// Moves to the next row, empty or not. False at the end.
  bool next();

  /// Where the row starts in the text.
  std::size_t offset() const { return row_start_; }
  double share_read() const { return static_cast<double>(at_) / text_.size(); }
  /// Reads again the row that had this offset and number.
  void go_to(std::size_t offset, int row);

  /// As a spreadsheet numbers it: a line break inside quotes starts no new row.
  int row() const { return row_; }
  bool is_space_separated() const { return delimiter_ == ' '; }
  std::size_t width() const { return width_; }
  /// The width without the blank cells at the row's end; 0 for an empty row.
  std::size_t used_width() const;
  /// Unquoted and trimmed, and blank past the row's end. Valid until the next call.
  std::string_view cell(std::size_t column) {
    if (column >= width_) return {};
    return fields_.empty() ? trim(plain_cell(column)) : unquoted_cell(column);
  }
  bool is_quoted(std::size_t column) const {
    return column < fields_.size() && fields_[column].quoting != Quoting::none;
  }

  /// A cell opens a quote that nothing closes, so where the row ends is anyone's guess.
  bool has_unclosed_quote() const { return unclosed_quote_; }
  /// A quoted cell spans lines with so many delimiters that they may be rows.
  bool may_hide_rows(std::size_t columns) const;

 private:
  /// How quotes inside a quoted cell are written: R's write.table uses backslashes.
  enum class Quoting { none, doubled, backslash };
  struct Field {
    std::string_view text;
    Quoting quoting = Quoting::none;
  };

  /// Each moves past the row and the first character of its line end.
  bool take_plain_row();
  void take_any_row();
  std::string_view plain_cell(std::size_t column) const {
    return {text_.data() + starts_[column], starts_[column + 1] - starts_[column] - 1};
  }
  std::string_view unquoted_cell(std::size_t column);
  bool ends_field(std::size_t at) const;
  std::size_t end_of_field(std::size_t from) const;
  std::size_t skip_padding(std::size_t from) const;
  std::size_t closing_quote(std::size_t opening, Quoting quoting) const;
  void read_field();

  std::string_view text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::size_t row_start_ = 0;
  int row_ = 0;
  std::size_t width_ = 0;
  /// Empty for a row with no quotes. It has only where its cells start, and where one more would.
  std::vector<Field> fields_;
  std::vector<std::uint32_t> starts_;
  bool unclosed_quote_ = false;
  std::string unescaped_;
};

struct SampleRow {
  int row = 0;
  std::size_t width = 0;
  std::size_t used_width = 0;
  bool starts_quoted = false;
  /// The first cells only, each shortened if long.
  std::vector<std::string> cells{};
};

/// The next rows that are not empty: enough of them to guess a file's layout from.
std::vector<SampleRow> sample_rows(Records records);

}  // namespace arate::importing
