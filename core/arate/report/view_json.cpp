#include "arate/report/view_json.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "arate/report/assumption_rows.h"
#include "arate/report/basis.h"
#include "arate/report/figures/figures.h"
#include "arate/report/finding.h"
#include "arate/report/formats/formats.h"
#include "arate/report/names.h"
#include "arate/report/paper_text.h"
#include "arate/report/references.h"
#include "arate/report/result_json.h"
#include "arate/report/sentences.h"
#include "arate/report/tables/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

Json ends_json(std::optional<Range> range, double factor = 1) {
  return range ? Json{{"lower", factor * range->lower}, {"upper", factor * range->upper}} : Json();
}

Json typeset_all(std::vector<std::string> texts) {
  for (std::string& text : texts) text = typeset(text);
  return texts;
}

/// Why the p-value is 1, or as low as it can be.
std::string p_value_remark(const OutcomeResult& outcome) {
  if (!outcome.test.p_value) return "";
  if (*outcome.test.p_value > 0.999) {
    return "A p-value of 1 means that, in the least favourable case, dropout could explain the "
           "whole difference. It does not show that there is no effect.";
  }
  const double floor = outcome.facts->p_value_floor;
  if (floor > 0 && *outcome.test.p_value < 1.25 * floor) {
    return fmt::format(
        "This test never goes below {}, the chance that its first step sets the true "
        "always-reporters aside.",
        floor);
  }
  const int draws = outcome.test.plan.draws;
  if (draws == 0 || *outcome.test.p_value > 1.01 * outcome.facts->sides / (draws + 1)) return "";
  return fmt::format("That is the least that {} can give.", count_text(draws, "random draw"));
}

Json marks_json(const OutcomeResult& outcome, std::optional<Range> estimate,
                std::optional<Range> interval, std::optional<double> p_value, bool is_point) {
  const EffectFormat format(outcome);
  const double factor = outcome.scale.in_percent ? 100 : 1;
  return {{"estimate", ends_json(estimate, factor)},
          {"interval", ends_json(interval, factor)},
          {"estimate_text", !estimate  ? ""
                            : is_point ? format.number(estimate->lower)
                                       : format.in_words(*estimate)},
          {"interval_text", interval ? format.in_words(*interval) : ""},
          {"p_text", p_cell(p_value).first}};
}

Json assumptions_json(const OutcomeResult& outcome) {
  Json rows = Json::array();
  for (const AssumptionRow& row : assumption_rows(outcome)) {
    rows.push_back(
        {{"method", row.method},
         {"name", row.brief.empty() ? row.name : row.brief},
         {"assumption", row.assumption},
         {"about", row.is_about_everyone ? "everyone" : terms_of(outcome.settings()).always},
         {"exact", row.is_exact},
         {"reason", row.reason}});
    rows.back().update(marks_json(outcome, row.estimate, row.interval, row.p_value,
                                  row.method == "naive" || row.method == "weighted"));
  }
  return rows;
}

Json defiers_json(const OutcomeResult& outcome) {
  Json points = Json::array();
  for (const auto& [share, bounds] :
       outcome.sensitivity ? outcome.sensitivity->defiers : std::vector<BoundsAt>()) {
    points.push_back({{"share", share}, {"share_text", level_text(share)}});
    points.back().update(
        marks_json(outcome, bounds.lee.bounds, bounds.lee.interval, bounds.p_value, false));
  }
  return points;
}

/// A figure for a phone, a column and a sheet.
Json drawings_json(const std::function<std::string(double)>& draw) {
  Json drawings = Json::array();
  for (const int width : {340, 460, 720})
    drawings.push_back({{"width", width}, {"svg", draw(width)}});
  return drawings;
}

Json drawings_json(const IntervalsFigure& figure) {
  return drawings_json([&](double width) { return figure.svg(width); });
}

Json figures_json(const OutcomeResult& outcome) {
  Json json{{"effect", drawings_json(effect_figure(outcome))},
            {"assumptions", Json::array()},
            {"defiers", Json::array()}};
  if (!outcome.sensitivity) return json;
  json["assumptions"] = drawings_json(assumptions_figure(outcome));
  if (outcome.sensitivity->defiers.size() > 1)
    json["defiers"] = drawings_json([&](double width) { return defiers_figure(outcome, width); });
  return json;
}

