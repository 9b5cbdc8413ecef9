#include "arate/import/values/labels.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {

namespace {

/// Its ASCII letters and digits, if at least three are letters.
std::string plain_letters(std::string key) {
  key.resize(std::min(key.find('\0'), key.size()));
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  std::erase_if(key, [&](char c) { return !is_letter(c) && !is_digit(c); });
  return std::count_if(key.begin(), key.end(), is_letter) >= 3 ? key : "";
}

std::string loose_label(std::string_view text) {
  const std::string_view whole = text.substr(0, text.find('.'));
  const bool is_whole_number = !whole.empty() &&
                               std::all_of(whole.begin(), whole.end(), is_digit) &&
                               text.find_first_not_of('0', whole.size() + 1) == std::string::npos;
  if (!is_whole_number) return fold(text);
  return std::string(whole.substr(std::min(whole.find_first_not_of('0'), whole.size() - 1)));
}

}  // namespace

std::string label_key(const ColumnInfo& column, std::string_view text) {
  // Either way, the keys sort as a file's do.
  return column.literal ? concat(loose_label(text), std::string(1, '\0'), text) : loose_label(text);
}

Labels read_labels(const Column& column, const std::vector<Role>& roles, Messages& messages) {
  Labels labels{std::vector<int>(column.size(), kNoLabel), {}, {}};
  std::unordered_map<std::string, int> places;
  std::vector<std::string_view> spellings;
  bool noted = false;
  for (std::size_t index = 0; index < column.size(); ++index) {
    if (roles[index] == Role::left_out) continue;
    pace();
    const std::string_view text = column.cells[index];
    if (column.is_missing(index)) {
      labels.blanks.add(column.rows[index]);
      continue;
    }
    const auto [place, fresh] =
        places.try_emplace(label_key(column.info, text), static_cast<int>(labels.keys.size()));
    labels.of_row[index] = place->second;
    if (fresh) {
      labels.keys.push_back(place->first);
      spellings.push_back(text);
      labels.names.push_back(printable(as_given(column.info.label_of(text))));
    } else if (text != spellings[place->second]) {
      labels.names[place->second] =
          std::min(labels.names[place->second], printable(as_given(column.info.label_of(text))));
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

void warn_of_garbled_label(const Column& column, const Labels& labels, Messages& messages) {
  constexpr int kMostTried = 50;
  std::vector<int> counts(labels.keys.size());
  for (const int label : labels.of_row) {
    if (label != kNoLabel) ++counts[label];
  }
  std::vector<std::pair<std::string, std::size_t>> common;
  for (std::size_t label = 0; label < counts.size(); ++label) {
    if (counts[label] > 1 && !plain_letters(labels.keys[label]).empty())
      common.emplace_back(plain_letters(labels.keys[label]), label);
  }
  int tried = 0;
  for (std::size_t row = 0; row < column.size() && tried < kMostTried; ++row) {
    const int label = labels.of_row[row];
    if (label == kNoLabel || counts[label] > 1) continue;
    ++tried;
    const std::string own = plain_letters(labels.keys[label]);
    const bool marked_up = column.cells[row].find_first_of("<*\x1B\n\t") != std::string_view::npos;
    for (const auto& [plain, other] : common) {
      if (marked_up ? own.find(plain) == std::string::npos : own != plain) continue;
      return messages.warnings.push_back(concat(
          "In column ", quote(column.info.name), ", only ", row_name(column.rows[row]), " has ",
          quote(labels.names[label]), ", which is read as a group of its own. If it is ",
          quote(labels.names[other]), ", write it the same way."));
    }
  }
}

}  // namespace arate::importing
