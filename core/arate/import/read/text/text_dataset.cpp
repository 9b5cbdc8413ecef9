#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/option_names.h"
#include "arate/import/read/dataset.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/encoding.h"
#include "arate/import/read/text/guesses.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {
namespace {

/// Moves to `last_row`, and returns the rows passed that had something in them.
RowTally skip_through(Records& records, int last_row) {
  RowTally skipped;
  while (records.row() < last_row && records.next()) {
    if (records.used_width() > 0) skipped.add(records.row());
  }
  return skipped;
}

/// R's write.table gives the row names no heading, so each row has a cell more than the header.
bool has_row_names(const std::vector<SampleRow>& data, std::size_t names, Delimiter delimiter) {
  std::set<std::string_view> distinct;
  bool last_is_used = false;
  for (const auto& row : data) {
    // With commas and no quotes, the extra cell is more likely the rest of a number like 0,9.
    if (row.width != names + 1 || (delimiter == Delimiter::comma && !row.starts_quoted) ||
        !distinct.insert(row.cells[0]).second) {
      return false;
    }
    last_is_used |= row.used_width == row.width;
  }
  return last_is_used;
}

std::vector<std::string> read_names(Records& records, int header_row, Messages& messages) {
  const RowTally titles = skip_through(records, header_row - 1);
  if (!records.next() || records.used_width() == 0) {
    throw ImportError(concat("Row ", std::to_string(header_row),
                             " is empty, so it cannot be the row of column names."),
                      {"header_row"});
  }
  check_column_count(records.width());
  if (!titles.empty()) {
    messages.notes.push_back(concat("The column names are in row ", std::to_string(header_row),
                                    ". Skipped above them: ", titles.describe(), "."));
  }
  std::vector<std::string> names;
  for (std::size_t column = 0; column < records.width(); ++column) {
    names.emplace_back(records.cell(column));
  }
  return names;
}

/// Finds the header and the first row of data, sets them in `format`, and returns the columns'
/// names. Moves `records` from the start of the text to just before the data.
std::vector<std::string> find_data_start(Records& records, const ImportOptions& options,
                                         TextFormat& format, Messages& messages) {
  format.header_row = options.header_row ? *options.header_row : guess_header_row(records, options);
  if (format.header_row < 0) {
    throw ImportError("The header row must be a row's number, or 0 if the file has no header.",
                      {"header_row"});
  }
  std::vector<std::string> names;
  if (format.header_row > 0) names = read_names(records, format.header_row, messages);

  format.first_data_row = format.header_row > 0 ? guess_first_data_row(records) : 1;
  if (options.first_data_row) format.first_data_row = *options.first_data_row;
  if (format.first_data_row <= format.header_row) {
    throw ImportError(concat("The first row of data must come after the header, so be at least ",
                             std::to_string(format.header_row + 1), "."),
                      {"first_data_row", "header_row"});
  }
  const RowTally skipped = skip_through(records, format.first_data_row - 1);
  if (!skipped.empty()) {
    messages.notes.push_back(
        concat("Skipped before the data: ", skipped.describe(),
               options.first_data_row ? "." : ", which Qualtrics adds to describe the columns."));
  }

  const auto data = sample_rows(records);
  if (format.header_row == 0) {
    for (const auto& row : data) names.resize(std::max(names.size(), row.width));
    check_column_count(names.size());
    if (!options.header_row && names.size() > 1) {
      messages.warnings.emplace_back(
          "No row of column names was found, so every row is read as data, and the columns are "
          "called \"column 1\", \"column 2\" and so on. If there is one, set the header row.");
    }
  } else if (has_row_names(data, names.size(), format.delimiter)) {
    names.emplace(names.begin());
    messages.notes.emplace_back(
        "Each row has one more cell than the header, so the first is read as R's row name.");
  }
  return names;
}

/// The file as UTF-8. It is copied, into `storage`, only if it is not that already.
std::string_view decoded(std::string_view bytes, Encoding encoding, bool valid_utf8,
                         std::string& storage, Messages& messages) {
  std::string_view text = bytes;
  if (encoding != Encoding::utf8 || !valid_utf8) {
    storage = decode(bytes, encoding);
    text = storage;
    if (text.find(kReplacement) != std::string_view::npos) {
      messages.warnings.push_back(
          concat("Some characters are not valid ", name_of(encoding),
                 " and are shown as \uFFFD. If names look wrong, set the encoding, or save the "
                 "file as UTF-8."));
    }
  }
  while (text.starts_with("\uFEFF")) text.remove_prefix(3);
  // Old programs end a file with Ctrl-Z, or pad it with zeros.
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.remove_suffix(1);
  // Text copied from a chat or a notebook may come fenced. The opening fence passes as a title.
  if (text.starts_with("```") && trim(text).ends_with("\n```"))
    text = text.substr(0, text.rfind("```"));
  return text;
}

void check_is_text(std::string_view text) {
  const std::size_t zero = text.find('\0');
  if (zero == std::string_view::npos) return;
  const auto line = 1 + std::count(text.begin(), text.begin() + zero, '\n');
  throw ImportError(
      concat("This file is not text or a Stata, SPSS or Excel file, or it is damaged: line ",
             std::to_string(line),
             " has a zero byte. Save the data as CSV again, or set the encoding if it is UTF-16."),
      {"encoding"});
}

class TextDataset : public Dataset {
 public:
  TextDataset(std::string_view bytes, const ImportOptions& options, FileFormat& file_format,
              Messages& messages) {
    ascii_ = is_ascii(bytes);
    const bool valid_utf8 = ascii_ || is_utf8(bytes);
    const Encoding encoding =
        options.encoding ? *options.encoding : detect_encoding(bytes, valid_utf8);
    std::string_view text = decoded(bytes, encoding, valid_utf8, storage_, messages);
    // UTF-16 can be made of such bytes alone.
    ascii_ &= encoding == Encoding::utf8;
    if (trim(text).empty()) throw ImportError("The file is empty.");
    auto& format = file_format.emplace<TextFormat>(TextFormat{.encoding = encoding});
    check_is_text(text);
    const auto declared = take_declared_delimiter(text);
    const auto delimiter = options.delimiter ? options.delimiter : declared;
    format.delimiter = delimiter ? *delimiter : guess_delimiter(text, format.risky_guess);
    find_columns(text, {}, options, format, messages);
  }

