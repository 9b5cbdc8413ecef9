#include "arate/import/cells/suggestions.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "arate/import/cells/strings.h"

namespace arate::importing {
namespace {

/// The letters to add, remove or change, or the neighbours to swap, to make one text the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= from.size(); ++i) {
    std::swap(two_above, above);
    std::swap(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t change = above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({change, above[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& names) {
  constexpr std::size_t kCompared = 64;
  constexpr std::size_t kMostShown = 3;
  const std::string wanted = fold(typed).substr(0, kCompared);
  std::vector<std::pair<std::size_t, std::size_t>> near;
  for (std::size_t index = 0; index < names.size(); ++index) {
    const std::string name = fold(names[index]).substr(0, kCompared);
    const std::size_t distance = edit_distance(wanted, name);
    // One may be a part of the other, as "treat" is of "treatment".
    const bool part = std::min(wanted.size(), name.size()) >= 3 &&
                      (name.find(wanted) != std::string::npos || wanted.starts_with(name));
    if (part || distance <= (wanted.size() + 1) / 3) near.emplace_back(distance, index);
  }
  std::sort(near.begin(), near.end());
  near.resize(std::min(near.size(), kMostShown));
  std::string text;
  for (std::size_t rank = 0; rank < near.size(); ++rank) {
    text += rank == 0 ? "Did you mean " : rank + 1 == near.size() ? " or " : ", ";
    text += quote(names[near[rank].second]);
  }
  return near.empty() ? text : text + "? ";
}

}  // namespace arate::importing
