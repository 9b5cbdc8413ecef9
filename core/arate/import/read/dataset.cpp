#include "arate/import/read/dataset.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/import.h"
#include "arate/import/read/excel/excel_dataset.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  std::string_view signature;
  std::string_view advice;
  std::size_t offset = 0;
};

#define ARATE_FROM_R                                                          \
  "In R, for an .rds file, run: write.csv(readRDS(\"FILE\"), \"trial.csv\") " \
  "or for an .RData file: write.csv(get(load(\"FILE\")[1]), \"trial.csv\")"
constexpr std::string_view kFromR = "This is one of R's own files. " ARATE_FROM_R;
constexpr std::string_view kCompressed =
    "This is a compressed file, which you need to unpack, or one of R's own. " ARATE_FROM_R;
#undef ARATE_FROM_R

constexpr std::string_view kFromSas =
    "This is a SAS file. In SAS, run: proc export data=\"FILE\" outfile=\"trial.csv\" dbms=csv; "
    "run; or in R: write.csv(haven::read_sas(\"FILE\"), \"trial.csv\")";
constexpr std::string_view kFromSasTransport =
    "This is a SAS transport file. In R, run: write.csv(haven::read_xpt(\"FILE\"), \"trial.csv\")";
constexpr std::string_view kFromSpss =
    "This SPSS file is portable (.por) or has a password. In SPSS, save it as a .sav file without "
    "one.";
constexpr std::string_view kFromImage =
    "This is an image, not a table. Open the file that holds the data themselves, such as a CSV "
    "file or an Excel workbook.";
constexpr std::string_view kFromWebPage =
    "This is a web page or an XML file, not a table. Download the data themselves, or open the "
    "file in a spreadsheet and save it as CSV.";
constexpr std::string_view kFromJson =
    "This is JSON, not a table. Save the data as CSV, with one row for each unit.";
constexpr std::string_view kFromUtf32 = "This text is in UTF-32. Save it as UTF-8.";

constexpr ForeignFormat kForeignFormats[] = {
    {"\xD0\xCF\x11\xE0",
     "This is an old Excel workbook (.xls), or one with a password. In Excel, choose File > Save "
     "As > CSV UTF-8."},
    {"\x1F\x8B", kCompressed},
    {"1AY&SY", kCompressed, 4},
    {"\xFD\x37zXZ", kCompressed},
    {"\x28\xB5\x2F\xFD", kCompressed},
    {"RDX2\n", kFromR},
    {"RDX3\n", kFromR},
    {"RDA2\n", kFromR},
    {"RDA3\n", kFromR},
    {"X\n\0\0"sv, kFromR},
    {"A\n2\n", kFromR},
    {"A\n3\n", kFromR},
    {"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA"sv, kFromSas},
    {"HEADER RECORD*******LIB", kFromSasTransport},
    {"ASCII SPSS PORT FILE", kFromSpss, 40},
    {"ENCRYPTEDSAV", kFromSpss, 8},
    {"PAR1\x15", "This is a Parquet file. Save the data as CSV."},
    {"%PDF-", "This is a PDF document, not a table. Save the data as CSV."},
    {"\x89PNG", kFromImage},
    {"\xFF\xD8\xFF", kFromImage},
    {"GIF87a", kFromImage},
    {"GIF89a", kFromImage},
    {"II*\0"sv, kFromImage},
    {"MM\0*"sv, kFromImage},
    {"WEBPVP8", kFromImage, 8},
    {"ftypheic", kFromImage, 4},
    {"ftypavif", kFromImage, 4},
    {"<svg", kFromImage},
    {"{\\rtf", "This is a rich-text document. Save it as plain text or CSV."},
    {"<!DOCTYPE", kFromWebPage},
    {"<!doctype", kFromWebPage},
    {"<html", kFromWebPage},
    {"<?xml", kFromWebPage},
    {"[{", kFromJson},
    {"{\"", kFromJson},
    {"\xFF\xFE\0\0"sv, kFromUtf32},
    {"\0\0\xFE\xFF"sv, kFromUtf32},
};

