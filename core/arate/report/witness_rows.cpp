#include "arate/analysis/names.h"
#include "arate/report/exports.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/names.h"

namespace arate::report {

std::string witness_rows(const Result& result) {
  TextTable table{"", {"outcome", "direction", "left_out_row"}};
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const DirectionDetails& part : outcome.directions) {
      for (const int row : part.left_out_rows.value_or(std::vector<int>())) {
        table.rows.push_back({result.study.samples.size() > 1 ? comparison_title(result, outcome)
                                                              : outcome.source().name,
                              std::string(name(part.direction)), std::to_string(row)});
      }
    }
  }
  return as_csv(table);
}

}  // namespace arate::report
