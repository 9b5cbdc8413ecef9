#include "arate/report/export_list.h"

#include <fmt/format.h>

#include "arate/report/exports.h"
#include "arate/report/formats/formats.h"
#include "arate/report/paper_text.h"
#include "arate/report/references.h"
#include "arate/report/result_json.h"
#include "arate/report/tables/outcome_tables.h"
#include "arate/report/tables/tables.h"

namespace arate::report {
namespace {

template <std::string (*kWrite)(const Result&)>
std::string of_result(const Result& result, std::string_view /*file_name*/) {
  return kWrite(result);
}

template <std::string (*kWrite)(const Table&)>
std::string of_tables(const Result& result, std::string_view /*file_name*/) {
  std::string text;
  for (const Table& table : chosen_tables(result))
    text += (text.empty() ? "" : "\n") + kWrite(table);
  return text;
}

std::string table_csv(const Table& table) {
  return as_csv(as_spreadsheet(table));
}

/// Unless a table is named, it keeps the columns that it was released with.
std::string spreadsheet(const Result& result, std::string_view file_name) {
  if (result.settings().report.table) return of_tables<table_csv>(result, file_name);
  return as_csv(summary_table(result, true));
}

std::string web_page(const Result& result, std::string_view file_name) {
  if (result.settings().report.table.value_or(TableName::all) == TableName::all)
    return html_report(result, file_name);
  return "<!doctype html>\n<meta charset=\"utf-8\">\n" + of_tables<as_html>(result, file_name);
}

std::string saved_result(const Result& result) {
  return to_text(result_json(result), 2) + '\n';
}

bool has_witness(const Result& result) {
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& details : outcome.directions) {
      if (details.left_out_rows) return true;
    }
  }
  return false;
}

}  // namespace

const std::vector<Export>& all_exports() {
  // clang-format off
  static const std::vector<Export> kExports{
      {"text", of_result<plain_text>, true},
      {"explain", of_result<explanation>, true},
      {"html", web_page, false, "Report as HTML", "arate-report.html", "text/html"},
      {"paragraph", of_result<paragraph>},
      {"bibtex", of_result<bibtex>, true, "References as BibTeX", "arate.bib", "text/x-bibtex"},
      {"csv", spreadsheet, false, "Table as CSV", "arate-table.csv", "text/csv"},
      {"markdown", of_tables<as_markdown>, false, "Tables as Markdown", "arate-tables.md", "text/markdown"},
      {"latex", of_tables<as_latex>, false, "Tables as LaTeX", "arate-tables.tex", "text/x-tex"},
      {"witness", of_result<witness_rows>, false, "Rows that the worst case leaves out", "arate-witness.csv", "text/csv", has_witness},
      {"json", of_result<saved_result>, true, "Result as JSON", "arate-result.json", "application/json"},
      {"command", command_line},
  };
  // clang-format on
  return kExports;
}

Settings for_export(Settings settings, const Export& output) {
  const std::optional<TableName> table = output.write == web_page
                                             ? settings.report.table.value_or(TableName::all)
                                             : settings.report.table;
  settings.sensitivity =
      settings.sensitivity || table == TableName::sensitivity || table == TableName::all;
  settings.interval =
      settings.interval || (table && table != TableName::attrition && table != TableName::balance);
  return settings;
}

const Export& export_named(std::string_view name) {
  std::string names;
  for (const Export& one : all_exports()) {
    if (one.name == name) return one;
    names += (names.empty() ? "" : ", ") + one.name;
  }
  throw InputError(fmt::format("There is no format named \"{}\". Choose one of {}.", name, names),
                   {"format"});
}

}  // namespace arate::report
