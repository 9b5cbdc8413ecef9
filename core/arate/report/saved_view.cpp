#include <fmt/format.h>

#include "arate/analysis/options/field.h"
#include "arate/analysis/scales.h"
#include "arate/report/names.h"
#include "arate/report/saved_result.h"
#include "arate/report/view_json.h"
#include "arate/stats/moments.h"

namespace arate::report {
namespace {

using Texts = std::vector<std::string>;

/// A field that an earlier release did not write is null.
const Json& member(const Json& parent, const char* key) {
  static const Json kNull;
  return parent.contains(key) ? parent[key] : kNull;
}

template <typename Value>
std::optional<Value> maybe(const Json& parent, const char* key) {
  return member(parent, key).get<std::optional<Value>>();
}

template <typename Choice>
Choice choice_in(const Json& parent, const char* key) {
  Choice choice{};
  read({key, parent.at(key)}, choice);
  return choice;
}

/// A null end is infinite, unless both are null.
std::optional<Range> saved_range(const Json& json, const std::string& prefix) {
  const auto lower = maybe<double>(json, (prefix + "lower").c_str());
  const auto upper = maybe<double>(json, (prefix + "upper").c_str());
  if (!lower && !upper) return std::nullopt;
  return Range{lower.value_or(-kInfinity), upper.value_or(kInfinity)};
}

TestedBounds saved_bounds(const Json& json) {
  return {{.bounds = saved_range(json, "").value(),
           .standard_errors = saved_range(json, "se_"),
           .interval = saved_range(json, "ci_")},
          maybe<double>(json, "p_value").value_or(1)};
}

std::optional<NaiveDifference> saved_difference(const Json& json) {
  if (member(json, "estimate").is_null()) return std::nullopt;
  NaiveDifference naive{json["estimate"]};
  if (maybe<double>(json, "se") > 0)
    naive.welch = {json["se"], json.at("p_value"), saved_range(json, "ci_").value()};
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
  if (!json.at("weighted").is_null()) found.weighted = {saved_difference(json["weighted"])};
  return found;
}

void add_saved_attrition(const Json& json, OutcomeResult& outcome) {
  // Release 0.1.0 saved none, but its trials were single lotteries.
  outcome.reporting = json.is_null() ? reporting_test_of(outcome.trial())
                                     : ReportingTest{json.at("difference"), json.at("p_value")};
  outcome.opposite_p_value = maybe<double>(json, "opposite_p_value");
  const Json& balance = member(json, "balance");
  outcome.balance_p_value = maybe<double>(balance, "p_value").value_or(1);
  for (const Json& row : member(balance, "rows")) {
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

void add_saved_advice(const Json& json, OutcomeResult& outcome) {
  outcome.advice_is_complete = true;
  for (const Json& advice : json.at("advice"))
    outcome.advice.push_back({advice.at("kind"), advice.at("text")});
  const bool is_settled =
      outcome.test.decision == Decision::reject || outcome.test.decision == Decision::not_rejected;
  if (member(json, "standing") != "doubtful" || !is_settled || outcome.has_empty_interval()) return;
  // The doubt's own clause was saved only as the start of the headline.
  std::string clause = json.at("headline");
  clause = clause.substr(0, clause.find(". "));
  if (clause.starts_with("In doubt: ")) clause.erase(0, clause.find(' ', 3) + 1);
  outcome.advice.insert(
      outcome.advice.begin(),
      Advice{"saved-doubt",
             fmt::format("When it was saved, this result was in doubt: {}.", clause),
             {},
             clause});
}

OutcomeResult saved_outcome(const Json& json, const Comparison& comparison, int position,
                            const std::string& release) {
  OutcomeResult outcome{comparison, position, maybe<double>(member(json, "control"), "mean"),
                        maybe<double>(member(json, "control"), "sd")};
  const Json& test = json.at("test");
  outcome.test = {.decision = choice_in<Decision>(test, "decision"),
                  .plan = {choice_in<SolverUsed>(test, "solver"),
                           test.at("draws").is_number() ? test["draws"].get<int>() : 0},
                  .p_value = maybe<double>(test, "p_value")};
  if (outcome.test.p_value)
    outcome.test.worst_p = {test.at("worst_p").at("lower"), test["worst_p"].at("upper")};
  outcome.holm_p_value = maybe<double>(test, "holm_p_value");
  outcome.naive = saved_difference(json.at("naive"));
  if (saved_range(json.at("lee"), "")) outcome.lee = saved_bounds(json["lee"]).lee;
  outcome.rare_events = saved_range(member(json, "rare_events"), "");
  outcome.lee_p_value = maybe<double>(json["lee"], "p_value");
  if (const Json& interval = member(json, "interval"); !interval.is_null()) {
    const Range ends = saved_range(interval, "").value_or(Range{-kInfinity, kInfinity});
    outcome.interval = {{ends.lower, {}, interval.at("empty")}, {ends.upper}};
  }
  if (!member(json, "sensitivity").is_null())
    outcome.sensitivity = saved_sensitivity(json["sensitivity"]);
  const TestOptions& options = outcome.options();
  outcome.facts.name = maybe<std::string>(test, "name")
                           .value_or(fmt::format("The test of arate {}, with its {} solver",
                                                 release, name(outcome.test.plan.solver)));
  outcome.facts.is_exact = options.method != Method::asymptotic && options.defiers.value_or(0) == 0;
  add_saved_attrition(member(json, "attrition"), outcome);
  add_saved_advice(json, outcome);
  return outcome;
}

ComparisonLabels saved_labels(const Json& json) {
  return {maybe<std::string>(json, "arm"), maybe<std::string>(json, "time"),
          maybe<std::string>(json, "subgroup")};
}

/// The report needs only an arm's counts, and whether its outcomes are 0 or 1.
Arm stand_in_arm(int size, int reported, bool is_binary) {
  Arm arm{size, {}};
  if (reported < 0 || reported > size || size < 1 || size > kMostRows)
    throw std::out_of_range("counts");
  for (int unit = 0; unit < reported; ++unit)
    arm.outcomes.push_back(is_binary ? unit % 2 : 2 + unit);
  return arm;
}

Sample saved_sample(const Json& json, const Json& whole, const Settings& settings) {
  const Json& data = json.contains("sample") ? json["sample"] : whole.at("data");
  const Json& counts = json.at("counts");
  const bool is_binary = member(member(json, "control"), "in_percent") == true;
  Sample sample{settings, {}, saved_labels(json)};
  if (!sample.settings.import.treatment) throw std::out_of_range("treatment");
  sample.data.outcomes = {
      {json.at("outcome"),
       {stand_in_arm(counts.at("treated"), counts.at("treated_reported"), is_binary),
        stand_in_arm(counts.at("control"), counts.at("control_reported"), is_binary)},
       maybe<std::string>(json, "label").value_or("")}};
  sample.data.treated_label = data.at("treated_label");
  sample.data.control_label = data.at("control_label");
  sample.data.warnings = data.at("warnings").get<Texts>();
  sample.data.steps = maybe<Texts>(data, "steps").value_or(Texts());
  sample.data.design.groups = maybe<std::string>(member(json, "design"), "groups").value_or("");
  return sample;
}

Json rebuilt_view(const Json& json, const SavedResult& saved) {
  Study study{saved.settings};
  const Json& outcomes = json.at("outcomes");
  if (outcomes.empty() || !outcomes.is_array()) throw std::out_of_range("outcomes");
  for (const Json& outcome : outcomes) {
    study.comparisons.push_back({static_cast<int>(study.samples.size()), 0});
    study.samples.push_back(saved_sample(outcome, json, saved.settings));
  }
  for (const Json& one : member(json, "not_made")) {
    study.unmade.push_back({saved_labels(one),
                            {one.at("outcome"), one.at("label")},
                            one.at("reason"),
                            one.at("after")});
  }
  Result result{study, {}};
  for (int at = 0; at < static_cast<int>(outcomes.size()); ++at) {
    result.outcomes.push_back(saved_outcome(outcomes[at], study.comparison(at), at, saved.version));
  }
  choose_scales(result);
  Json view = view_json(result);
  // These need more than a result holds.
  view.update({{"flows", Json::array()},
               {"methods", ""},
               {"results", ""},
               {"references", Json::array()},
               {"bibtex", ""}});
  return view;
}

}  // namespace

std::string saved_view_json(std::string_view text) {
  const SavedResult saved = read_saved_result(text);
  try {
    return to_text(rebuilt_view(parse_saved(text), saved));
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    throw InputError(
        "This saved result is damaged, so it cannot be shown. With its data, its settings can "
        "still be run again.");
  }
}

}  // namespace arate::report
