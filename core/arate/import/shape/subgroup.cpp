#include "arate/import/shape/subgroup.h"

#include <algorithm>
#include <map>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/filtered_dataset.h"
#include "arate/import/shape/rows_meeting.h"
#include "arate/import/values/find_column.h"
#include "arate/import/values/levels.h"

namespace arate::importing {
namespace {

enum class Blanks { unexplained, kept, dropped };

/// All that is asked of one column.
struct Filter {
  std::vector<Condition> conditions;
  Blanks blanks = Blanks::unexplained;
};

using Filters = std::map<std::size_t, Filter>;

void explain_blanks(const std::vector<std::string>& names, Blanks meaning,
                    const std::string& option, const Dataset& dataset, Filters& filters,
                    Messages& messages) {
  for (const std::string& name : names) {
    const auto column = find_column(dataset.columns(), name, option, messages);
    if (!column) continue;
    const auto filter = filters.find(*column);
    if (filter == filters.end()) {
      messages.add_problem(concat("No filter reads column ", quote(name),
                                  ", so there is nothing to say of its blanks."),
                           {option});
    } else if (std::exchange(filter->second.blanks, meaning) == Blanks::kept &&
               meaning != Blanks::kept) {
      messages.add_problem(
          "The blanks of column " + quote(name) + " cannot be both kept and dropped.",
          {"keep_blank", "drop_blank"});
    }
  }
}

/// Takes out of `kept` the rows that are blank in this column, if the user has said so.
void settle_blanks(const Filter& filter, const Column& column, std::vector<bool>& kept,
                   Subgroup& subgroup, Messages& messages) {
  const auto count = [&kept] {
    return static_cast<int>(std::count(kept.begin(), kept.end(), true));
  };
  const int before = count();
  RowTally blank;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (!kept[index] || !column.is_missing(index)) continue;
    blank.add(column.rows[index]);
    kept[index] = filter.blanks != Blanks::dropped;
  }
  if (blank.empty()) return;
  const std::string name = quote(column.info.name);
  const std::string units = count_of(blank.count(), "unit");
  if (filter.blanks == Blanks::unexplained) {
    messages.add_problem(
        concat(filter.conditions.empty() ? "The subgroups' column " : "The filter's column ", name,
               " is blank for ", units, " (", blank.describe(),
               "). Such units are often the dropouts, and leaving them out would hide the "
               "attrition. Say whether a blank belongs in ",
               filter.conditions.empty() ? "every subgroup or in none." : "the subgroup or not."),
        {"keep_blank", "drop_blank"});
    messages.flag(blank, column.position, "In the subgroup or not?");
    subgroup.unexplained_blanks.push_back(column.info.name);
    return;
  }
  const bool keep = filter.blanks == Blanks::kept;
  messages.add_step({keep ? "keep_blank" : "drop_blank", before, count(),
                     static_cast<int>(blank.count()),
                     concat(keep ? "Kept in the subgroup" : "Left out",
                            " for being blank in column ", name, ": ", units, ".")});
}

}  // namespace

std::unique_ptr<Dataset> keep_subgroup(std::unique_ptr<Dataset> dataset,
                                       const ImportOptions& options, const NumberStyle& style,
                                       std::optional<std::size_t> treatment, Subgroup& subgroup,
                                       Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] {
    subgroup.complete = messages.problems.size() == earlier_problems;
    return !subgroup.complete;
  };
  Filters filters;
  for (const std::string& text : options.where) {
    const auto condition = parse_condition(text, "where", dataset->columns(), messages);
    if (condition) filters[condition->column].conditions.push_back(*condition);
  }
  if (options.by) subgroup.by = find_column(dataset->columns(), *options.by, "by", messages);
  // Its blanks need an answer as a filter's do.
  if (subgroup.by) filters.try_emplace(*subgroup.by);
  if (failed()) return dataset;
  explain_blanks(options.keep_blank, Blanks::kept, "keep_blank", *dataset, filters, messages);
  explain_blanks(options.drop_blank, Blanks::dropped, "drop_blank", *dataset, filters, messages);
  if (failed() || filters.empty()) return dataset;

  for (const auto& [position, filter] : filters) subgroup.columns.push_back(position);
  std::vector<std::size_t> positions = subgroup.columns;
  if (treatment) positions.push_back(*treatment);
  const LoadedColumns loaded(*dataset, positions);
  std::vector<bool> kept(loaded.rows().size(), true);
  std::vector<ImportStep> steps;
  std::vector<std::string> names;
  int left = subgroup.units = static_cast<int>(kept.size());
  for (const auto& [position, filter] : filters) {
    const Column column = loaded.at(position);
    names.push_back(column.info.name);
    const std::string option = filter.conditions.empty() ? "by" : "where";
    dataset->report_column(position, option, messages);
    refuse_alike_values(column, option, messages);
    if (filter.conditions.empty()) continue;
    const auto [passes, words] = rows_passing(filter.conditions, column, style, messages);
    const int before = left;
    for (std::size_t index = 0; index < kept.size(); ++index) {
      // Blanks are settled below.
      if (!kept[index] || passes[index] || column.is_missing(index)) continue;
      kept[index] = false;
      --left;
    }
    steps.push_back({"where", before, left, before - left,
                     concat("Only units where ", words, " are tested. Left out: ",
                            std::to_string(before - left), " of ", count_of(before, "unit"), ".")});
  }
  if (failed()) return dataset;
  for (const ImportStep& step : steps) messages.add_step(step);
  // Dropping comes first, so that nothing is asked about a row that goes anyway.
  for (const bool dropping : {true, false}) {
    for (const auto& [position, filter] : filters) {
      if ((filter.blanks == Blanks::dropped) != dropping) continue;
      settle_blanks(filter, loaded.at(position), kept, subgroup, messages);
    }
  }
  if (std::find(kept.begin(), kept.end(), true) == kept.end()) {
    messages.add_problem("No unit passes the filters. Loosen or remove one.", {"where"});
  }
  if (failed()) return dataset;
  messages.warnings.push_back(
      concat("The subgroup rests on ", quote_list(names),
             ", which must have been settled before treatment. If treatment could have changed who "
             "is in the subgroup, the test is not valid."));
  if (const auto arms = loaded.at(treatment)) {
    for (std::size_t index = 0; index < kept.size(); ++index) {
      if (!kept[index]) ++subgroup.left_out_by_arm[std::string(arms->cells[index])];
    }
  }
  subgroup.before = dataset.get();
  subgroup.kept = kept;
  return filtered(std::move(dataset), std::move(kept));
}

}  // namespace arate::importing
