#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "arate/import/comparisons.h"
#include "arate/import/json.h"
#include "arate/import/option_names.h"
#include "arate/import/pace.h"
#include "arate/import/preview.h"
#include "arate/import/reading.h"

namespace arate::importing {
namespace {

using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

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
  return nullptr;
}

Json names_json(const std::vector<ColumnInfo>& columns) {
  Json names = Json::array();
  for (const auto& column : columns)
    names.push_back({{"name", column.name}, {"label", column.label}});
  return names;
}

/// The column's name, or null.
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

Json columns_json(const Reading& reading) {
  if (!reading.dataset) return Json::array();
  Json columns = names_json(reading.dataset->columns());
  const auto examples = example_values(*reading.dataset);
  for (std::size_t position = 0; position < columns.size(); ++position) {
    columns[position]["values"] = examples[position];
    columns[position]["twin"] = reading.dataset->columns()[position].is_twin;
  }
  return columns;
}

Json treatment_json(const Reading& reading) {
  if (!reading.selection.treatment) return nullptr;
  const Arms& arms = reading.arms;
  const auto value_of = [&arms](const std::vector<std::size_t>& arm) {
    return arm.empty() ? Json() : Json(arms.levels[arm[0]].value);
  };
  const auto others_of = [&arms](const std::vector<std::size_t>& arm) {
    Json values = Json::array();
    for (std::size_t at = 1; at < arm.size(); ++at) values.push_back(arms.levels[arm[at]].value);
    return values;
  };
  Json levels = Json::array();
  for (const auto& level : arms.levels) levels.push_back(level_json(level));
  return {{"column", name_at(reading, reading.selection.treatment)},
          {"levels", levels},
          {"treated", value_of(arms.treated)},
          {"control", value_of(arms.control)},
          {"also_treated", others_of(arms.treated)},
          {"also_control", others_of(arms.control)},
          {"rows_left_out", arms.rows_left_out},
          {"treated_text", arm_display_text(arms.label_of(arms.treated), true)},
          {"control_text", arm_display_text(arms.label_of(arms.control), false)}};
}

Json counts_json(const Reading& reading, const Outcome& outcome) {
  if (!reading.arms.known() || !outcome.complete) return nullptr;
  const auto arm_json = [](ArmCounts counts) -> Json {
    return {{"reported", counts.reported}, {"missing", counts.missing}};
  };
  return {{"treated", arm_json(outcome.treated)}, {"control", arm_json(outcome.control)}};
}

Json text_levels_json(const std::vector<TextLevel>& text_levels) {
  Json levels = Json::array();
  for (const auto& [level, number] : text_levels) {
    levels.push_back(level_json(level));
    levels.back()["number"] = number ? Json(*number) : Json();
  }
  return levels;
}

Json outcomes_json(const Reading& reading) {
  Json outcomes = Json::array();
  for (const Outcome& outcome : reading.outcomes) {
    const OutcomeColumns& columns = reading.selection.outcomes[outcomes.size()];
    const bool dropped = columns.reported && reading.selection.dropped.contains(*columns.reported);
    outcomes.push_back({{"column", name_at(reading, columns.outcome)},
                        {"reported", dropped ? Json() : name_at(reading, columns.reported)},
                        {"dropped", dropped ? name_at(reading, columns.reported) : Json()},
                        {"decimal", outcome.decimal ? Json(name_of(*outcome.decimal)) : Json()},
                        {"text_levels", text_levels_json(outcome.text_levels)},
                        {"likely_missing_codes", outcome.likely_missing_codes},
                        {"counts", counts_json(reading, outcome)}});
  }
  return outcomes;
}

Json groupings_json(const std::vector<DesignDoubt>& groupings) {
  Json doubts = Json::array();
  for (const DesignDoubt& doubt : groupings) {
    doubts.push_back({{"column", doubt.column},
                      {"suggests", doubt.suggests == Assignment::blocks ? "blocks" : "clusters"},
                      {"evidence", doubt.evidence}});
  }
  return doubts;
}

Json inspected_design_json(const Reading& reading) {
  Json baselines = Json::array();
  for (const Covariate* baseline : reading.design.distinct_baselines()) {
    baselines.push_back({{"column", baseline->name},
                         {"text_levels", text_levels_json(baseline->text_levels)},
                         {"likely_missing_codes", baseline->likely_missing_codes}});
  }
  Json left_out = Json::array();
  for (const ImportStep& step : reading.messages.steps) {
    if (step.kind == "zero_weight" || step.kind == "one_arm_block") left_out.push_back(step.text);
  }
  return {{"groups", reading.design.groups.description},
          {"left_out", left_out},
          {"baselines", baselines},
          {"doubts", groupings_json(reading.messages.design_doubts)},
          {"questions", groupings_json(reading.messages.questions)}};
}

Json remedy_json(const DataRemedy& remedy) {
  Json options = Json::object();
  for (const OptionSetting& option : remedy.options) {
    const Json value = std::visit([](const auto& given) { return Json(given); }, option.value);
    // It may repeat a command line's arguments, which can be in any encoding.
    options[option.name] = Json::parse(value.dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  return {{"label", remedy.label}, {"options", options}};
}

Json grid_json(const std::optional<ComparisonGrid>& grid) {
  if (!grid) return nullptr;
  const auto labels = [](const std::vector<Choice>& choices) {
    Json list = Json::array();
    for (const Choice& choice : choices) list.push_back(choice.label);
    return list;
  };
  return {{"count", grid->size()},
          {"arms", labels(grid->arms)},
          {"times", labels(grid->times)},
          {"subgroups", labels(grid->subgroups)}};
}

/// A fault that stops only some of several comparisons does not stop the run.
void demote_partial_problems(const Files& files, const ImportOptions& options, Messages& messages) {
  try {
    import_comparisons(files, options);
  } catch (const InputError&) {
    return;
  }
  for (const ImportError& problem : messages.problems)
    messages.warnings.emplace_back(problem.what());
  messages.problems.clear();
}

Json preview_json(Reading& reading) {
  const Preview preview = preview_of(reading);
  Json columns = Json::array();
  for (const std::size_t position : preview.positions)
    columns.push_back(name_at(reading, position));
  Json rows = Json::array();
  for (const auto& row : preview.rows) {
    Json cells = Json::array();
    for (const auto& cell : row.cells) {
      cells.push_back({{"text", cell.text}});
      if (!cell.read_as.empty()) cells.back()["read_as"] = cell.read_as;
      if (!cell.problem.empty()) cells.back()["problem"] = cell.problem;
    }
    rows.push_back({{"row", row.row}, {"cells", cells}});
  }
  return {{"columns", columns}, {"rows", rows}};
}

}  // namespace

Json data_doubts_json(const std::vector<DataDoubt>& doubts) {
  Json list = Json::array();
  for (const DataDoubt& doubt : doubts) {
    list.push_back({{"kind", doubt.kind},
                    {"brief", doubt.brief},
                    {"text", doubt.text},
                    {"remedy", doubt.remedy ? remedy_json(*doubt.remedy) : Json()},
                    {"other_remedies", Json::array()}});
    for (const DataRemedy& remedy : doubt.other_remedies)
      list.back()["other_remedies"].push_back(remedy_json(remedy));
  }
  return list;
}

std::string inspect_to_json(const Files& files, const ImportOptions& options,
                            WhenUnsure when_unsure) {
  const Pacer pacer(files.go_on);
  Reading reading = read_on(open_files(files, options, when_unsure), options);
  if (reading.grid && !reading.messages.problems.empty())
    demote_partial_problems(files, options, reading.messages);
  Json offers = Json::array();
  for (const DataOffer& offer : reading.messages.offers)
    offers.push_back({{"text", offer.text}, {"remedy", remedy_json(offer.remedy)}});
  Json problems = Json::array();
  for (const auto& problem : reading.messages.problems) {
    problems.push_back({{"message", problem.what()}, {"options", problem.options()}});
  }
  Json inspection = {{"format", format_json(reading.format)},
                     {"rows", reading.rows.size()},
                     {"columns", columns_json(reading)},
                     {"shape", shape_json(reading)},
                     {"treatment", treatment_json(reading)},
                     {"outcomes", outcomes_json(reading)},
                     {"design", inspected_design_json(reading)},
                     {"preview", preview_json(reading)},
                     {"problems", problems},
                     {"warnings", reading.messages.warnings},
                     {"notes", reading.messages.notes},
                     {"doubts", data_doubts_json(reading.messages.doubts)},
                     {"offers", offers},
                     {"comparisons", grid_json(reading.grid)}};
  if (reading.dataset) {
    const auto shares = missing_shares(reading);
    for (std::size_t position = 0; position < shares.size(); ++position)
      inspection["columns"][position]["missing_share"] = or_null(shares[position]);
  }
  return inspection.dump();
}

}  // namespace arate::importing
