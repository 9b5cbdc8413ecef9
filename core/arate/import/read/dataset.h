#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/files.h"
#include "arate/import/import.h"
#include "arate/import/messages.h"

namespace arate::importing {

struct SheetName {
  std::string name;
  bool hidden = false;
};

/// A guess that had a rival: the option that overrides it, and a sentence that says so.
struct RiskyGuess {
  std::string option;
  std::string remark;
};

/// Delimited text, or a workbook's sheet, which is read as such.
struct TextFormat {
  Delimiter delimiter = Delimiter::comma;
  Encoding encoding = Encoding::utf8;
  int header_row = 1;
  int first_data_row = 2;
  /// A workbook's sheets, and the one that is read.
  std::vector<SheetName> sheets{};
  std::optional<std::string> sheet{};
  std::optional<RiskyGuess> risky_guess{};
};

struct StataFormat {
  int release = 0;
};

struct SpssFormat {};

/// Columns in memory.
struct ColumnsFormat {};

/// A file's format, as far as it has been made out.
using FileFormat = std::variant<std::monostate, TextFormat, StataFormat, SpssFormat, ColumnsFormat>;

/// Stata's or SPSS's labels, by the text of the value.
using ValueLabels = std::map<std::string, std::string, std::less<>>;

struct ColumnInfo {
  /// Distinct within its dataset, and never empty.
  std::string name;
  /// As in the file, where it may be blank or shared with another column.
  std::string original_name;
  std::string label{};
  /// The file stores numbers here, so the cells' text has no local convention.
  bool numeric = false;
  std::shared_ptr<const ValueLabels> value_labels{};
  /// The file stores them as floats, which hold about seven digits.
  bool single_precision = false;
  /// Texts or categories in memory, which mean just what they say: none is a missing value or a
  /// number, and no two are spellings of one value.
  bool literal = false;

  /// Its cells come from the roster; and the data file has no such column.
  bool in_roster = false;
  bool only_in_roster = false;
  /// For the roster's columns, what `points_are_decimal` says of that file.
  std::optional<bool> trust_points{};
  /// It is another column as the baseline's row or the roster has it, and is used only if named.
  bool is_twin = false;
  /// In long data, the twin that holds this column's values at the baseline.
  std::optional<std::size_t> baseline_twin{};

  bool is_missing(std::string_view cell) const {
    return cell.empty() || (!literal && is_missing_marker(cell));
  }
  /// Under either decimal mark.
  bool is_number(std::string_view cell) const { return !literal && reads_as_number(cell); }
  /// The value's label, or else the value.
  std::string_view label_of(std::string_view value) const;
  /// What a number would read as after being stored here: 99999999 in a float is 100000000.
  double as_stored(double number) const;
};

/// Rows of data, read in passes so that only the columns in use are ever held. It refers to the
/// `Contents` that it was opened from, which must outlive it.
class Dataset {
 public:
  using Place = std::uint64_t;

  virtual ~Dataset() = default;

  const std::vector<ColumnInfo>& columns() const { return columns_; }

  /// Starts a pass, before the first row.
  virtual void rewind() = 0;
  virtual bool next() = 0;
  /// To return to a row, so that rows can be regrouped and filtered without being copied.
  virtual Place place() const = 0;
  virtual void go_to(Place place) = 0;
  /// During a pass: a guess at the number of rows in all, to reserve room by. 0 if there is none.
  virtual std::size_t likely_rows() const { return 0; }
  /// The row's number, as the program that wrote the file would show it.
  virtual int row() const = 0;
  /// The unit's row in the roster, as `row_name` takes it, if there is a roster.
  virtual int roster_row() const { return row(); }
  /// The row's cells from this column on are blank.
  virtual std::size_t width() const = 0;
  /// UTF-8, trimmed and composed unless the column is `literal`. Valid until the next call.
  virtual std::string_view cell(std::size_t column) = 0;
  bool is_missing(std::size_t column) { return columns_[column].is_missing(cell(column)); }
  /// Says what was irregular about the rows in the last whole pass.
  virtual void report(Messages& /*messages*/) const {}
  /// After a whole pass that read the column for `option`: says where a unit's rows or files
  /// disagree on it.
  virtual void report_column(std::size_t /*column*/, const std::string& /*option*/,
                             Messages& /*messages*/) const {}
  /// Says that the column was measured after treatment, so that no other row or file of a unit may
  /// stand in for the one that holds its outcome.
  virtual void mark_outcome(std::size_t /*column*/) {}

 protected:
  /// Gives each column its `name`, from its `original_name`.
  void set_columns(std::vector<ColumnInfo> columns);

 private:
  std::vector<ColumnInfo> columns_;
};

/// Calls `visit(column, cell)` for the cells of a sample of rows, and returns the number of those.
template <typename Visit>
int sample_cells(Dataset& dataset, Visit visit) {
  // Files are often sorted by arm, so the sample runs to the end. Its step is a prime, to stay
  // out of step with arms that alternate.
  constexpr int kLeadingRows = 2000;
  constexpr int kStep = 101;
  int sampled = 0;
  dataset.rewind();
  for (int index = 0; dataset.next(); ++index) {
    if (index >= kLeadingRows && index % kStep != 0) continue;
    ++sampled;
    for (std::size_t column = 0; column < dataset.width(); ++column)
      visit(column, dataset.cell(column));
  }
  return sampled;
}

/// A header cell as a column's `original_name`.
std::string name_in(std::string_view cell);

/// Whether a name may be one that was made up for an unnamed or twice-named column.
bool is_positional(std::string_view name);

/// Opens a file of any kind that can be read, or throws ImportError. Sets `format` even then, if
/// it got that far, so that the user can see which guess to correct.
std::unique_ptr<Dataset> open_dataset(const Contents& contents, const ImportOptions& options,
                                      FileFormat& format, Messages& messages);

/// Adds to the first problem that a wrong guess at the delimiter or the sheet could cause, to say
/// so.
void mention_guesses(const FileFormat& format, Messages& messages);

}  // namespace arate::importing
