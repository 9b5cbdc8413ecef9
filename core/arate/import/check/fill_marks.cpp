#include "arate/import/check/fill_marks.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/group_chances.h"
#include "arate/import/check/label_order.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {
namespace {

constexpr std::size_t kMostMarkValues = 12;

/// The reporters with each of a column's codes, and last those with a blank.
std::vector<std::vector<std::size_t>> reporters_by_code(const History& history,
                                                        const CodedColumn& column) {
  std::vector<std::vector<std::size_t>> groups(column.count() + 1);
  for (std::size_t entry = 0; entry < history.outcomes.size(); ++entry) {
    groups[std::min<std::size_t>(column[history.rows_in_others[entry]], column.count())].push_back(
        entry);
  }
  return groups;
}

/// `marked` has an entry for each code, and last for the blanks.
std::optional<FillMark> mark_of(const History::Cells& cells, const std::vector<bool>& marked) {
  const std::string& name = cells.info->name;
  FillMark mark{name, {}, {}};
  std::vector<std::string> others;
  for (std::size_t code = 0; code < cells.column->count(); ++code) {
    const std::string_view value = cells.column->value(code);
    if (marked[code]) {
      mark.values.emplace_back(cells.info->label_of(value));
      mark.conditions.push_back(concat(name, "!=", value));
    } else {
      others.push_back(equality_text(name, value));
    }
  }
  if (marked.back()) {
    // As with an analysis flag, which is set on the observed rows only.
    mark.values.emplace_back();
    mark.conditions = others;
  } else if (others.empty()) {
    mark.conditions = {name + "="};
  }
  if (mark.values.empty() || mark.conditions.empty()) return std::nullopt;
  std::sort(mark.values.begin(), mark.values.end());
  std::sort(mark.conditions.begin(), mark.conditions.end());
  return mark;
}

/// Such as age_imputed beside age.
bool is_about_another_column(const std::string& name, const History& history,
                             const std::string& outcome_name) {
  const std::string key = name_key(name);
  const auto length_in_name = [&](const std::string& other) {
    const std::string part = name_key(other);
    return part != key && (key.starts_with(part) || key.ends_with(part)) ? part.size() : 0;
  };
  const std::size_t own = std::max<std::size_t>(length_in_name(outcome_name), 2);
  return std::any_of(
      history.others.begin(), history.others.end(),
      [&](const History::Cells& other) { return length_in_name(other.info->name) > own; });
}

}  // namespace

bool speaks_of_filling(std::string_view text) {
  return contains_any(text, "locf bocf wocf lvcf imputed carriedforward carried_forward") &&
         !contains_any(text, "not non unimputed");
}

std::optional<FillMark> mark_by_words(const History& history, const std::string& outcome_name) {
  for (const History::Cells& cells : history.others) {
    const CodedColumn& column = *cells.column;
    if (column.count() > kMostMarkValues) continue;
    const std::string& name = cells.info->original_name;
    const bool is_flag = column.count() <= 2 && speaks_of_filling(name);
    std::vector<bool> marked(column.count() + 1);
    for (std::size_t code = 0; code < column.count(); ++code) {
      const std::string_view label = cells.info->label_of(column.value(code));
      // In CDISC's DTYPE, every value but a summary of observed ones is made up.
      marked[code] = speaks_of_filling(label) ||
                     (is_flag && (label == "1" || yes_or_no(label).value_or(false))) ||
                     (fold(name) == "dtype" && !contains_any(label, "aver max min obs"));
    }
    if (std::find(marked.begin(), marked.end(), true) == marked.end()) continue;
    const auto groups = reporters_by_code(history, column);
    bool in_use = false;
    for (std::size_t code = 0; code < column.count(); ++code)
      in_use = in_use || (marked[code] && !groups[code].empty());
    if (in_use && !is_about_another_column(cells.info->name, history, outcome_name))
      return mark_of(cells, marked);
  }
  return std::nullopt;
}

std::optional<FillMark> mark_by_repeats(const History& history, const std::vector<bool>& repeats) {
  const auto all_repeats = static_cast<double>(std::count(repeats.begin(), repeats.end(), true));
  std::optional<FillMark> best;
  double strongest = -std::log(1e-6);
  for (const History::Cells& cells : history.others) {
    if (cells.column->count() > kMostMarkValues) continue;
    const auto groups = reporters_by_code(history, *cells.column);
    std::vector<bool> marked(groups.size());
    std::set<double> values;
    double size = 0;
    double repeating = 0;
    for (std::size_t code = 0; code < groups.size(); ++code) {
      const auto own =
          static_cast<double>(std::count_if(groups[code].begin(), groups[code].end(),
                                            [&](std::size_t entry) { return repeats[entry]; }));
      marked[code] = own > 0 && own >= 0.95 * static_cast<double>(groups[code].size());
      if (!marked[code]) continue;
      size += static_cast<double>(groups[code].size());
      repeating += own;
      for (const std::size_t entry : groups[code]) values.insert(history.outcomes[entry]);
    }
    const double elsewhere =
        (all_repeats - repeating + 1) / (static_cast<double>(repeats.size()) - size + 2);
    // Those without work earn 0 at both times.
    if (values.size() < 4 || elsewhere > 0.4) continue;
    const double strength = half_deviance(repeating, size, elsewhere);
    if (strength <= strongest) continue;
    strongest = strength;
    best = mark_of(cells, marked);
  }
  return best;
}

}  // namespace arate::importing
