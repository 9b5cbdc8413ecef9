// The inverse of result_json.cpp.
#include "arate/analysis/options/field.h"
#include "arate/report/result_json.h"
#include "arate/stats/moments.h"

namespace arate::report {
namespace {

using Texts = std::vector<std::string>;

template <typename Value>
std::optional<Value> maybe(const Json& parent, const std::string& key) {
  return parent.at(key).get<std::optional<Value>>();
}

/// JSON has no infinity, so that is saved as null.
double unbounded(const Json& parent, const char* key) {
  return maybe<double>(parent, key).value_or(kInfinity);
}

template <typename Choice>
Choice choice_in(const Json& parent, const char* key) {
  Choice choice{};
  read({key, parent.at(key)}, choice);
  return choice;
}

/// A null end is infinite, unless both are null.
std::optional<Range> saved_range(const Json& json, const std::string& prefix = "") {
  const auto lower = maybe<double>(json, prefix + "lower");
  const auto upper = maybe<double>(json, prefix + "upper");
  if (!lower && !upper) return std::nullopt;
  return Range{lower.value_or(-kInfinity), upper.value_or(kInfinity)};
}

Range saved_ends(const Json& json, const std::string& prefix = "") {
  return saved_range(json, prefix).value_or(Range{-kInfinity, kInfinity});
}

/// The fields that a direction's result and the overall one share.
template <typename Verdict>
Verdict saved_verdict(const Json& json) {
  Verdict test{.decision = choice_in<Decision>(json, "decision"),
               .plan = {choice_in<SolverUsed>(json, "solver"),
                        json.at("draws").is_number() ? json["draws"].get<int>() : 0},
               .ending = choice_in<Ending>(json, "ending"),
               .p_value = maybe<double>(json, "p_value")};
  if (const Json& bracket = json.at("worst_p"); test.p_value && !bracket.is_null())
    test.worst_p = {bracket.at("lower"), bracket.at("upper")};
  return test;
}

DirectionDetails saved_direction(const Json& json, Direction direction) {
  if (json.is_null()) return {direction};
  DirectionDetails details{direction, saved_verdict<DirectionResult>(json)};
  DirectionResult& test = *details.test;
  const Json& sizes = json.at("always_reporters");
  test.direction = direction;
  test.fewest_possible = sizes.at("fewest_possible");
  test.fewest_kept = maybe<int>(sizes, "fewest_kept").value_or(0);
  test.most_possible = sizes.at("most_possible");
  if (const Json& witness = json.at("witness"); !witness.is_null()) {
    test.witness = {{}, witness.at("always_reporters"), unbounded(witness, "statistic")};
    details.left_out_rows = witness.at("left_out_rows").get<std::vector<int>>();
  }
  return details;
}

void add_saved_test(const Json& json, OutcomeResult& outcome) {
  outcome.test = saved_verdict<TestResult>(json);
  outcome.monte_carlo_error = maybe<double>(json, "monte_carlo_error");
  outcome.holm_p_value = maybe<double>(json, "holm_p_value");
  if (!json.at("worst_direction").is_null())
    outcome.test.worst_direction = choice_in<Direction>(json, "worst_direction");
  for (const Direction direction : {Direction::raises, Direction::lowers}) {
    const Json::json_pointer place("/directions/" + std::string(name(direction)));
    if (!json.contains(place)) continue;
    const auto& test =
        outcome.directions.emplace_back(saved_direction(json[place], direction)).test;
    if (test) outcome.test.directions.push_back(*test);
  }
}

LeeBounds saved_lee(const Json& json) {
  return {saved_range(json).value(), json.at("trimmed_arm") == "treated",
          maybe<double>(json, "trimmed_share").value_or(0), saved_range(json, "se_"),
          saved_range(json, "ci_")};
}

TestedBounds saved_bounds(const Json& json) {
  TestedBounds tested{saved_lee(json), json.at("p_value"), unbounded(json, "degrees_of_freedom")};
  tested.lee.interval = saved_ends(json, "ci_");
  return tested;
}

std::optional<NaiveDifference> saved_difference(const Json& json) {
  if (json.is_null() || json.at("estimate").is_null()) return std::nullopt;
  NaiveDifference naive{json["estimate"]};
  if (maybe<double>(json, "se"))
    naive.welch = {json["se"], json.at("p_value"), saved_ends(json, "ci_")};
  return naive;
}

Sensitivity saved_sensitivity(const Json& json) {
  const Json& extremes = json.at("extremes");
  Sensitivity found{.ending = choice_in<Ending>(json, "ending"),
                    .extremes = saved_bounds(extremes),
                    .range = {extremes.at("range").at(0), extremes["range"].at(1)},
                    .range_is_observed = extremes.at("range_is_observed"),
                    .tipping_point = maybe<double>(json, "tipping_point")};
  if (const Json& own = json.at("breakdown"); !own.is_null())
    found.breakdown = {own.at("share"), own.at("units"), own.at("reporters"),
                       own.at("arm") == "treated"};
  for (const Json& point : json.at("defiers"))
    found.defiers.push_back({point.at("share"), saved_bounds(point)});
  for (const Json& point : json.at("shifts"))
    found.shifts.push_back({point.at("sd"), saved_bounds(point)});
  if (!json.at("weighted").is_null() || json.at("weights_separate"))
    found.weighted = {saved_difference(json["weighted"])};
  return found;
}

void add_saved_attrition(const Json& json, OutcomeResult& outcome) {
  outcome.reporting = {json.at("difference"), json.at("p_value")};
  outcome.opposite_p_value = maybe<double>(json, "opposite_p_value");
  const Json& balance = json.at("balance");
  if (balance.is_null()) return;
  outcome.balance_p_value = balance.at("p_value");
  for (const Json& row : balance.at("rows")) {
    const auto means = [&](const char* arm) {
      return TraitMeans{maybe<double>(row.at(arm), "reporters"),
                        maybe<double>(row[arm], "dropouts")};
    };
    outcome.balance.push_back({{row.at("name"), row.at("label")},
                               maybe<std::string>(row, "level"),
                               row.at("is_baseline"),
                               {row.at("p_value"), means("treated"), means("control")}});
  }
}

DesignSummary saved_design(const Json& json, const Json& lee) {
  return {json.at("blocks"),
          json.at("clusters"),
          json.at("groups"),
          json.at("within").get<Texts>(),
          unbounded(json, "assignments"),
          json.at("smallest_p_value"),
          maybe<double>(json, "baseline_slope"),
          json.at("zero_weight_rows"),
          json.at("one_arm_block_rows"),
          lee.at("p_value"),
          unbounded(lee, "degrees_of_freedom")};
}

Advice saved_advice(const Json& json) {
  Advice advice{json.at("kind"), json.at("text"), {}, json.at("doubt"), json.at("fact")};
  for (const Json& remedy : json.at("remedies")) {
    std::vector<OptionSetting>& options =
        advice.remedies.emplace_back(DataRemedy{remedy.at("label"), {}}).options;
    for (const auto& item : remedy.at("options").items()) {
      const Json& value = item.value();
      options.push_back(value.is_boolean()  ? OptionSetting{item.key(), value.get<bool>()}
                        : value.is_number() ? OptionSetting{item.key(), value.get<double>()}
                        : value.is_string() ? OptionSetting{item.key(), value.get<std::string>()}
                                            : OptionSetting{item.key(), value.get<Texts>()});
    }
  }
  return advice;
}

ComparisonLabels saved_labels(const Json& json) {
  return {maybe<std::string>(json, "arm"), maybe<std::string>(json, "time"),
          maybe<std::string>(json, "subgroup")};
}

SampleSummary saved_sample(const Json& json) {
  SampleSummary sample{json.at("treated_label"),
                       json.at("control_label"),
                       json.at("rows_left_out"),
                       json.at("steps").get<Texts>(),
                       {},
                       json.at("notes").get<Texts>(),
                       json.at("warnings").get<Texts>(),
                       json.at("doubted_columns").get<Texts>()};
  for (const Json& step : json.at("step_counts")) {
    sample.step_counts.push_back(
        {step.at("kind"), step.at("before"), step.at("after"), step.at("count")});
  }
  return sample;
}

ArmSummary saved_arm(const Json& json, const std::string& name) {
  ArmSummary arm{json.at("counts").at(name), json["counts"].at(name + "_reported")};
  if (arm.reported < 0 || arm.reported > arm.size || arm.size < 1 || arm.size > kMostRows)
    throw std::out_of_range("counts");
  if (json.at("flow").is_null()) return arm;
  const Json& flow = json["flow"].at(name);
  arm.flow = {flow.at("assigned"), flow.at("outside_subgroup"), flow.at("zero_weight"),
              flow.at("one_arm_block")};
  if (arm.flow.assigned < arm.size) throw std::out_of_range("flow");
  return arm;
}

OutcomeResult saved_outcome(const Json& json, const Json& data) {
  const Json& control = json.at("control");
  OutcomeResult outcome{.column = {json.at("outcome"), json.at("label")},
                        .labels = saved_labels(json),
                        .sample = saved_sample(json.contains("sample") ? json["sample"] : data),
                        .arms = {saved_arm(json, "treated"), saved_arm(json, "control")},
                        .control_mean = maybe<double>(control, "mean"),
                        .control_spread = maybe<double>(control, "sd"),
                        .naive = saved_difference(json.at("naive")),
                        .scale = {.in_percent = control.at("in_percent")}};
  for (const Json& advice : json.at("advice")) {
    outcome.advice.push_back(saved_advice(advice));
    if (advice["kind"] == "no-variation") outcome.is_constant_in_arms = true;
  }
  if (!json["flow"].is_null()) {
    for (const Json& one : json["flow"].at("reasons"))
      outcome.reasons.push_back({one.at("reason"), one.at("treated"), one.at("control")});
  }
  add_saved_test(json.at("test"), outcome);
  add_saved_attrition(json.at("attrition"), outcome);
  if (saved_range(json.at("lee"))) outcome.lee = saved_lee(json["lee"]);
  if (json.contains("design")) outcome.design = saved_design(json["design"], json["lee"]);
  if (json.contains("rare_events")) outcome.rare_events = saved_ends(json["rare_events"]);
  if (json.contains("interval")) {
    const Json& interval = json["interval"];
    const auto end = [&](double value, const char* inside) {
      return IntervalEnd{value, maybe<double>(interval, inside), interval.at("empty"),
                         choice_in<Ending>(interval, "ending")};
    };
    const Range ends = saved_ends(interval);
    outcome.interval = {end(ends.lower, "inside_lower"), end(ends.upper, "inside_upper")};
  }
  if (json.contains("sensitivity") && !json["sensitivity"].is_null())
    outcome.sensitivity = saved_sensitivity(json["sensitivity"]);
  return outcome;
}

}  // namespace

Result result_from_json(const Json& json, const Settings& saved_settings) {
  const auto settings = std::make_shared<const Settings>(saved_settings);
  if (!settings->import.treatment) throw std::out_of_range("treatment");
  const Json& data = json.at("data");
  Result result{.has_several_samples = json.at("outcomes").at(0).contains("sample"),
                .version = json.at("version"),
                .sha256 = data.at("sha256"),
                .roster_sha256 = data.value("roster_sha256", "")};
  for (const Json& saved : json["outcomes"]) {
    OutcomeResult& outcome = result.outcomes.emplace_back(saved_outcome(saved, data));
    outcome.position = static_cast<int>(result.outcomes.size()) - 1;
    outcome.shared_settings = settings;
  }
  for (const Json& one : json.at("not_made")) {
    result.unmade.push_back({saved_labels(one),
                             {one.at("outcome"), one.at("label")},
                             one.at("reason"),
                             one.at("after"),
                             one.at("stopped")});
  }
  return result;
}

}  // namespace arate::report
