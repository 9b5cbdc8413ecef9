#include "arate/import/read/text/delimiter.h"

#include <algorithm>
#include <map>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/option_names.h"
#include "arate/import/read/text/sample.h"

namespace arate::importing {
namespace {

/// 0 when the delimiter splits no row; above 1 when it splits all alike and yields numbers.
double fit(std::string_view text, Delimiter delimiter) {
  const auto sample = sample_rows(Records(text, delimiter));
  std::map<std::size_t, int> rows_of_width;
  int split = 0;
  int alike = 0;
  int cells = 0;
  int values = 0;
  for (const auto& row : sample) {
    if (row.width < 2) continue;
    ++split;
    alike = std::max(alike, ++rows_of_width[row.width]);
    for (const auto& cell : row.cells) {
      ++cells;
      values += is_missing_marker(cell) || parse_either_way(cell) ? 1 : 0;
    }
  }
  if (split == 0) return 0;
  const double evenness = (split + alike) / (2.0 * sample.size());
  return evenness * (1 + 0.5 * values / cells);
}

}  // namespace

std::optional<Delimiter> take_declared_delimiter(std::string_view& text) {
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (text.size() < start + 5 || fold(text.substr(start, 4)) != "sep=") return std::nullopt;
  const auto declared = text.substr(start + 4, 1);
  std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  if (text.substr(end, 2) == "\r\n") ++end;
  text.remove_prefix(std::min(end + 1, text.size()));
  if (declared.find_first_of(",;\t| ") != 0) return std::nullopt;
  return parse_delimiter(declared);
}

Delimiter guess_delimiter(std::string_view text) {
  // A tie goes to the character that is less likely to be part of a value.
  Delimiter best = Delimiter::comma;
  double best_fit = 0;
  for (const auto delimiter : {Delimiter::tab, Delimiter::semicolon, Delimiter::pipe,
                               Delimiter::comma, Delimiter::space}) {
    // Spaces occur in all kinds of text, so they must do clearly better.
    const double candidate = fit(text, delimiter) * (delimiter == Delimiter::space ? 0.6 : 1);
    if (candidate <= best_fit) continue;
    best = delimiter;
    best_fit = candidate;
  }
  return best;
}

}  // namespace arate::importing