Json comparison_json(const Result& result, const OutcomeResult& outcome,
                     const IntervalLine& forest) {
  const TestOptions& options = outcome.options();
  const std::optional<Breakdown> breakdown =
      outcome.sensitivity ? outcome.sensitivity->breakdown : std::nullopt;
  const std::optional<LeeBounds>& lee = outcome.lee;
  const Finding& finding = outcome.finding;
  return {
      {"title", typeset(comparison_title(result, outcome))},
      {"standing", finding.standing},
      {"headline", typeset(finding.headline)},
      {"verdict", typeset(short_verdict(result, outcome))},
      {"doubts", typeset_all(doubts_about(outcome))},
      {"interval_text", outcome.never_varies() ? "" : brief_interval(outcome)},
      {"unit", outcome.scale.in_percent ? "percentage points" : ""},
      {"interval_label",
       fmt::format("{}{} confidence interval for the effect {}",
                   options.alternative == Alternative::two_sided ? "" : "One-sided ",
                   level_text(1 - options.alpha), among_text(outcome.settings()))},
      {"p_value", p_value_text(outcome.test)},
      {"holm_p_value", p_cell(outcome.holm_p_value).first},
      {"p_remark", p_value_remark(outcome)},
      {"breakdown", outcome.test.decision == Decision::reject ? breakdown_text(outcome) : ""},
      {"breakdown_share", breakdown ? Json(breakdown->share) : Json()},
      {"tipping", tipping_text(outcome)},
      {"axis_title", typeset(effect_axis_title(outcome))},
      {"null", (outcome.scale.in_percent ? 100 : 1) * options.null_effect},
      {"lee", lee ? marks_json(outcome, lee->bounds, lee->interval, outcome.lee_p_value(), false)
                  : Json()},
      {"assumptions", assumptions_json(outcome)},
      {"defiers", defiers_json(outcome)},
      {"forest",
       {{"estimate", ends_json(forest.estimate)},
        {"interval", ends_json(forest.interval)},
        {"text", forest.text},
        {"shown", forest.stands_out}}},
      {"figures", figures_json(outcome)}};
}

/// Each once, doubts first, with the comparisons that it is about unless that is all of them.
Json cautions_json(const Result& result) {
  std::vector<std::pair<Advice, std::vector<int>>> gathered;
  for (int at = 0; at < static_cast<int>(result.outcomes.size()); ++at) {
    for (const Advice& advice : cautions_for(result.outcomes[at])) {
      const auto same = std::find_if(gathered.begin(), gathered.end(), [&](const auto& one) {
        return one.first.text == advice.text;
      });
      (same == gathered.end() ? gathered.emplace_back(advice, std::vector<int>()) : *same)
          .second.push_back(at);
    }
  }
  std::stable_partition(gathered.begin(), gathered.end(),
                        [](const auto& one) { return !one.first.doubt.empty(); });
  Json cautions = Json::array();
  for (auto& [advice, about] : gathered) {
    advice.text = typeset(advice.text);
    cautions.push_back(advice_json(advice));
    cautions.back()["about"] = about.size() == result.outcomes.size() ? std::vector<int>() : about;
  }
  return cautions;
}

Json view_of(const Table& table) {
  Json json{{"name", table.name},
            {"caption", typeset(table.caption)},
            {"label_title", table.label_title},
            {"columns", Json::array()},
            {"rows", Json::array()}};
  std::vector<std::vector<std::array<std::string, 2>>> columns;
  for (const Column& column : table.columns) {
    json["columns"].push_back(column.title);
    columns.push_back(aligned_column(table, columns.size()));
  }
  for (std::size_t at = 0; at < table.rows.size(); ++at) {
    const Row& row = table.rows[at];
    Json cells = Json::array();
    for (std::size_t column = 0; column < row.cells.size(); ++column)
      cells.push_back({{"text", columns[column][at][0]}, {"under", columns[column][at][1]}});
    json["rows"].push_back({{"panel", table.starts_panel(at) ? typeset(row.panel) : ""},
                            {"label", typeset(row.label)},
                            {"cells", cells},
                            {"reason", typeset(row.reason)}});
  }
  json.update({{"notes", typeset_all(table.notes)},
               {"html", as_html(table)},
               {"latex", as_latex(table)},
               {"markdown", as_markdown(table)},
               {"csv", as_csv(as_spreadsheet(table))}});
  return json;
}

Json view_of(const FlowBox& box) {
  return {{"title", typeset(box.title)}, {"details", typeset_all(box.details)}};
}

Json view_of(const Flow& flow) {
  Json arms = Json::array();
  for (const std::vector<FlowBox>& arm : flow.arms) {
    arms.push_back(Json::array());
    for (const FlowBox& box : arm) arms.back().push_back(view_of(box));
  }
  return {{"title", flow.title},
          {"randomized", view_of(flow.randomized)},
          {"arms", arms},
          {"svg", flow_figure(flow)},
          {"figure", drawings_json([&](double width) { return flow_figure(flow, width); })}};
}

}  // namespace

Json view_json(const Result& result) {
  const Finding& finding = result.finding;
  Json json{{"finding",
             {{"headline", typeset(finding.headline)},
              {"standing", finding.standing},
              {"scope", typeset(finding.scope)}}},
            {"pending", result.pending},
            {"cautions", cautions_json(result)},
            {"comparisons", Json::array()},
            {"flows", Json::array()},
            {"tables", Json::array()},
            {"methods", typeset(methods_text(result))},
            {"results", typeset(results_text(result))},
            {"references", references_of(result)},
            {"bibtex", bibtex(result)}};
  const IntervalsFigure forest = forest_figure(result);
  json["forest"] = drawings_json(forest);
  for (std::size_t at = 0; at < forest.lines.size(); ++at)
    json["comparisons"].push_back(comparison_json(result, result.outcomes[at], forest.lines[at]));
  for (const Flow& flow : flows_of(result)) json["flows"].push_back(view_of(flow));
  for (const Table& table : all_tables(result)) json["tables"].push_back(view_of(table));
  return json;
}

}  // namespace arate::report
