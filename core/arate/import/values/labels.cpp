#include "arate/import/values/labels.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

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
      labels.names.push_back(printable(column.info.label_of(text)));
    } else if (text != spellings[place->second]) {
      labels.names[place->second] =
          std::min(labels.names[place->second], printable(column.info.label_of(text)));
      if (std::exchange(noted, true)) continue;
      messages.notes.push_back(concat("In column ", quote(column.info.name), ", spellings such as ",
                                      quote(spellings[place->second]), " and ", quote(text),
                                      " are read as one value."));
    }
  }
  return labels;
}

Labels sorted(const Labels& labels) {
  std::vector<int> order(labels.keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [&](int a, int b) { return labels.keys[a] < labels.keys[b]; });
  Labels result{labels.of_row, {}, labels.blanks};
  std::vector<int> places(order.size());
  for (const int label : order) {
    places[label] = static_cast<int>(result.keys.size());
    result.keys.push_back(labels.keys[label]);
    result.names.push_back(labels.names[label]);
  }
  for (int& label : result.of_row) label = label == kNoLabel ? kNoLabel : places[label];
  return result;
}

}  // namespace arate::importing
