#include "arate/report/export_list.h"

#include <fmt/format.h>

#include "arate/report/exports.h"
#include "arate/report/result_json.h"
#include "arate/report/table_formats.h"

namespace arate::report {
namespace {

template <std::string (*kWrite)(const Result&)>
std::string of_result(const Result& result, std::string_view /*file_name*/) {
  return kWrite(result);
}

template <std::string (*kWrite)(const TextTable&), bool kForSpreadsheet = false>
std::string of_summary(const Result& result, std::string_view /*file_name*/) {
  return kWrite(summary_table(result, kForSpreadsheet));
}

std::string saved_result(const Result& result) {
  return to_text(result_json(result), 2) + '\n';
}

bool has_witness(const Result& result) {
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& part : outcome.directions) {
      if (part.left_out_rows) return true;
    }
  }
  return false;
}

}  // namespace

const std::vector<Export>& all_exports() {
  // clang-format off
  static const std::vector<Export> kExports{
      {"text", of_result<plain_text>, true},
      {"paragraph", of_result<paragraph>},
      {"csv", of_summary<as_csv, true>, false, "Table as CSV", "arate-table.csv", "text/csv"},
      {"markdown", of_summary<as_markdown>, false, "Table as Markdown", "arate-table.md", "text/markdown"},
      {"latex", of_summary<as_latex>, false, "Table as LaTeX", "arate-table.tex", "text/x-tex"},
      {"witness", of_result<witness_rows>, false, "Rows that the worst case leaves out", "arate-witness.csv", "text/csv", has_witness},
      {"json", of_result<saved_result>, true, "Result as JSON", "arate-result.json", "application/json"},
      {"command", command_line},
  };
  // clang-format on
  return kExports;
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
