#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/group_chances.h"
#include "arate/import/check/history.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/remedies.h"
#include "arate/import/shape/condition.h"

namespace arate::importing {
namespace {

/// Among the units that started at neither end of the scale, nor at 0. It is quick to find.
double share_repeated(const std::vector<double>& starts, const std::vector<double>& outcomes) {
  double lowest = HUGE_VAL;
  double highest = -HUGE_VAL;
  for (const double start : starts) {
    if (start < lowest) lowest = start;
    if (start > highest) highest = start;
  }
  int units = 0;
  int repeats = 0;
  for (std::size_t entry = 0; entry < starts.size(); ++entry) {
    if (!(starts[entry] > lowest && starts[entry] < highest) || starts[entry] == 0) continue;
    ++units;
    repeats += starts[entry] == outcomes[entry] ? 1 : 0;
  }
  return static_cast<double>(repeats) / std::max(units, 1);
}

/// Whether it could be the same measure: neither a copy of the outcome, nor a part of its total.
bool could_be_carried(const Earlier& earlier, const std::vector<double>& outcomes) {
  int same = 0;
  int above = 0;
  int below = 0;
  for (std::size_t entry = 0; entry < outcomes.size(); ++entry) {
    same += outcomes[entry] == earlier.values[entry] ? 1 : 0;
    above += outcomes[entry] > earlier.values[entry] ? 1 : 0;
    below += outcomes[entry] < earlier.values[entry] ? 1 : 0;
  }
  return same > 0 && same <= 3 * (above + below) &&
         (std::min(above, below) > 0 || earlier.place.starts_with("at "));
}

/// How many more outcomes equal the earlier value than chance would have, or 0 if not far more.
/// The yardstick is how often units that started one value higher or lower end on that value, which
/// allows for round numbers and for outcomes that change little.
int surplus_repeats(const Earlier& earlier, const std::vector<double>& outcomes) {
  constexpr std::size_t kFewestValues = 12;
  constexpr double kLeastSurplus = 0.03;
  if (share_repeated(earlier.values, outcomes) < 0.99 * kLeastSurplus) return 0;
  pace(outcomes.size());
  std::map<double, std::vector<double>> ends;
  for (std::size_t entry = 0; entry < outcomes.size(); ++entry) {
    if (!std::isnan(earlier.values[entry])) ends[earlier.values[entry]].push_back(outcomes[entry]);
  }
  if (ends.size() < kFewestValues) return 0;
  double units = 0;
  double repeats = 0;
  double expected = 0;
  // Units stay at a scale's floor or ceiling, and at 0, of their own accord.
  for (auto start = std::next(ends.begin()); std::next(start) != ends.end(); ++start) {
    if (start->first == 0) continue;
    const auto landing = [&](const std::vector<double>& values) {
      return static_cast<double>(std::count(values.begin(), values.end(), start->first));
    };
    const std::vector<double>& lower = std::prev(start)->second;
    const std::vector<double>& higher = std::next(start)->second;
    const auto size = static_cast<double>(start->second.size());
    units += size;
    repeats += landing(start->second);
    expected += size * (landing(lower) + landing(higher)) /
                static_cast<double>(lower.size() + higher.size());
  }
  const bool far_more = repeats > 2 * expected && expected < 0.15 * units &&
                        repeats - expected > kLeastSurplus * units &&
                        half_deviance(repeats, repeats + 2 * expected, 1.0 / 3) > -std::log(1e-4);
  return far_more ? static_cast<int>(repeats - expected) : 0;
}

/// A column that marks the outcomes that were filled in.
struct FillMark {
  std::string column;
  /// The values that do, and the conditions for --rows that pass over their rows.
  std::vector<std::string> values;
  std::vector<std::string> conditions;
};

constexpr std::size_t kMostMarkValues = 12;

/// The reporters with each of a column's codes, and last those with a blank.
std::vector<std::vector<std::size_t>> reporters_by_code(const History& history,
                                                        const CodedColumn& column) {
  pace(history.outcomes.size() / 4);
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

/// Whether a value or a name, such as LOCF or y_imputed, speaks of filling in.
bool speaks_of_filling(std::string_view text) {
  return contains_any(text, "locf bocf wocf lvcf imputed carriedforward carried_forward") &&
         !contains_any(text, "not non unimputed");
}

/// By words such as LOCF, in the column's values or its name.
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

/// By its contents: it singles out units whose outcome `repeats` an earlier value.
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

DataDoubt filled_in(const std::string& outcome, const std::string& evidence) {
  return {"filled_in", concat("some values of ", quote(outcome), " seem to have been filled in"),
          concat(evidence,
                 " A dropout whose outcome was filled in passes for a reporter, and the test "
                 "cannot allow for it.")};
}

DataDoubt marked_as_filled(const FillMark& mark, const std::string& outcome,
                           const std::string& sign, const Reading& reading) {
  DataDoubt doubt = filled_in(
      outcome, concat("Where column ", quote(mark.column), " is ",
                      mark.values[0].empty() ? "blank" : quote_list(mark.values), ", ", sign));
  doubt.text += " Pass over those rows, which keeps their units as dropouts.";
  doubt.remedy = {"Use only the observed rows",
                  {{"rows", appended(reading.options.rows, mark.conditions)}}};
  if (!reading.shape.id) doubt.remedy->options.push_back({"one_row_each", true});
  return doubt;
}

std::optional<DataDoubt> by_repeats(const History& history, std::size_t index,
                                    const Reading& reading, Messages& messages) {
  const std::string& name = reading.outcome_name(index);
  std::vector<bool> repeats(history.outcomes.size());
  const Earlier* source = nullptr;
  std::size_t surplus = 0;
  for (const Earlier& earlier : history.earlier) {
    if (!could_be_carried(earlier, history.outcomes)) continue;
    for (std::size_t entry = 0; entry < repeats.size(); ++entry)
      repeats[entry] = repeats[entry] || earlier.values[entry] == history.outcomes[entry];
    const auto own = static_cast<std::size_t>(surplus_repeats(earlier, history.outcomes));
    if (own <= surplus) continue;
    surplus = own;
    source = &earlier;
  }
  if (std::find(repeats.begin(), repeats.end(), true) == repeats.end()) return std::nullopt;
  if (const auto mark = mark_by_repeats(history, repeats)) {
    return marked_as_filled(
        *mark, name, concat(quote(name), " repeats an earlier value, as if carried forward."),
        reading);
  }
  if (source == nullptr) return std::nullopt;
  DataDoubt doubt =
      filled_in(name, concat("Column ", quote(name), " repeats the unit's value ", source->place,
                             " far more often than chance would have it, as if carried forward."));
  doubt.text += " If so, leave those cells blank.";
  // Wages often stay as they were. Carrying forward, though, leaves hardly anyone missing.
  const Outcome& outcome = reading.outcomes[index];
  const std::size_t missing = outcome.treated.missing + outcome.control.missing;
  if (2 * missing < surplus * sampling_step(reading.rows.size())) return doubt;
  messages.warnings.push_back(doubt.text);
  return std::nullopt;
}

}  // namespace

/// Outcomes that the file marks as filled in, or that repeat an earlier value too often.
void check_carried_forward(const Reading& reading, Messages& messages) {
  constexpr std::size_t kMostOutcomes = 20;
  if (units_may_repeat(messages) || has_doubt(messages, "late_filter")) return;
  for (std::size_t index = 0; index < std::min(reading.outcomes.size(), kMostOutcomes); ++index) {
    if (!reading.outcomes[index].complete) continue;
    const std::string& name = reading.outcome_name(index);
    const History history = history_of(reading, index);
    if (const auto mark = mark_by_words(history, name)) {
      return messages.add_doubt(marked_as_filled(
          *mark, name, concat("the file says that ", quote(name), " was filled in."), reading));
    }
    std::optional<DataDoubt> doubt =
        speaks_of_filling(name)
            ? filled_in(name,
                        concat("The name ", quote(name),
                               " says that the column was filled in; choose the observed one."))
            : by_repeats(history, index, reading, messages);
    if (!doubt) continue;
    if (reading.options.nobody_dropped_out) {
      messages.warnings.push_back(doubt->text);
      continue;
    }
    doubt->text += " If every value was observed, state that nobody dropped out.";
    return messages.add_doubt(std::move(*doubt));
  }
}

}  // namespace arate::importing
