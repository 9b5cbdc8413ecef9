#include "arate/report/result_json.h"

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/analysis/settings_json.h"
#include "arate/analysis/test_facts.h"
#include "arate/report/basis.h"

namespace arate::report {
namespace {

Json bracket_json(const std::optional<Bracket>& bracket) {
  return bracket ? Json{{"lower", bracket->lower}, {"upper", bracket->upper}} : Json();
}

Json draws_json(const Plan& plan, const TestFacts& facts) {
  if (!facts.uses_assignments) return nullptr;
  return plan.draws == 0 ? Json("exact") : Json(plan.draws);
}

// The fields that a direction's result and the overall one share.
template <typename Verdict>
Json verdict_json(const Verdict& test, const TestFacts& facts) {
  return {{"decision", name(test.decision)},
          {"worst_p", bracket_json(test.worst_p)},
          {"p_value", test.p_value},
          {"solver", name(test.plan.solver)},
          {"draws", draws_json(test.plan, facts)},
          {"ending", name(test.ending)}};
}

Json direction_json(const DirectionDetails& details, const TestFacts& facts) {
  if (!details.test) return nullptr;
  const DirectionResult& test = *details.test;
  Json json = verdict_json(test, facts);
  json["always_reporters"] = {{"fewest_possible", test.fewest_possible},
                              {"fewest_kept", test.worst_p ? Json(test.fewest_kept) : Json()},
                              {"most_possible", test.most_possible}};
  json["witness"] = !details.left_out_rows
                        ? Json()
                        : Json{{"always_reporters", test.witness.always_reporters},
                               {"statistic", test.witness.statistic},
                               {"left_out_rows", details.left_out_rows}};
  return json;
}

Json test_json(const OutcomeResult& outcome) {
  const TestFacts& facts = *outcome.facts;
  Json json = verdict_json(outcome.test, facts);
  json["name"] = facts.name;
  json["monte_carlo_error"] = outcome.monte_carlo_error;
  json["holm_p_value"] = outcome.holm_p_value;
  const std::optional<Direction>& worst = outcome.test.worst_direction;
  json["worst_direction"] = worst ? Json(name(*worst)) : Json();
  for (const DirectionDetails& details : outcome.directions) {
    json["directions"][std::string(name(details.direction))] = direction_json(details, facts);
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
  json["weights_separate"] = found.weighted && !found.weighted->difference;
  return json;
}

Json labels_json(const LabelledColumn& outcome, const ComparisonLabels& labels) {
  return {{"outcome", outcome.name},
          {"label", outcome.label},
          {"arm", labels.arm},
          {"time", labels.time},
          {"subgroup", labels.subgroup}};
}

Json data_json(const SampleSummary& data) {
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
          {"step_counts", steps},
          {"doubted_columns", data.doubted_columns}};
}

Json design_json(const DesignSummary& design) {
  return {{"lee", {{"p_value", design.p_value}, {"degrees_of_freedom", design.degrees_of_freedom}}},
          {"design",
           {{"blocks", design.blocks},
            {"clusters", design.clusters},
            {"groups", design.groups},
            {"within", design.within},
            {"assignments", design.assignments},
            {"smallest_p_value", design.smallest_p_value},
            {"baseline_slope", design.baseline_slope},
            {"zero_weight_rows", design.zero_weight_rows},
            {"one_arm_block_rows", design.one_arm_block_rows}}}};
}

Json flow_json(const OutcomeResult& outcome) {
  const auto arm = [](const ArmFlow& flow) {
    return Json{{"assigned", flow.assigned},
                {"outside_subgroup", flow.outside_subgroup},
                {"zero_weight", flow.zero_weight},
                {"one_arm_block", flow.one_arm_block}};
  };
  Json reasons = Json::array();
  for (const auto& [reason, treated, control] : outcome.reasons)
    reasons.push_back({{"reason", reason}, {"treated", treated}, {"control", control}});
  return {{"treated", arm(outcome.arms.treated.flow)},
          {"control", arm(outcome.arms.control.flow)},
          {"reasons", reasons}};
}

Json outcome_json(const Result& result, const OutcomeResult& outcome) {
  const auto& [treated, control] = outcome.arms;
  const Finding& finding = outcome.finding;
  Json json = labels_json(outcome.column, outcome.labels);
  json.update({{"headline", finding.headline},
               {"standing", finding.standing},
               {"counts",
                {{"treated", treated.size},
                 {"control", control.size},
                 {"treated_reported", treated.reported},
                 {"control_reported", control.reported}}},
               {"test", test_json(outcome)},
               {"lee", lee_json(outcome.lee)},
               {"naive", naive_json(outcome.naive)},
               {"control",
                {{"mean", outcome.control_mean},
                 {"sd", outcome.control_spread},
                 {"in_percent", outcome.scale.in_percent}}}});
  json["attrition"] = attrition_json(outcome);
  if (outcome.design) json.update(design_json(*outcome.design), true);
  if (outcome.rare_events) add_ends(json["rare_events"], "", outcome.rare_events);
  if (outcome.interval) json["interval"] = interval_json(*outcome.interval);
  if (outcome.settings().sensitivity)
    json["sensitivity"] = outcome.sensitivity ? sensitivity_json(*outcome.sensitivity) : Json();
  if (result.has_several_samples) json["sample"] = data_json(outcome.sample);
  json["advice"] = Json::array();
  for (const Advice& advice : outcome.advice) json["advice"].push_back(advice_json(advice));
  json["flow"] = flow_json(outcome);
  return json;
}

}  // namespace

Json options_json(const DataRemedy& remedy) {
  Json options;
  for (const OptionSetting& option : remedy.options) {
    std::visit([&](const auto& value) { options[option.name] = value; }, option.value);
  }
  return options;
}

Json advice_json(const Advice& advice) {
  Json remedies = Json::array();
  for (const DataRemedy& remedy : advice.remedies)
    remedies.push_back({{"label", remedy.label}, {"options", options_json(remedy)}});
  return {{"kind", advice.kind},
          {"text", advice.text},
          {"remedy", remedies.empty() ? Json() : remedies[0]},
          {"undermines", !advice.doubt.empty()},
          {"remedies", remedies},
          {"doubt", advice.doubt},
          {"fact", advice.fact}};
}

Json result_json(const Result& result) {
  Json outcomes = Json::array();
  for (const OutcomeResult& outcome : result.outcomes)
    outcomes.push_back(outcome_json(result, outcome));
  Json json{{"schema", kSchema}, {"version", result.version}};
  json.update(outcomes[0]);
  json["settings"] = settings_to_json(result.settings());
  json["data"] = {{"sha256", result.sha256}};
  json["data"].update(data_json(result.outcomes[0].sample));
  json["data"]["warnings"] = across_samples(result, &SampleSummary::warnings);
  if (!result.roster_sha256.empty()) json["data"]["roster_sha256"] = result.roster_sha256;
  json["outcomes"] = std::move(outcomes);
  json["not_made"] = Json::array();
  for (const UnmadeComparison& unmade : result.unmade) {
    json["not_made"].push_back(labels_json(unmade.outcome, unmade.labels));
    json["not_made"].back().update(
        {{"reason", unmade.reason}, {"after", unmade.after}, {"stopped", unmade.stopped}});
  }
  return json;
}

}  // namespace arate::report
