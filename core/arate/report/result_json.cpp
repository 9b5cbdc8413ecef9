#include "arate/report/result_json.h"

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/report/advice.h"
#include "arate/report/basis.h"
#include "arate/report/finding.h"
#include "arate/version.h"

namespace arate::report {
namespace {

Json bracket_json(const std::optional<Bracket>& bracket) {
  return bracket ? Json{{"lower", bracket->lower}, {"upper", bracket->upper}} : Json();
}

Json draws_json(const Plan& plan, const TestOptions& options) {
  if (options.method == Method::asymptotic) return nullptr;
  return plan.draws == 0 ? Json("exact") : Json(plan.draws);
}

// The fields that a direction's result and the overall one share.
template <typename Verdict>
Json verdict_json(const Verdict& test, const TestOptions& options) {
  return {{"decision", name(test.decision)},
          {"worst_p", bracket_json(test.worst_p)},
          {"p_value", test.p_value},
          {"solver", name(test.plan.solver)},
          {"draws", draws_json(test.plan, options)},
          {"ending", name(test.ending)}};
}

Json direction_json(const DirectionDetails& part, const TestOptions& options) {
  if (!part.test) return nullptr;
  const DirectionResult& test = *part.test;
  Json json = verdict_json(test, options);
  json["always_reporters"] = {{"fewest_possible", test.fewest_possible},
                              {"fewest_kept", test.worst_p ? Json(test.fewest_kept) : Json()},
                              {"most_possible", test.most_possible}};
  json["witness"] = !part.left_out_rows ? Json()
                                        : Json{{"always_reporters", test.witness.always_reporters},
                                               {"statistic", test.witness.statistic},
                                               {"left_out_rows", part.left_out_rows}};
  return json;
}

Json test_json(const OutcomeResult& outcome, const TestOptions& options) {
  Json json = verdict_json(outcome.test, options);
  json["name"] = outcome.facts.name;
  json["monte_carlo_error"] = outcome.monte_carlo_error;
  json["holm_p_value"] = outcome.holm_p_value;
  const std::optional<Direction>& worst = outcome.test.worst_direction;
  json["worst_direction"] = worst ? Json(name(*worst)) : Json();
  for (const DirectionDetails& part : outcome.directions) {
    json["directions"][std::string(name(part.direction))] = direction_json(part, options);
  }
  return json;
}

void add_ends(Json& json, const std::string& prefix, const std::optional<Range>& range) {
  json[prefix + "lower"] = range ? Json(range->lower) : Json();
  json[prefix + "upper"] = range ? Json(range->upper) : Json();
}

Json lee_json(const std::optional<LeeBounds>& lee) {
  Json json;
  add_ends(json, "", lee ? std::optional(lee->bounds) : std::nullopt);
  add_ends(json, "se_", lee ? lee->standard_errors : std::nullopt);
  add_ends(json, "ci_", lee ? lee->interval : std::nullopt);
  json["trimmed_arm"] = lee ? Json(lee->trims_treated ? "treated" : "control") : Json();
  json["trimmed_share"] = lee ? Json(lee->trimmed_share) : Json();
  return json;
}

Json naive_json(const std::optional<NaiveDifference>& naive) {
  const std::optional<NaiveDifference::Welch> welch = naive ? naive->welch : std::nullopt;
  Json json{{"estimate", naive ? Json(naive->estimate) : Json()},
            {"se", welch ? Json(welch->standard_error) : Json()},
            {"p_value", welch ? Json(welch->p_value) : Json()}};
  add_ends(json, "ci_", welch ? std::optional(welch->interval) : std::nullopt);
  return json;
}

Json interval_json(const Interval& interval) {
  Json json;
  const Range ends{interval.lower.value, interval.upper.value};
  add_ends(json, "", interval.empty() ? std::nullopt : std::optional(ends));
  json["empty"] = interval.empty();
  json["inside_lower"] = interval.lower.inside;
  json["inside_upper"] = interval.upper.inside;
  json["ending"] = name(std::max(interval.lower.ending, interval.upper.ending));
  return json;
}

Json means_json(const TraitBalance& balance) {
  const auto arm = [](const TraitMeans& means) {
    return Json{{"reporters", means.reporters}, {"dropouts", means.dropouts}};
  };
  return {{"treated", arm(balance.treated)}, {"control", arm(balance.control)}};
}

Json attrition_json(const OutcomeResult& outcome) {
  Json baseline;
  Json rows = Json::array();
  for (const BalanceRow& row : outcome.balance) {
    if (row.is_baseline) baseline = means_json(row.balance);
    rows.push_back({{"name", row.column.name},
                    {"label", row.column.label},
                    {"level", row.level},
                    {"is_baseline", row.is_baseline},
                    {"p_value", row.balance.p_value}});
    rows.back().update(means_json(row.balance));
  }
  return {{"difference", outcome.reporting.difference},
          {"p_value", outcome.reporting.p_value},
          {"baseline_means", baseline},
          {"opposite_p_value", outcome.opposite_p_value},
          {"balance",
           rows.empty() ? Json() : Json{{"p_value", outcome.balance_p_value}, {"rows", rows}}}};
}

/// `head` says which bounds they are. Those for everyone trim nothing.
Json bounds_json(Json head, const TestedBounds& bounds, bool trimmed) {
  head.update(lee_json(bounds.lee));
  if (!trimmed) head["trimmed_arm"] = head["trimmed_share"] = nullptr;
  head.update({{"p_value", bounds.p_value}, {"degrees_of_freedom", bounds.degrees_of_freedom}});
  return head;
}

Json sensitivity_json(const Sensitivity& found) {
  Json json{
      {"breakdown", nullptr}, {"tipping_point", found.tipping_point}, {"defiers", Json::array()}};
  if (const auto& breakdown = found.breakdown) {
    json["breakdown"] = {{"share", breakdown->share},
                         {"units", breakdown->units},
                         {"reporters", breakdown->reporters},
                         {"arm", breakdown->treated ? "treated" : "control"}};
  }
  for (const auto& [share, bounds] : found.defiers)
    json["defiers"].push_back(bounds_json({{"share", share}}, bounds, true));
  json["extremes"] = bounds_json({{"range", {found.range.lower, found.range.upper}},
                                  {"range_is_observed", found.range_is_observed}},
                                 found.extremes, false);
  for (const auto& [shift, bounds] : found.shifts)
    json["shifts"].push_back(bounds_json({{"sd", shift}}, bounds, false));
  json["weighted"] = found.weighted && found.weighted->difference
                         ? naive_json(found.weighted->difference)
                         : Json();
  json["ending"] = name(found.ending);
  return json;
}

Json labels_json(const LabelledColumn& outcome, const ComparisonLabels& labels) {
  return {{"outcome", outcome.name},
          {"label", outcome.label},
          {"arm", labels.arm},
          {"time", labels.time},
          {"subgroup", labels.subgroup}};
}

Json data_json(const ImportedData& data) {
  Json steps = Json::array();
  for (const auto& [kind, before, after, count] : data.step_counts) {
    steps.push_back({{"kind", kind}, {"before", before}, {"after", after}, {"count", count}});
  }
  return {{"treated_label", data.treated_label},
          {"control_label", data.control_label},
          {"rows_left_out", data.rows_left_out},
          {"steps", data.steps},
          {"notes", data.notes},
          {"warnings", data.warnings},
          {"step_counts", steps}};
}

Json outcome_json(const Result& result, const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.trial();
  const Finding finding = finding_of(result, outcome);
  Json json = labels_json({outcome.source().name, outcome.source().label}, outcome.sample->labels);
  json.update({{"headline", finding.headline},
               {"standing", finding.standing},
               {"counts",
                {{"treated", treated.size},
                 {"control", control.size},
                 {"treated_reported", treated.reported()},
                 {"control_reported", control.reported()}}},
               {"test", test_json(outcome, result.options())},
               {"lee", lee_json(outcome.lee)},
               {"naive", naive_json(outcome.naive)},
               {"control",
                {{"mean", outcome.control_mean},
                 {"sd", outcome.control_spread},
                 {"in_percent", outcome.scale.in_percent}}}});
  json["attrition"] = attrition_json(outcome);
  json.update(outcome.fields, true);
  if (outcome.rare_events) add_ends(json["rare_events"], "", outcome.rare_events);
  if (outcome.interval) json["interval"] = interval_json(*outcome.interval);
  if (outcome.settings().sensitivity)
    json["sensitivity"] = outcome.sensitivity ? sensitivity_json(*outcome.sensitivity) : Json();
  if (result.study.samples.size() > 1) json["sample"] = data_json(outcome.data());
  json["advice"] = Json::array();
  for (const Advice& advice : advice_for(result, outcome))
    json["advice"].push_back(advice_json(advice));
  return json;
}

}  // namespace

Json options_json(const Remedy& remedy) {
  Json options;
  for (const OptionSetting& option : remedy.options) {
    std::visit([&](const auto& value) { options[option.name] = value; }, option.value);
  }
  return options;
}

Json advice_json(const Advice& advice) {
  Json json{{"kind", advice.kind},
            {"text", advice.text},
            {"remedy", nullptr},
            {"undermines", !advice.doubt.empty()}};
  if (advice.remedy)
    json["remedy"] = {{"label", advice.remedy->label}, {"options", options_json(*advice.remedy)}};
  return json;
}

Json result_json(const Result& result) {
  Json outcomes = Json::array();
  for (const OutcomeResult& outcome : result.outcomes)
    outcomes.push_back(outcome_json(result, outcome));
  Json json{{"schema", kSchema}, {"version", version()}};
  json.update(outcomes[0]);
  json["settings"] = settings_to_json(result.study.settings);
  json["data"] = {{"sha256", result.study.sha256}};
  json["data"].update(data_json(result.data()));
  json["data"]["warnings"] = across_samples(result, &ImportedData::warnings);
  if (!result.study.roster_sha256.empty())
    json["data"]["roster_sha256"] = result.study.roster_sha256;
  json["outcomes"] = std::move(outcomes);
  json["not_made"] = Json::array();
  for (const UnmadeComparison& unmade : result.study.unmade) {
    json["not_made"].push_back(labels_json(unmade.outcome, unmade.labels));
    json["not_made"].back().update({{"reason", unmade.reason}, {"after", unmade.after}});
  }
  return json;
}

}  // namespace arate::report
