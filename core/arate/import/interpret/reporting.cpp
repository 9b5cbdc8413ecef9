#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/outcome.h"

namespace arate::importing {
namespace {

bool names_dropouts(const ColumnInfo& column) {
  const std::string name = name_key(column.name);
  return name.starts_with("attrit") || name.starts_with("drop") ||
         is_among(name, "lost ltfu missing withdrew withdrawn");
}

/// Whether the column only marks the dropouts, and is blank for the rest.
bool only_marks_dropouts(const Flag& flag) {
  struct OnlyMarks {
    bool dropouts;
  };
  const auto find = [&] {
    std::size_t index = 0;
    while (index < flag.column.size() && says_reported(flag, index) != true) ++index;
    return OnlyMarks{index == flag.column.size()};
  };
  return flag.dropped && flag.column.memo.once(find).dropouts;
}

std::string reversal_advice(const Flag& flag) {
  return flag.dropped ? "If 1 means reported, name it as the reported column."
                      : "If 1 means dropped out, name it as the dropped column.";
}

void note_ignored(const Flag& flag, const std::string& outcome, const RowTally& ignored,
                  Messages& messages) {
  const std::string name = quote(flag.column.info.name);
  messages.add_step_on_values(
      "reported", static_cast<int>(ignored.count()),
      concat("Ignored ", count_of(ignored.count(), "value"), " of ", outcome, " that column ", name,
             " marks as not reported (", ignored.describe(), ")."));
  // pandas numbers "Completed" and "Lost" 0 and 1, by the alphabet.
  const std::string_view label = flag.column.info.label_of("1");
  if (label != "1" && !yes_or_no(label).has_value()) {
    messages.warnings.push_back(
        concat("Column ", name, " is read by its codes, so 1 = ", quote(label),
               flag.dropped ? " means dropped out" : " means reported", ". Check that it does."));
  }
  if (flag.dropped || !names_dropouts(flag.column.info)) return;
  messages.add_doubt(
      {"reversed_flag", name + " may mark the dropouts, not the reporters",
       concat("Column ", name,
              " is read as 1 for those who reported, but its name suggests the reverse. ",
              reversal_advice(flag)),
       flag.reversal});
}

}  // namespace

std::optional<bool> says_reported(const Flag& flag, std::size_t index) {
  pace();
  const std::string_view value = flag.column.cells[index];
  if (!flag.column.info.value_labels && (value == "0" || value == "1"))
    return (value == "1") != flag.dropped;
  if (const auto answer = yes_or_no(flag.column.info.label_of(value)))
    return *answer != flag.dropped;
  const std::string key = level_key(value);
  if (key == "0" || key == "1") return (key == "1") != flag.dropped;
  return std::nullopt;
}

void apply_reported(const Flag& flag, const Column& outcome, const std::vector<Role>& roles,
                    std::vector<bool>& has_outcome, Messages& messages) {
  const Column& column = flag.column;
  const bool blank_is_clear = only_marks_dropouts(flag);
  RowTally unreadable;
  RowTally ignored;
  RowTally absent;
  std::size_t agreeing = 0;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    const int row = column.rows[index];
    const auto answer = says_reported(flag, index);
    if (!answer) {
      // A blank beside a missing outcome can only mean one thing.
      if ((has_outcome[index] && !blank_is_clear) || !column.is_missing(index)) unreadable.add(row);
    } else if (*answer == has_outcome[index]) {
      ++agreeing;
    } else {
      (*answer ? absent : ignored).add(row);
      has_outcome[index] = false;
    }
  }
  const std::string name = quote(column.info.name);
  const std::string outcome_name = quote(outcome.info.name);
  const std::string option = flag.dropped ? "dropped" : "reported";
  if (!unreadable.empty()) {
    messages.add_problem(
        concat("Column ", name, " does not say whether ", outcome_name, " was reported in ",
               unreadable.describe(), ". It must be 1 or 0, yes or no, or true or false."),
        {option});
    messages.flag(unreadable, column.position, "Neither 1 nor 0");
  }
  if (!absent.empty() && !ignored.empty() && 4 * agreeing < absent.count() + ignored.count()) {
    const std::string text =
        concat("Column ", name, " seems to be reversed: it is ", flag.dropped ? "0" : "1",
               " where ", outcome_name, " is missing (", absent.describe(), "), and ",
               flag.dropped ? "1" : "0", " where it has a value. ", reversal_advice(flag));
    messages.add_problem(text, {"dropped", "reported"});
    messages.offers.push_back({text, flag.reversal});
    return;
  }
  if (!absent.empty()) {
    messages.add_problem(concat("Column ", name, " says that ", outcome_name,
                                " was reported, but it is missing, in ", absent.describe(),
                                ". Correct one of the two, or do without the ", option, " column."),
                         {option});
    messages.flag(absent, outcome.position, "Missing, but marked as reported");
  }
  if (!ignored.empty()) note_ignored(flag, outcome_name, ignored, messages);
}

}  // namespace arate::importing
