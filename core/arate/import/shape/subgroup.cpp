#include "arate/import/shape/subgroup.h"

#include <algorithm>
#include <map>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/filtered_dataset.h"
#include "arate/import/shape/rows_meeting.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

enum class Blanks { unexplained, kept, dropped };

/// All that is asked of one column.
struct Filter {
  std::vector<Condition> conditions;
  Blanks blanks = Blanks::unexplained;
  /// One for each row. A blank passes here.
  std::vector<bool> passes;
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

/// Sets `filter.passes`, and returns the filter in words.
std::string apply(Filter& filter, const Column& column, const NumberStyle& style,
                  Messages& messages) {
  filter.passes.assign(column.size(), true);
  std::vector<bool> has_any(column.size());
  std::string any;
  std::string all;
  for (const Condition& condition : filter.conditions) {
    const auto meets = rows_meeting(condition, column, style, messages);
    const bool alternative = condition.comparison == Comparison::equal;
    for (std::size_t index = 0; index < column.size(); ++index) {
      if (alternative && meets[index]) has_any[index] = true;
      if (!alternative && !meets[index]) filter.passes[index] = false;
    }
    std::string& words = alternative ? any : all;
    words += concat(words.empty() ? ""
                    : alternative ? " or "
                                  : " and ",
                    describe(condition, column.info));
  }
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (!any.empty() && !has_any[index]) filter.passes[index] = false;
    if (is_missing_marker(column.cells[index])) filter.passes[index] = true;
  }
  return concat(any, any.empty() || all.empty() ? "" : " and ", all);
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
    if (!kept[index] || !is_missing_marker(column.cells[index])) continue;
    blank.add(column.rows[index]);
    kept[index] = filter.blanks != Blanks::dropped;
  }
  if (blank.empty()) return;
  const std::string name = quote(column.info.name);
  const std::string units = count_of(blank.count(), "unit");
  if (filter.blanks == Blanks::unexplained) {
    messages.add_problem(
        concat("The filter's column ", name, " is blank for ", units, " (", blank.describe(),
               "). Such units are often the dropouts, and leaving them out would hide the "
               "attrition. Say whether a blank belongs in the subgroup or not."),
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
                                       Subgroup& subgroup, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] {
    subgroup.complete = messages.problems.size() == earlier_problems;
    return !subgroup.complete;
  };
  Filters filters;
  for (const std::string& text : options.where) {
    const auto condition = parse_condition(text, dataset->columns(), messages);
    if (condition) filters[condition->column].conditions.push_back(*condition);
  }
  if (failed()) return dataset;
  explain_blanks(options.keep_blank, Blanks::kept, "keep_blank", *dataset, filters, messages);
  explain_blanks(options.drop_blank, Blanks::dropped, "drop_blank", *dataset, filters, messages);
  if (failed() || filters.empty()) return dataset;

  for (const auto& [position, filter] : filters) subgroup.columns.push_back(position);
  const LoadedColumns loaded(*dataset, subgroup.columns);
  std::vector<bool> kept(loaded.rows().size(), true);
  std::vector<ImportStep> steps;
  std::vector<std::string> names;
  int left = subgroup.units = static_cast<int>(kept.size());
  for (auto& [position, filter] : filters) {
    dataset->report_column(position, "where", messages);
    const std::string words = apply(filter, loaded.at(position), style, messages);
    const int before = left;
    for (std::size_t index = 0; index < kept.size(); ++index) {
      left -= kept[index] && !filter.passes[index] ? 1 : 0;
      kept[index] = kept[index] && filter.passes[index];
    }
    steps.push_back({"where", before, left, before - left,
                     concat("Only units where ", words, " are tested. Left out: ",
                            std::to_string(before - left), " of ", count_of(before, "unit"), ".")});
    names.push_back(dataset->columns()[position].name);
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
  subgroup.before = dataset.get();
  subgroup.kept = kept;
  return filtered(std::move(dataset), std::move(kept));
}

}  // namespace arate::importing
