#include "arate/report/result_json.h"

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/report/advice.h"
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

Json advice_json(const Advice& advice) {
  Json json{{"kind", advice.kind},
            {"text", advice.text},
            {"remedy", nullptr},
            {"undermines", !advice.doubt.empty()}};
  if (advice.remedy) {
    json["remedy"]["label"] = advice.remedy->label;
    std::visit([&](const auto& value) { json["remedy"]["options"][advice.remedy->option] = value; },
               advice.remedy->value);
  }
  return json;
}

Json attrition_json(const OutcomeResult& outcome) {
  Json means;
  for (const BaselineMeans& arm : outcome.baseline_means) {
    const char* role = means.empty() ? "treated" : "control";
    means[role] = {{"reporters", arm.reporters}, {"dropouts", arm.dropouts}};
  }
  return {{"difference", outcome.reporting.difference},
          {"p_value", outcome.reporting.p_value},
          {"baseline_means", means}};
}

Json outcome_json(const Result& result, const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.trial();
  const Finding finding = finding_of(result, outcome);
  Json json{{"outcome", outcome.source().name},
            {"headline", finding.headline},
            {"standing", finding.standing},
            {"counts",
             {{"treated", treated.size},
              {"control", control.size},
              {"treated_reported", treated.reported()},
              {"control_reported", control.reported()}}},
            {"test", test_json(outcome, result.options())},
            {"lee", lee_json(outcome.lee)},
            {"naive", naive_json(outcome.naive)}};
  json["attrition"] = attrition_json(outcome);
  json.update(outcome.fields, true);
  if (outcome.interval) json["interval"] = interval_json(*outcome.interval);
  json["advice"] = Json::array();
  for (const Advice& advice : advice_for(result, outcome))
    json["advice"].push_back(advice_json(advice));
  return json;
}

}  // namespace

Json result_json(const Result& result) {
  const ImportedData& data = result.data();
  Json outcomes = Json::array();
  for (const OutcomeResult& outcome : result.outcomes)
    outcomes.push_back(outcome_json(result, outcome));
  Json json{{"schema", kSchema}, {"version", version()}};
  json.update(outcomes[0]);
  json["settings"] = settings_to_json(result.study.settings);
  json["data"] = {{"sha256", result.study.sha256},
                  {"treated_label", data.treated_label},
                  {"control_label", data.control_label},
                  {"rows_left_out", data.rows_left_out},
                  {"steps", data.steps},
                  {"notes", data.notes},
                  {"warnings", data.warnings}};
  json["data"]["step_counts"] = Json::array();
  for (const auto& [kind, before, after, count] : data.step_counts) {
    json["data"]["step_counts"].push_back(
        {{"kind", kind}, {"before", before}, {"after", after}, {"count", count}});
  }
  if (!result.study.roster_sha256.empty())
    json["data"]["roster_sha256"] = result.study.roster_sha256;
  json["outcomes"] = std::move(outcomes);
  return json;
}

SavedResult read_saved_result(std::string_view text) {
  // Depth is limited because copying and printing a value recurse.
  const auto shallow = [](int depth, Json::parse_event_t, Json&) { return depth < 32; };
  const Json json = Json::parse(text, shallow, false);
  const auto member = [](const Json& parent, const char* key) {
    return parent.contains(key) ? parent[key] : Json();
  };
  const Json schema = member(json, "schema");
  const Json settings = member(json, "settings");
  const Json release = member(json, "version");
  const Json hash = member(member(json, "data"), "sha256");
  if (schema.is_number() && schema > kSchema) {
    throw InputError(
        "This result was saved by a later release of arate. Open it in that release, or a newer "
        "one.");
  }
  if (schema != kSchema || !settings.is_object() || !hash.is_string() || !release.is_string()) {
    throw InputError(
        "This file is not a result saved by arate, or it is damaged. Choose the JSON that the page "
        "or `arate test --json` wrote. Trial data must be CSV, Excel, Stata or SPSS.");
  }
  return {settings_from_json(settings), release.get<std::string>(), hash.get<std::string>()};
}

}  // namespace arate::report
