#include "arate/import/interpret/comparison_grid.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/reading.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {
namespace {

/// Without the times at which the file has no outcome at all, such as a visit for something else.
void list_times(const Reading& reading, ComparisonGrid& grid) {
  const Shape& shape = reading.shape;
  std::vector<bool> has_outcome(shape.times.size());
  for (const Visit& visit : shape.visits->all) {
    if (visit.time == Visit::kNoTime || has_outcome[visit.time]) continue;
    shape.file->go_to(visit.place);
    for (const OutcomeColumns& columns : reading.selection.outcomes) {
      if (columns.outcome < shape.file->columns().size() &&
          !shape.file->is_missing(columns.outcome))
        has_outcome[visit.time] = true;
    }
  }
  std::vector<std::string> empty;
  for (const std::uint32_t time : shape.each_time) {
    if (has_outcome[time]) {
      grid.times.push_back({printable(shape.times[time].label), shape.times[time].value});
    } else {
      empty.push_back(shape.times[time].label);
    }
  }
  grid.warnings = shape.remarks_on_times;
  if (!empty.empty())
    grid.warnings.push_back(
        concat("Not compared, as no unit has an outcome then: ", quote_list(empty), "."));
  if (shape.baseline_at || grid.times.empty()) return;
  grid.warnings.push_back(
      concat("No time is named as the baseline, so the arms are compared at every time from ",
             quote(grid.times[0].label),
             " on. If that came before treatment, name it as the baseline's time."));
}

/// In the order of their numbers or codes, and otherwise of the alphabet.
std::vector<Choice> list_subgroups(const Column& column, const std::vector<Role>& roles) {
  Levels levels;
  std::vector<std::tuple<double, std::string, std::string_view>> found;
  for (std::size_t row = 0; row < roles.size() && found.size() <= kMostComparisons; ++row) {
    pace();
    const std::string_view cell = column.cells[row];
    if (roles[row] == Role::left_out || column.is_missing(row)) continue;
    const std::string_view label = column.info.label_of(cell);
    if (levels.add(label, label, column.rows[row], true) != found.size()) continue;
    const auto number = parse_either_way(meaning_of(column.info, cell));
    found.emplace_back(number ? number->value : HUGE_VAL, fold(label), label);
  }
  std::sort(found.begin(), found.end());
  std::vector<Choice> subgroups;
  subgroups.reserve(found.size());
  for (const auto& [number, folded, label] : found) {
    subgroups.push_back({printable(concat(column.info.name, " = ", as_given(label))),
                         equality_text(column.info.name, label)});
  }
  return subgroups;
}

std::string factors_of(const ComparisonGrid& grid) {
  std::string text = count_of(grid.outcomes.size(), "outcome");
  if (!grid.arms.empty()) text += ", " + count_of(grid.arms.size(), "treated arm");
  if (!grid.times.empty()) text += ", " + count_of(grid.times.size(), "time");
  if (grid.subgroups.size() > kMostComparisons)
    return concat(text, ", over ", count_of(kMostComparisons, "subgroup"));
  return grid.subgroups.empty() ? text
                                : concat(text, ", ", count_of(grid.subgroups.size(), "subgroup"));
}

}  // namespace

std::size_t ComparisonGrid::size() const {
  double product = static_cast<double>(outcomes.size());
  for (const auto* list : {&arms, &times, &subgroups})
    product *= static_cast<double>(std::max<std::size_t>(list->size(), 1));
  return static_cast<std::size_t>(std::min(product, 1e9));
}

std::optional<ComparisonGrid> list_comparisons(Reading& reading) {
  const ImportOptions& options = reading.options;
  const auto refuse = [&](const std::string& text, std::vector<std::string> remedies) {
    reading.messages.add_problem(text, std::move(remedies));
    return std::nullopt;
  };
  ComparisonGrid grid;
  for (std::size_t index = 0; index < reading.selection.outcomes.size(); ++index)
    grid.outcomes.push_back(reading.outcome_name(index));
  for (const std::size_t level : reading.arms.treated) {
    if (options.each_arm)
      grid.arms.push_back({reading.arms.label_of({level}), reading.arms.levels[level].value});
  }
  if (options.each_time) {
    list_times(reading, grid);
    if (grid.times.empty())
      return refuse("No unit has an outcome at any time after the baseline.",
                    {"outcome", "baseline_at"});
  }
  if (const auto by = reading.subgroup.by) {
    const std::string name = quote(reading.column(*by).name);
    if (by == reading.selection.treatment)
      return refuse(concat("Column ", name,
                           " cannot make the subgroups, since it holds the treatment. To compare "
                           "each arm with the control, ask for each arm."),
                    {"by", "each_arm"});
    grid.subgroups = list_subgroups(reading.loaded->at(*by), reading.arms.roles);
    if (grid.subgroups.empty())
      return refuse(concat("Column ", name, " has no values to make subgroups of."), {"by"});
  }
  if (grid.size() > kMostComparisons) {
    return refuse(
        concat("These options ask for more than ", count_of(kMostComparisons, "comparison"), " (",
               factors_of(grid), "). Choose fewer, or split them over several runs."),
        {"outcome", "each_arm", "each_time", "by"});
  }
  reading.messages.warnings.insert(reading.messages.warnings.end(), grid.warnings.begin(),
                                   grid.warnings.end());
  return grid;
}

}  // namespace arate::importing
