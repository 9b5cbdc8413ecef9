#include "arate/analysis/names.h"
#include "arate/report/exports.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/names.h"

namespace arate::report {

std::string witness_rows(const Result& result) {
  TextTable table{"", {"outcome", "direction", "left_out_row"}};
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& details : outcome.directions) {
      for (const int row : details.left_out_rows.value_or(std::vector<int>())) {
        table.rows.push_back(
            {result.has_several_samples ? comparison_title(result, outcome) : outcome.column.name,
             std::string(name(details.direction)), std::to_string(row)});
      }
    }
  }
  return as_csv(table);
}

}  // namespace arate::report
