#include "arate/import/read/excel/excel_dataset.h"

#include <algorithm>
#include <set>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/dataset.h"
#include "arate/import/read/excel/sheet_text.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/guesses.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {
namespace {

const Sheet& sheet_named(const Workbook& book, const std::string& name) {
  const Sheet* loose = nullptr;
  std::vector<std::string> names;
  for (const Sheet& sheet : book.sheets) {
    if (sheet.name == name) return sheet;
    if (fold(sheet.name) == fold(name)) loose = &sheet;
    names.push_back(sheet.name);
  }
  if (loose != nullptr) return *loose;
  throw ImportError(concat("The workbook has no sheet called ", quote(name), ". ",
                           did_you_mean(name, names), "Its sheets are ", quote_list(names), "."),
                    {"sheet"});
}

/// Why a sheet may be the one with the data, from the weakest reason to the strongest.
enum class SheetFit { empty, has_rows, has_units, has_named_columns };

/// Whether the rows look like units: they have an id, or arms and numbers. Notes, a codebook and a
/// table of totals lack one or the other.
bool lists_units(const std::vector<std::string>& names, const std::vector<SampleRow>& rows) {
  bool arms = false;
  bool numbers = false;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (names_unit_id(names[column]) && names.size() > 1) return true;
    std::set<std::string_view> values;
    std::size_t filled = 0;
    std::size_t measured = 0;
    for (const SampleRow& row : rows) {
      if (column >= row.cells.size() || is_missing_marker(row.cells[column])) continue;
      const std::string& cell = row.cells[column];
      ++filled;
      values.insert(cell);
      measured += parse_either_way(cell) || yes_or_no(cell).has_value() ? 1 : 0;
    }
    numbers |= 2 * measured > filled;
    // A sheet that is sorted by arm may show only one of them in its first rows.
    const bool few = !values.empty() && values.size() <= 2 && filled >= 4;
    arms |= few || (names_treatment(names[column]) != NameMatch::none && values.size() < filled);
  }
  return arms && numbers;
}

SheetFit fit_of(const SheetText& sheet, const ImportOptions& options) {
  if (sheet.rows < 2) return SheetFit::empty;
  std::string_view text = sheet.csv;
  take_declared_delimiter(text);
  Records records(text, Delimiter::comma);
  const int header = options.header_row ? *options.header_row : guess_header_row(records, options);
  while (records.row() < header && records.next()) continue;
  std::vector<std::string> names(sheet.numeric.size());
  std::set<std::string> keys;
  for (std::size_t column = 0; column < names.size(); ++column) {
    names[column] = name_in(records.cell(column));
    keys.insert(name_key(names[column]));
  }
  const auto has = [&](const std::string& name) {
    return is_positional(name) || keys.count(name_key(name)) > 0;
  };
  std::vector<std::string> wanted = options.outcomes;
  // With an id, the arms may be in a roster.
  if (const auto& key = options.id ? options.id : options.treatment) wanted.push_back(*key);
  if (!wanted.empty() && std::all_of(wanted.begin(), wanted.end(), has)) {
    return SheetFit::has_named_columns;
  }
  return lists_units(names, sample_rows(records)) ? SheetFit::has_units : SheetFit::has_rows;
}

SheetText guess_sheet(const Workbook& book, const ImportOptions& options, TextFormat& format) {
  const bool named = options.treatment || options.id || !options.outcomes.empty();
  const SheetFit enough = named ? SheetFit::has_named_columns : SheetFit::has_units;
  SheetFit best = SheetFit::empty;
  SheetText best_text;
  std::vector<std::string> leaders;
  std::uint64_t unpacked = 0;
  for (const Sheet& sheet : book.sheets) {
    if (sheet.hidden) continue;
    unpacked += book.archive.size_of(sheet.part);
    if (best != SheetFit::empty && unpacked > kMostUnpackedBytes) break;
    check_unpacked_size(unpacked);
    SheetText text = read_sheet(book, sheet, Spelling::exact);
    const SheetFit fit = fit_of(text, options);
    if (fit == best) leaders.push_back(sheet.name);
    if (fit <= best) continue;
    const bool is_first = std::exchange(best, fit) == SheetFit::empty;
    best_text = std::move(text);
    leaders = {sheet.name};
    // People put the sheet that matters first, so a later one is no rival to it.
    if (is_first && fit >= enough) break;
  }
  if (best == SheetFit::empty) {
    throw ImportError("No visible sheet of this workbook has rows of data.", {"sheet"});
  }
  if (best >= SheetFit::has_units && leaders.size() > 1) {
    throw ImportError(concat("Several sheets of this workbook could hold the trial: ",
                             quote_list(leaders), ". Choose the sheet with a row for each unit."),
                      {"sheet"});
  }
  format.sheet = leaders[0];
  return best_text;
}

/// Reads the sheet that the options name, or else the one with the data, and sets `format.sheet`.
/// Throws ImportError, listing the sheets, when it is unclear which that is.
SheetText choose_sheet(const Workbook& book, const ImportOptions& options, TextFormat& format,
                       Messages& messages) {
  if (options.sheet) {
    const Sheet& sheet = sheet_named(book, *options.sheet);
    format.sheet = sheet.name;
    SheetText text = read_sheet(book, sheet, Spelling::exact);
    if (text.rows > 0) return text;
    throw ImportError("The sheet " + quote(sheet.name) + " is empty. Choose another.", {"sheet"});
  }
  SheetText text = guess_sheet(book, options, format);
  if (book.sheets.size() == 1) return text;
  const std::string chosen = format.sheet.value_or("");
  messages.notes.push_back(concat("Of the workbook's ", count_of(book.sheets.size(), "sheet"), ", ",
                                  quote(chosen), " is read: the first visible one with data."));
  std::vector<std::string> others;
  for (const Sheet& sheet : book.sheets) {
    if (sheet.name != chosen) others.push_back(sheet.name);
  }
  format.risky_guess = {
      "sheet", concat("The sheet ", quote(chosen), " was a guess, and the workbook also has ",
                      quote_list(others), ". If it is the wrong one, choose the sheet.")};
  return text;
}

}  // namespace

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

std::unique_ptr<Dataset> open_excel(std::string_view bytes, const ImportOptions& options,
                                    FileFormat& file_format, Messages& messages) {
  const Workbook book = open_workbook(bytes);
  auto& format = file_format.emplace<TextFormat>();
  for (const Sheet& sheet : book.sheets) format.sheets.push_back({sheet.name, sheet.hidden});
  SheetText text = choose_sheet(book, options, format, messages);
  return open_sheet_text(std::move(text.csv), text.numeric, options, format, messages);
}

}  // namespace arate::importing
