#include "arate/import/values/levels.h"

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/pace.h"
#include "arate/import/values/numbering.h"

namespace arate::importing {

std::optional<std::size_t> Levels::add(std::string_view value, std::string_view label, int row,
                                       bool wanted) {
  std::size_t index = 0;
  if (const auto seen = spellings_.find(value)) {
    index = level_of_spelling_[*seen];
  } else {
    const std::string key = level_key(value);
    if (levels_.size() >= kMost && !wanted && !keys_.find(key)) return std::nullopt;
    index = keys_.add(key);
    if (index == levels_.size()) {
      levels_.push_back({std::string(as_given(value)), std::string(as_given(label))});
    } else if (levels_[index].other_spelling.empty()) {
      levels_[index].other_spelling = value;
    }
    if (spellings_.size() < 4 * kMost) {
      spellings_.add(value);
      level_of_spelling_.push_back(index);
    }
  }
  levels_[index].rows.add(row);
  return index;
}

void refuse_alike_values(const Column& column, const std::string& option, Messages& messages) {
  Numbering spellings;
  Numbering keys;
  std::vector<int> first_rows;
  for (std::size_t index = 0; column.info.literal && index < column.size(); ++index) {
    pace();
    const std::string_view cell = column.cells[index];
    if (cell.empty() || spellings.add(cell) < first_rows.size()) continue;
    const std::uint32_t alike = keys.add(level_key(cell));
    if (alike < first_rows.size()) {
      return messages.add_problem(
          concat("Column ", quote(column.info.name), " has both ", quote(spellings[alike]), " (",
                 row_name(first_rows[alike]), ") and ", quote(cell), " (",
                 row_name(column.rows[index]),
                 "). Its values are matched regardless of case, spaces and the way a number is "
                 "written, so these cannot be told apart. Rename one, or write both the same way."),
          {option});
    }
    first_rows.push_back(column.rows[index]);
  }
}

std::string describe(const std::vector<Level>& levels) {
  const std::size_t shown = std::min<std::size_t>(levels.size(), 8);
  std::string text;
  for (std::size_t index = 0; index < shown; ++index) {
    const auto& [value, label, rows, other_spelling] = levels[index];
    if (index > 0) text += index + 1 == levels.size() ? " and " : ", ";
    text += label == value ? quote(value) : concat(value, " = ", quote(label));
    text += concat(" (", rows.count() <= 2 ? rows.describe() : count_of(rows.count(), "row"), ")");
  }
  return shown < levels.size() ? text + " and more" : text;
}

}  // namespace arate::importing
