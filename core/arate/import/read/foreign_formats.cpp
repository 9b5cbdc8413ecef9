#include "arate/import/read/foreign_formats.h"

#include <string>

#include "arate/import/import.h"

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

}  // namespace

void refuse_foreign_format(std::string_view bytes) {
  for (const auto& [signature, advice, offset] : kForeignFormats) {
    if (has_at(bytes, offset, signature)) throw ImportError(std::string(advice));
  }
  // A bitmap's two letters alone could be the start of a column called BMI.
  if (bytes.starts_with("BM") && has_at(bytes, 6, "\0\0\0\0"sv)) {
    throw ImportError(std::string(kFromImage));
  }
}

}  // namespace arate::importing