  TextDataset(std::string csv, const std::vector<bool>& numeric, const ImportOptions& options,
              TextFormat& format, Messages& messages)
      : storage_(is_utf8(csv) ? std::move(csv) : decode(csv, Encoding::utf8)) {
    std::string_view text = storage_;
    take_declared_delimiter(text);
    find_columns(text, numeric, options, format, messages);
  }

  void rewind() override {
    records_ = start_;
    pass_ = {};
  }

  bool next() override {
    const int previous = records_.row();
    while (records_.next()) {
      if (records_.used_width() == 0) continue;
      // Empty rows are worth a mention only between rows of data.
      for (int empty = previous + 1; pass_.rows > 0 && empty < row(); ++empty) {
        pass_.empty.add(empty);
      }
      ++pass_.rows;
      check_row_count(pass_.rows);
      check_shape();
      return true;
    }
    whole_ = pass_;
    return false;
  }

  std::size_t likely_rows() const override {
    return static_cast<std::size_t>(
        std::min<double>(1.02 * pass_.rows / records_.share_read(), kMostRows));
  }
  int row() const override { return records_.row(); }
  std::size_t width() const override { return std::min(records_.width(), columns().size()); }
  std::string_view cell(std::size_t column) override {
    const std::string_view text = records_.cell(column);
    if (ascii_ || !may_need_composing(text)) return text;
    return cell_ = composed(text);
  }
  Place place() const override { return Place{records_.offset()} << 32 | row(); }
  void go_to(Place place) override { records_.go_to(place >> 32, static_cast<int>(place)); }

