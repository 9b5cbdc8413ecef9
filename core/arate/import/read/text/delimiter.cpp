#include <algorithm>
#include <map>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/option_names.h"
#include "arate/import/read/text/guesses.h"
#include "arate/import/read/text/records.h"

namespace arate::importing {
namespace {

/// The first rows, as one delimiter splits them.
struct Splitting {
  Delimiter delimiter;
  std::vector<SampleRow> rows;
  /// The commonest width of the rows that are split.
  std::size_t width = 0;
  /// 0 when no row is split; above 1 when all are split alike and yield numbers.
  double fit = 0;
};

bool is_value(const std::string& cell) {
  return is_missing_marker(cell) || parse_either_way(cell);
}

bool is_numeral(const std::string& cell) {
  return parse_either_way(cell).has_value();
}

Splitting split_sample(std::string_view text, Delimiter delimiter) {
  Splitting splitting{delimiter, sample_rows(Records(text, delimiter))};
  std::map<std::size_t, int> rows_of_width;
  int split = 0;
  int alike = 0;
  std::size_t cells = 0;
  double values = 0;
  for (const auto& row : splitting.rows) {
    if (row.width < 2) continue;
    ++split;
    if (++rows_of_width[row.width] > alike) {
      ++alike;
      splitting.width = row.width;
    }
    cells += row.cells.size();
    values += std::count_if(row.cells.begin(), row.cells.end(), is_value);
  }
  if (split == 0) return splitting;
  const double evenness = (split + alike) / (2.0 * splitting.rows.size());
  // Spaces occur in all kinds of text, so they must do clearly better.
  splitting.fit = evenness * (1 + 0.5 * values / cells) * (delimiter == Delimiter::space ? 0.6 : 1);
  return splitting;
}

/// Whether `rival` finds a row of names over rows with numbers, where `leader` finds no such names.
/// Decimal commas split the data of a semicolon-separated file evenly, but not its header.
bool explains_header(const Splitting& rival, const Splitting& leader) {
  const auto& rows = rival.rows;
  const auto header = std::find_if(rows.begin(), rows.end(),
                                   [&](const SampleRow& row) { return row.width == rival.width; });
  if (rows.end() - header < 2 || header[1].width < 2) return false;
  const auto numerals = [](const SampleRow& row) -> std::size_t {
    return std::count_if(row.cells.begin(), row.cells.end(), is_numeral);
  };
  const auto split =
      std::count_if(header, rows.end(), [](const auto& row) { return row.width > 1; });
  if (2 * numerals(*header) >= header->cells.size() || 10 * split < 9 * (rows.end() - header) ||
      std::none_of(header + 1, rows.end(), numerals)) {
    return false;
  }
  const auto same = std::find_if(leader.rows.begin(), leader.rows.end(),
                                 [&](const SampleRow& row) { return row.row == header->row; });
  return same != leader.rows.end() &&
         (same->width != leader.width || rival.width >= leader.width) &&
         std::none_of(same->cells.begin(), same->cells.end(), is_value);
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

Delimiter guess_delimiter(std::string_view text, std::optional<RiskyGuess>& risk) {
  // From the character that is least likely to be part of a value, which wins a tie.
  std::vector<Splitting> all;
  for (const auto delimiter : {Delimiter::tab, Delimiter::semicolon, Delimiter::pipe,
                               Delimiter::comma, Delimiter::space}) {
    all.push_back(split_sample(text, delimiter));
  }
  const auto fits_worse = [](const Splitting& a, const Splitting& b) { return a.fit < b.fit; };
  const auto leader = std::max_element(all.begin(), all.end(), fits_worse);
  if (leader->fit == 0) return Delimiter::comma;
  const auto best = std::find_if(
      all.begin(), leader, [&](const Splitting& rival) { return explains_header(rival, *leader); });
  const Delimiter guess = best->delimiter;

  // The next best is a rival if it splits the first row or about half of all. Spaces often do.
  all.erase(best);
  if (guess != Delimiter::space) all.pop_back();
  const Splitting& rival = *std::max_element(all.begin(), all.end(), fits_worse);
  if (guess == Delimiter::space || rival.fit >= 0.5 || (rival.fit > 0 && rival.rows[0].width > 1)) {
    risk = {"delimiter",
            concat("The delimiter was guessed to be a ", name_of(guess),
                   ". If the columns are split in the wrong places, set the delimiter.")};
  }
  return guess;
}

}  // namespace arate::importing
