#include "arate/report/report_json.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/report/exports.h"
#include "arate/report/numbers.h"
#include "arate/report/result_json.h"
#include "arate/report/table_formats.h"
#include "arate/report/wording.h"
#include "arate/version.h"

namespace arate::report {
namespace {

Json table_json(const TextTable& table) {
  return {{"caption", table.caption}, {"columns", table.columns}, {"rows", table.rows}};
}

// Outcomes by arm: each distinct value when they are few, else the middles of equal bins.
Json outcomes_plot(const Trial& trial, const DirectionResult& test) {
  constexpr std::size_t kMostValues = 130;
  constexpr int kBins = 60;
  std::vector<double> values = trial.treated.outcomes;
  values.insert(values.end(), trial.control.outcomes.begin(), trial.control.outcomes.end());
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const double width = values.size() > kMostValues ? (values.back() - values.front()) / kBins : 0;
  const auto place = [&](double value) {
    if (width == 0) return value;
    return values.front() +
           (std::min(std::floor((value - values.front()) / width), kBins - 1.0) + 0.5) * width;
  };
  const auto groups = [&](const Arm& arm, Direction trimmed_under) {
    std::map<double, std::pair<int, int>> counts;
    for (const double value : arm.outcomes) ++counts[place(value)].first;
    if (test.direction == trimmed_under) {
      for (const int unit : test.witness.left_out) ++counts[place(arm.outcomes[unit])].second;
    }
    Json json = Json::array();
    for (const auto& [value, count] : counts) {
      json.push_back(
          {{"value", value}, {"kept", count.first - count.second}, {"left_out", count.second}});
    }
    return json;
  };
  return {{"bin_width", width},
          {"treated", groups(trial.treated, Direction::raises)},
          {"control", groups(trial.control, Direction::lowers)}};
}

Json direction_plots(const OutcomeResult& outcome, const DirectionDetails& part) {
  if (!part.distribution) return nullptr;
  const DirectionResult& test = *part.test;
  Json sizes = Json::array();
  for (const SizeBracket& size : test.by_size) {
    sizes.push_back({{"fewest", size.fewest},
                     {"most", size.most},
                     {"found", size.worst_p.lower},
                     {"proved", size.worst_p.upper},
                     {"found_text", p_text(size.worst_p.lower, Rounding::down)},
                     {"proved_text", p_text(size.worst_p.upper)}});
  }
  return {{"worst_p_text", bracket_text(*test.worst_p)},
          {"outcomes", outcomes_plot(outcome.trial(), test)},
          {"distribution",
           {{"bin_width", part.distribution->bin_width},
            {"shares", part.distribution->shares},
            {"share_beyond", part.distribution->share_beyond},
            {"observed", test.witness.statistic}}},
          {"sizes", sizes}};
}

Json intervals_plot(const OutcomeResult& outcome) {
  const EffectFormat format(outcome);
  Json rows = Json::array();
  const auto add = [&](const char* method, std::optional<Range> estimate,
                       std::optional<Range> interval, const std::string& estimate_text,
                       const std::string& interval_text) {
    const auto ends = [](std::optional<Range> range) {
      return range ? Json{{"lower", range->lower}, {"upper", range->upper}} : Json();
    };
    rows.push_back({{"method", method},
                    {"estimate", ends(estimate)},
                    {"interval", ends(interval)},
                    {"estimate_text", estimate_text},
                    {"interval_text", interval_text}});
  };
  if (const auto& naive = outcome.naive) {
    add("naive", Range{naive->estimate, naive->estimate},
        naive->welch ? std::optional(naive->welch->interval) : std::nullopt,
        format.number(naive->estimate), naive->welch ? format.range(naive->welch->interval) : "");
  }
  if (const auto& lee = outcome.lee) {
    add("lee", lee->bounds, lee->interval, format.range(lee->bounds),
        lee->interval ? format.range(*lee->interval) : "");
  }
  if (const auto& interval = outcome.interval) {
    const Range ends{interval->lower.value, interval->upper.value};
    add("test", {}, interval->empty() ? std::nullopt : std::optional(ends), "",
        format.interval(*interval));
  }
  return rows;
}

Json outcome_json(const Result& result, const OutcomeResult& outcome) {
  const Wording words = wording_of(result, outcome);
  Json plots{{"intervals", intervals_plot(outcome)}};
  for (const DirectionDetails& part : outcome.directions)
    plots[std::string(name(part.direction))] = direction_plots(outcome, part);
  return {{"wording",
           {{"headline", words.headline},
            {"p_value", words.p_value},
            {"meaning", words.meaning},
            {"p_value_note", words.p_value_note},
            {"method", words.method},
            {"guarantee", words.guarantee},
            {"interval", words.interval},
            {"interval_note", words.interval_note}}},
          {"attrition", table_json(attrition_table(result, outcome))},
          {"comparison", table_json(comparison_table(result, outcome))},
          {"plots", plots}};
}

}  // namespace

std::string report_json(const Result& result, std::string_view file_name) {
  Json outcomes = Json::array();
  for (const OutcomeResult& outcome : result.outcomes)
    outcomes.push_back(outcome_json(result, outcome));
  const Json saved = result_json(result);
  const TextTable summary = summary_table(result);
  return to_text({{"result", saved},
                  {"outcomes", outcomes},
                  {"summary", table_json(summary)},
                  {"assumptions", assumptions(result.options().direction)},
                  {"exports",
                   {{"paragraph", paragraph(result)},
                    {"csv", as_csv(summary_table(result, true))},
                    {"markdown", as_markdown(summary)},
                    {"latex", as_latex(summary)},
                    {"json", to_text(saved, 2) + '\n'},
                    {"witness", witness_rows(result)},
                    {"command", command_line(result, file_name)}}}});
}

std::string about_json() {
  Json by_direction;
  for (const Direction direction : {Direction::either, Direction::raises, Direction::lowers}) {
    by_direction[std::string(name(direction))] = assumptions(direction);
  }
  return to_text({{"version", version()},
                  {"defaults", settings_to_json({})},
                  {"assumptions", by_direction},
                  {"glpk",
                   {{"most_units", kGlpkMostUnits},
                    {"most_draws", kGlpkMostDraws},
                    {"default_draws", kGlpkAutoDraws}}}});
}

}  // namespace arate::report
