#include "arate/import/shape/chosen_rows.h"

#include <algorithm>
#include <map>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/rows_meeting.h"
#include "arate/import/values/levels.h"

namespace arate::importing {

std::optional<std::vector<bool>> choose_rows(Dataset& dataset, const ImportOptions& options,
                                             const NumberStyle& style, Messages& messages) {
  if (options.rows.empty()) return std::vector<bool>();
  const std::size_t earlier_problems = messages.problems.size();
  std::map<std::size_t, std::vector<Condition>> by_column;
  std::vector<std::size_t> positions;
  for (const std::string& text : options.rows) {
    auto condition = parse_condition(text, "rows", dataset.columns(), messages);
    if (!condition) return std::nullopt;
    if (dataset.columns()[condition->column].is_missing(condition->value)) condition->value.clear();
    by_column[condition->column].push_back(*condition);
    positions.push_back(condition->column);
  }
  const LoadedColumns loaded(dataset, positions);
  std::vector<bool> chosen(loaded.rows().size(), true);
  std::string words;
  for (const auto& [position, conditions] : by_column) {
    refuse_alike_values(loaded.at(position), "rows", messages);
    const Passing passing = rows_passing(conditions, loaded.at(position), style, messages);
    for (std::size_t index = 0; index < chosen.size(); ++index)
      chosen[index] = chosen[index] && passing.rows[index];
    words += concat(words.empty() ? "" : ", and ", passing.words);
  }
  if (messages.problems.size() > earlier_problems) return std::nullopt;
  const int all = static_cast<int>(chosen.size());
  const int left = static_cast<int>(std::count(chosen.begin(), chosen.end(), true));
  if (left == 0) {
    messages.add_problem(concat("There is no row where ", words, ". Loosen or remove a condition."),
                         {"rows"});
    return std::nullopt;
  }
  messages.add_step({"rows", all, left, all - left,
                     concat("Only rows where ", words, " are read. Passed over: ",
                            std::to_string(all - left), " of ", count_of(all, "row"), ".")});
  return chosen;
}

}  // namespace arate::importing
