#include "arate/import/shape/cell_meaning.h"

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {

std::string_view meaning_of(const ColumnInfo& column, std::string_view cell) {
  const std::string_view label = column.label_of(cell);
  return label != cell && parse_number(label, DecimalMark::point) ? label : cell;
}

bool agree(const ColumnInfo& column, std::string_view cell, const ColumnInfo& other_column,
           std::string_view other_cell) {
  if (column.literal && other_column.literal) return cell == other_cell;
  const std::string_view label = column.label_of(cell);
  const std::string_view other_label = other_column.label_of(other_cell);
  if (label == other_label || level_key(label) == level_key(other_label)) return true;
  if (label != cell && other_label != other_cell) return false;
  return level_key(meaning_of(column, cell)) == level_key(meaning_of(other_column, other_cell));
}

bool FirstValues::take(const ColumnInfo& column, std::string_view cell, int row) {
  if (cell.empty() || other_row != 0 || cell == any) return false;
  const bool blank = column.is_missing(cell);
  if (any_row == 0 && (!blank || any.empty())) {
    any = cell;
    any_row = blank ? 0 : row;
    return true;
  }
  if (blank || (!column.literal && level_key(cell) == level_key(any))) return false;
  other = cell;
  other_row = row;
  return true;
}

std::string FirstValues::disagreement(const ColumnInfo& info) const {
  return concat(quote(info.label_of(any)), " in ", row_name(any_row), " but ",
                quote(info.label_of(other)), " in ", row_name(other_row));
}

std::string Faults::summary() const {
  if (rows.count() == 1) return first + ".";
  return concat(first, ", and likewise in ", count_of(rows.count() - 1, "more case"), ".");
}

std::string loose_id(std::string_view id) {
  // An apostrophe is how one keeps a spreadsheet from dropping the zeros.
  if (id.starts_with('\'')) id.remove_prefix(1);
  std::string folded = fold(id);
  const std::size_t mark = folded.find_first_not_of("0123456789");
  if (mark != std::string::npos && is_among(folded.substr(mark), ".0 .00 ,0 ,00")) {
    folded.resize(mark);
  }
  std::string key;
  for (std::size_t at = 0; at < folded.size(); ++at) {
    const bool leads = key.empty() || (key.back() >= 'a' && key.back() <= 'z');
    const bool pads = leads && folded[at] == '0' && is_digit(folded[at + 1]);
    if (!pads) key += folded[at];
  }
  return key;
}

}  // namespace arate::importing