  void report(Messages& messages) const override {
    const std::size_t last = columns().size() - 1;
    const std::string expected = count_of(columns().size(), "column");
    if (!whole_.unclosed.empty()) {
      messages.add_problem(concat("A quotation mark opens a cell but does not close it in ",
                                  whole_.unclosed.describe(), ". Close it or remove it."));
      messages.flag(whole_.unclosed, last, "Unclosed quotation mark in this row");
    }
    if (!whole_.overfull.empty()) {
      messages.add_problem(
          concat("There are more cells than the ", expected, " in ", whole_.overfull.describe(),
                 ". A value that holds the delimiter, as 0,9 does in a comma-separated file, must "
                 "be in quotes. Correct the file, or set the delimiter or the header row."),
          {"delimiter", "header_row"});
      messages.flag(whole_.overfull, last, "Too many cells in this row");
    }
    if (!whole_.shorter.empty() && records_.is_space_separated()) {
      messages.add_problem(
          concat("There are fewer cells than the ", expected, " in ", whole_.shorter.describe(),
                 ". With spaces between cells, a missing value cannot be left blank: write NA, or "
                 "save the file as CSV."),
          {"delimiter"});
      messages.flag(whole_.shorter, last, "Too few cells in this row");
    } else if (!whole_.shorter.empty()) {
      messages.warnings.push_back(
          concat("There are fewer cells than the ", expected, " in ", whole_.shorter.describe(),
                 ". The last cells are read as blank; check that no other cell was lost."));
    }
    if (!whole_.padded.empty() && whole_.padded.count() < whole_.rows) {
      messages.warnings.push_back(
          concat("There are extra, blank cells at the end of ", whole_.padded.describe(),
                 ". Check that a delimiter inside a value has not shifted the cells."));
    }
    if (!whole_.hiding.empty()) {
      messages.warnings.push_back(
          concat("A quoted cell spans several lines in ", whole_.hiding.describe(),
                 ". Check that stray quotation marks have not joined rows together."));
    }
    if (!whole_.empty.empty()) {
      messages.notes.push_back(concat("Skipped as empty: ", whole_.empty.describe(), "."));
    }
  }

 private:
  struct Pass {
    std::size_t rows = 0;
    RowTally empty, unclosed, overfull, padded, shorter, hiding;
  };

  void find_columns(std::string_view text, const std::vector<bool>& numeric,
                    const ImportOptions& options, TextFormat& format, Messages& messages) {
    records_ = start_ = Records(text, format.delimiter);
    std::vector<ColumnInfo> columns;
    for (auto& name : find_data_start(start_, options, format, messages)) {
      columns.push_back(
          {"", std::move(name), "", columns.size() < numeric.size() && numeric[columns.size()]});
    }
    set_columns(std::move(columns));
  }

  void check_shape() {
    const std::size_t expected = columns().size();
    if (records_.has_unclosed_quote()) {
      pass_.unclosed.add(row());
    } else if (records_.used_width() > expected) {
      pass_.overfull.add(row());
    } else if (records_.width() > expected) {
      pass_.padded.add(row());
    } else if (records_.width() < expected &&
               (records_.is_space_separated() ||
                !columns()[records_.width()].original_name.empty())) {
      pass_.shorter.add(row());
    }
    if (records_.may_hide_rows(expected)) pass_.hiding.add(row());
  }

  std::string storage_;
  std::string cell_;
  bool ascii_ = false;
  Records start_{"", Delimiter::comma};
  Records records_ = start_;
  Pass pass_;
  /// The last that reached the end.
  Pass whole_;
};

}  // namespace

std::unique_ptr<Dataset> open_text(std::string_view bytes, const ImportOptions& options,
                                   FileFormat& format, Messages& messages) {
  return std::make_unique<TextDataset>(bytes, options, format, messages);
}

std::unique_ptr<Dataset> open_sheet_text(std::string csv, const std::vector<bool>& numeric,
                                         const ImportOptions& options, TextFormat& format,
                                         Messages& messages) {
  return std::make_unique<TextDataset>(std::move(csv), numeric, options, format, messages);
}

}  // namespace arate::importing
