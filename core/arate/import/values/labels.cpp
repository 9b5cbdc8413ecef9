#include "arate/import/values/labels.h"

#include <algorithm>
#include <unordered_map>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {

std::string label_key(std::string_view text) {
  const std::string_view whole = text.substr(0, text.find('.'));
  const bool is_whole_number = !whole.empty() &&
                               std::all_of(whole.begin(), whole.end(), is_digit) &&
                               text.find_first_not_of('0', whole.size() + 1) == std::string::npos;
  if (!is_whole_number) return fold(text);
  return std::string(whole.substr(std::min(whole.find_first_not_of('0'), whole.size() - 1)));
}

Labels read_labels(const Column& column, const std::vector<Role>& roles, Messages& messages) {
  Labels labels{std::vector<int>(column.size(), kNoLabel), {}, {}};
  std::unordered_map<std::string, int> places;
  std::vector<std::string_view> spellings;
  bool noted = false;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    const std::string_view text = column.cells[index];
    if (is_missing_marker(text)) {
      labels.blanks.add(column.rows[index]);
      continue;
    }
    const auto [place, fresh] =
        places.try_emplace(label_key(text), static_cast<int>(labels.keys.size()));
    labels.of_row[index] = place->second;
    if (fresh) {
      labels.keys.push_back(place->first);
      spellings.push_back(text);
    } else if (!noted && text != spellings[place->second]) {
      noted = true;
      messages.notes.push_back(concat("In column ", quote(column.info.name), ", spellings such as ",
                                      quote(spellings[place->second]), " and ", quote(text),
                                      " are read as one value."));
    }
  }
  return labels;
}

}  // namespace arate::importing
