#include "arate/import/shape_json.h"

#include "arate/import/option_names.h"

namespace arate::importing {
namespace {

Json workbook_json(const TextFormat& format) {
  Json sheets = Json::array();
  for (const auto& [name, hidden] : format.sheets)
    sheets.push_back({{"name", name}, {"hidden", hidden}});
  return {{"kind", "excel"},
          {"sheets", sheets},
          {"sheet", or_null(format.sheet)},
          {"header_row", format.header_row},
          {"first_data_row", format.first_data_row}};
}

}  // namespace

Json format_json(const FileFormat& format) {
  if (const auto* text = std::get_if<TextFormat>(&format)) {
    if (!text->sheets.empty()) return workbook_json(*text);
    return {{"kind", "text"},
            {"delimiter", name_of(text->delimiter)},
            {"encoding", name_of(text->encoding)},
            {"header_row", text->header_row},
            {"first_data_row", text->first_data_row}};
  }
  if (const auto* stata = std::get_if<StataFormat>(&format)) {
    return {{"kind", "stata"}, {"release", stata->release}};
  }
  if (std::holds_alternative<SpssFormat>(format)) return {{"kind", "spss"}};
  if (std::holds_alternative<ColumnsFormat>(format)) return {{"kind", "columns"}};
  return nullptr;
}

Json names_json(const std::vector<ColumnInfo>& columns) {
  Json names = Json::array();
  for (const auto& column : columns)
    names.push_back({{"name", column.name}, {"label", column.label}});
  return names;
}

Json name_at(const Reading& reading, std::optional<std::size_t> position) {
  return position ? Json(reading.dataset->columns()[*position].name) : Json();
}

Json level_json(const Level& level) {
  return {{"value", level.value}, {"label", level.label}, {"count", level.rows.count()}};
}

Json shape_json(const Reading& reading) {
  const Shape& shape = reading.shape;
  Json times = Json::array();
  for (const Level& time : shape.times) {
    if (times.size() < Levels::kMost) times.push_back(level_json(time));
  }
  Json json = {{"file_rows", shape.file_rows},
               {"file_columns", names_json(shape.file_columns)},
               {"complete", shape.complete},
               {"id", or_null(shape.id)},
               {"time", or_null(shape.time)},
               {"times", times},
               {"at", or_null(shape.at)},
               {"baseline_at", or_null(shape.baseline_at)},
               {"roster", nullptr},
               {"likely_long", nullptr},
               {"may_lack_dropouts", reading.messages.may_lack_dropouts},
               {"unexplained_blanks", reading.subgroup.unexplained_blanks}};
  if (const auto& roster = shape.roster) {
    json["roster"] = {{"format", format_json(roster->format)},
                      {"rows", roster->rows},
                      {"columns", names_json(roster->columns)},
                      {"id", or_null(roster->id)}};
  }
  if (const auto& likely = reading.messages.likely_long) {
    json["likely_long"] = {{"id", name_at(reading, likely->id)},
                           {"time", name_at(reading, likely->time)}};
  }
  return json;
}

}  // namespace arate::importing