bool has_at(std::string_view bytes, std::size_t offset, std::string_view signature) {
  return bytes.size() > offset && bytes.substr(offset).starts_with(signature);
}

/// Throws ImportError, saying what the file is and how to convert it, if it is of a kind that is
/// known but cannot be read.
void refuse_foreign_format(std::string_view bytes) {
  for (const auto& [signature, advice, offset] : kForeignFormats) {
    if (has_at(bytes, offset, signature)) throw ImportError(std::string(advice));
  }
  // A bitmap's two letters alone could be the start of a column called BMI.
  if (bytes.starts_with("BM") && has_at(bytes, 6, "\0\0\0\0"sv)) {
    throw ImportError(std::string(kFromImage));
  }
}

}  // namespace

std::string_view ColumnInfo::label_of(std::string_view value) const {
  if (!value_labels) return value;
  const auto found = value_labels->find(without_user_missing(value));
  return found == value_labels->end() ? value : found->second;
}

double ColumnInfo::as_stored(double number) const {
  if (!single_precision || std::abs(number) > std::numeric_limits<float>::max()) return number;
  return parse_either_way(float_text(static_cast<float>(number)))->value;
}

std::string name_in(std::string_view cell) {
  constexpr std::size_t kLongestName = 500;
  return std::string(trim(composed(printable(shorten(cell, kLongestName)))));
}

bool is_positional(std::string_view name) {
  const std::string folded = fold(name);
  const std::size_t end = folded.find_last_not_of("0123456789)*") + 1;
  return end < folded.size() && std::string_view(folded).substr(0, end).ends_with("column");
}

void Dataset::set_columns(std::vector<ColumnInfo> columns) {
  std::map<std::string, int> uses;
  for (auto& column : columns) {
    column.original_name = name_in(column.original_name);
    ++uses[column.original_name];
  }
  for (std::size_t index = 0; index < columns.size(); ++index) {
    std::string& name = columns[index].name;
    name = columns[index].original_name;
    if (!name.empty() && uses[name] == 1) continue;
    const std::string position = "column " + std::to_string(index + 1);
    name = name.empty() ? position : concat(name, " (", position, ")");
    while (uses.count(name) > 0) name += '*';
  }
  columns_ = std::move(columns);
}

std::unique_ptr<Dataset> open_dataset(const Contents& contents, const ImportOptions& options,
                                      FileFormat& format, Messages& messages) {
  if (!std::holds_alternative<std::string_view>(contents))
    return open_columns(std::get<1>(contents), options, format);
  const std::string_view bytes = std::get<std::string_view>(contents);
  check_file_size(bytes.size());
  refuse_foreign_format(bytes);
  if (is_zip(bytes)) return open_excel(bytes, options, format, messages);
  if (options.sheet) {
    throw ImportError("A sheet is named, but the file is not an Excel workbook.", {"sheet"});
  }
  if (is_spss(bytes)) return open_spss(bytes, options, format, messages);
  if (is_stata(bytes)) return open_stata(bytes, format);
  return open_text(bytes, options, format, messages);
}

void mention_guesses(const FileFormat& format, Messages& messages) {
  const auto* text = std::get_if<TextFormat>(&format);
  if (text == nullptr || !text->risky_guess) return;
  const auto& [option, remark] = *text->risky_guess;
  const auto is_of_columns = [](const std::string& name) {
    return is_among(name,
                    "treatment treated control outcome reported id time block cluster weight "
                    "covariate baseline sheet delimiter header_row");
  };
  for (ImportError& problem : messages.problems) {
    std::vector<std::string> options = problem.options();
    if (std::none_of(options.begin(), options.end(), is_of_columns)) continue;
    if (std::count(options.begin(), options.end(), option) == 0) options.push_back(option);
    problem = ImportError(concat(problem.what(), " ", remark), std::move(options));
    return;
  }
}

}  // namespace arate::importing
