#include "arate/import/values/decimal_mark.h"

#include <array>
#include <string>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"

namespace arate::importing {

bool points_are_decimal(Dataset& dataset, const FileFormat& format) {
  const auto* text = std::get_if<TextFormat>(&format);
  if (text == nullptr) return true;
  constexpr int kRowsSampled = 500;
  bool points = false;
  bool commas = false;
  dataset.rewind();
  for (int row = 0; row < kRowsSampled && dataset.next(); ++row) {
    for (std::size_t position = 0; position < dataset.width(); ++position) {
      const MarkEvidence evidence = mark_evidence(dataset.cell(position));
      points |= evidence == MarkEvidence::point;
      commas |= evidence == MarkEvidence::comma;
    }
  }
  return text->delimiter == Delimiter::comma ? points || !commas : points && !commas;
}

MarkDecision decide_mark(const Column& column, const std::vector<std::uint32_t>& indices,
                         const NumberStyle& style, Messages& messages) {
  if (!style.leaves_open(column.info)) return {column.info.numeric ? std::nullopt : style.decimal};
  struct Sightings {
    RowTally rows;
    std::string_view example;
  };
  std::array<Sightings, 5> sightings;
  const auto seen = [&](MarkEvidence evidence) -> Sightings& {
    return sightings[static_cast<std::size_t>(evidence)];
  };
  for (const std::uint32_t index : indices) {
    pace();
    auto& [rows, example] = seen(mark_evidence(column.cells[index]));
    if (rows.empty()) example = column.cells[index];
    rows.add(column.rows[index]);
  }
  const std::size_t points = seen(MarkEvidence::point).rows.count();
  const std::size_t commas = seen(MarkEvidence::comma).rows.count();
  if (points + commas > 0) return {points >= commas ? DecimalMark::point : DecimalMark::comma};

  const bool has_commas = !seen(MarkEvidence::ambiguous_comma).rows.empty();
  const auto& [rows, example] =
      seen(has_commas ? MarkEvidence::ambiguous_comma : MarkEvidence::ambiguous_point);
  if (rows.empty()) return {};
  if (!has_commas && column.info.trust_points.value_or(style.trust_points))
    return {DecimalMark::point};
  messages.add_problem(
      concat("In column ", quote(column.info.name), ", ", quote(example), " (",
             row_name(rows.first_rows()[0]), ") is ",
             format_number(parse_number(example, DecimalMark::point)->value),
             " if the decimal mark is a point and ",
             format_number(parse_number(example, DecimalMark::comma)->value),
             " if it is a comma, and no value settles which. Choose the decimal mark."),
      {"decimal"});
  messages.flag(rows, column.position, "Decimals or thousands?");
  return {std::nullopt, true};
}

}  // namespace arate::importing
