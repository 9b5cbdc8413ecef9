#include "arate/run/report_json.h"

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/analysis/options/list.h"
#include "arate/analysis/settings_json.h"
#include "arate/earlier/report_fields.h"
#include "arate/report/basis.h"
#include "arate/report/export_list.h"
#include "arate/report/numbers.h"
#include "arate/report/plots_json.h"
#include "arate/report/result_json.h"
#include "arate/report/tables/outcome_tables.h"
#include "arate/report/view_json.h"
#include "arate/report/wording.h"
#include "arate/version.h"

namespace arate {
namespace {

using namespace report;

Json table_json(const TextTable& table) {
  return {{"caption", table.caption},
          {"columns", table.columns},
          {"rows", table.rows},
          {"notes", table.notes}};
}

Json finding_json(const Finding& finding) {
  return {{"headline", finding.headline}, {"standing", finding.standing}, {"scope", finding.scope}};
}

Json outcome_report_json(const Result& result, const OutcomeResult& outcome, const Json& plots) {
  const Wording words = wording_of(result, outcome);
  const Finding& finding = outcome.finding;
  const std::optional<TextTable> baselines = earlier::baseline_table(outcome);
  const std::optional<Bracket>& worst_p = outcome.test.worst_p;
  return {{"finding", finding_json(finding)},
          {"worst_p",
           worst_p ? Json{{"text", bracket_text(*worst_p)}, {"wide", is_wide(*worst_p)}} : Json()},
          {"wording",
           {{"headline", finding.headline},
            {"decision", words.decision},
            {"p_value", words.p_value},
            {"meaning", words.meaning},
            {"p_value_note", words.p_value_note},
            {"method", words.method},
            {"guarantee", words.guarantee},
            {"interval", words.interval},
            {"interval_note", words.interval_note}}},
          {"attrition", table_json(earlier::attrition_table(outcome))},
          {"comparison", table_json(comparison_table(result, outcome))},
          {"baselines", baselines ? table_json(*baselines) : Json()},
          {"plots", plots_json(outcome, plots)}};
}

}  // namespace

std::string report_json(const Study& study, const Parts& parts, std::string_view file_name) {
  std::vector<Json> plots;
  const Result result = assemble(study, parts, &plots);
  Json outcomes = Json::array();
  for (const OutcomeResult& outcome : result.outcomes)
    outcomes.push_back(outcome_report_json(result, outcome, plots[outcomes.size()]));
  Json exports;
  Json downloads = Json::array();
  for (const Export& one : all_exports()) {
    const bool is_released =
        std::count(earlier::kExportNames.begin(), earlier::kExportNames.end(), one.name) > 0;
    const std::string text = is_released || !one.file.empty() ? one.write(result, file_name) : "";
    if (is_released) exports[one.name] = text;
    if (one.file.empty() || (one.applies != nullptr && !one.applies(result))) continue;
    downloads.push_back({{"name", one.name},
                         {"label", one.label},
                         {"file", one.file},
                         {"type", one.media_type},
                         {"text", text}});
  }
  return to_text({{"result", result_json(result)},
                  {"outcomes", std::move(outcomes)},
                  {"summary", table_json(summary_table(result))},
                  {"finding", finding_json(result.finding)},
                  {"overview", table_json(overview_table(result))},
                  {"assumptions", assumptions(result)},
                  {"exports", std::move(exports)},
                  {"downloads", std::move(downloads)},
                  {"view", view_json(result)}});
}

std::string about_json() {
  Json by_direction;
  for (const Direction direction : {Direction::either, Direction::raises, Direction::lowers}) {
    by_direction[std::string(name(direction))] = assumptions(direction);
  }
  Json options = Json::array();
  for (const Option<Settings>& option : all_options()) {
    const OptionInfo& info = option.info;
    options.push_back({{"name", info.name},
                       {"flag", flag_for(info.name)},
                       {"group", info.group},
                       {"help", info.help},
                       {"choices", info.choices}});
  }
  return to_text({{"version", version()},
                  {"options", options},
                  {"defaults", settings_to_json({})},
                  {"assumptions", by_direction},
                  {"glpk",
                   {{"most_units", kGlpkMostUnits},
                    {"most_draws", kGlpkMostDraws},
                    {"default_draws", kGlpkAutoDraws}}}});
}

}  // namespace arate
