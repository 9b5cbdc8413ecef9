#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/fill_marks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/repeated_values.h"

namespace arate::importing {
namespace {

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
  const std::size_t missing = counts_of(reading, outcome, Role::treated).missing +
                              counts_of(reading, outcome, Role::control).missing;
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
