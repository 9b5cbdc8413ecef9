#include "arate/import/read/excel/sheet_cell.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/excel/sheet_text.h"

namespace arate::importing {
namespace {

/// Past the end of any list, if the text is no number.
std::size_t index_in(const std::string& text) {
  std::size_t index = SIZE_MAX;
  std::from_chars(text.data(), text.data() + text.size(), index);
  return index;
}

std::string text_field(std::string_view text) {
  std::string field;
  for (const char c : trim(text)) field.append(c == '"' ? 2 : 1, c);
  return field.empty() ? field : concat("\"", field, "\"");
}

}  // namespace

Address parse_address(std::string_view text) {
  Address address;
  for (const char c : text) {
    if (is_digit(c)) address.row = std::min(10 * address.row + (c - '0'), kMostRows + 1);
    if (c >= 'A' && c <= 'Z') {
      address.column = std::min(26 * address.column + (c - 'A' + 1), kMostColumns + 1);
    }
  }
  return address;
}

void CellReader::note_array_formula(const std::string& range, Address start) {
  const Address end = parse_address(range.substr(range.find(':') + 1));
  array_ends_.resize(std::max<std::size_t>(array_ends_.size(), end.column + 1));
  for (int column = start.column; column <= end.column; ++column) array_ends_[column] = end.row;
}

std::string CellReader::number_field(const std::string& value, const std::string& style) const {
  const auto number = parse_number(trim(value), DecimalMark::point);
  if (!number) return text_field(value);
  const std::size_t index = style.empty() ? 0 : index_in(style);
  if (index < book_.date_styles.size() && book_.date_styles[index]) {
    return date_text(number->value - (book_.counts_from_1904 ? 24'107 : 25'569));
  }
  // Spreadsheets keep 15 digits. The added zero stops 1.234 from looking like a thousand.
  const std::string field = fmt::format("{:.15g}", number->value);
  return mark_evidence(field) == MarkEvidence::ambiguous_point ? field + '0' : field;
}

std::string CellReader::read(XmlTags& tags, Address address) {
  if (tags.is_empty()) return {};
  const std::string type = tags.attribute("t");
  const std::string style = tags.attribute("s");
  bool formula = address.column < static_cast<int>(array_ends_.size()) &&
                 address.row <= array_ends_[address.column];
  std::optional<std::string> value;
  while (tags.next("c")) {
    if (tags.is("v")) {
      value = tags.text();
    } else if (tags.is("is")) {
      value = read_string(tags, "is");
    } else if (tags.is("f")) {
      formula = true;
      if (tags.attribute("t") == "array") note_array_formula(tags.attribute("ref"), address);
    }
  }

  // Programs that cannot calculate store no result, which would pass for a dropout, or store 0.
  const bool textual = type == "str" || type == "inlineStr";
  const bool placeholder = book_.awaits_calculation && type != "s" && value == "0";
  if (formula && (!value || placeholder || (value->empty() && !textual))) {
    return text_field(kNotCalculated);
  }
  if (!value || value->empty()) return {};
  if (type == "b") return *value == "0" || *value == "false" ? "FALSE" : "TRUE";
  if (type.empty() || type == "n") return number_field(*value, style);
  if (type != "s") return text_field(*value);
  const std::size_t index = index_in(*value);
  if (index >= book_.shared_strings.size()) fail_as_damaged(kExcel, "a cell's text is lost");
  return text_field(book_.shared_strings[index]);
}

}  // namespace arate::importing
