#include "arate/planning/plan_json.h"

#include <fast_float/fast_float.h>

#include <array>
#include <cmath>

#include "arate/analysis/options/declare.h"
#include "arate/planning/wording.h"
#include "arate/version.h"

namespace arate::planning {
namespace {

template <auto kMember>
Option<Request> asked(const char* group, const char* name, const char* placeholder,
                      const char* help) {
  return declare<Request, kMember>(group, name, placeholder, help);
}

/// Null stands for a piece that is no number.
Json numbers_between_commas(const std::string& text) {
  Json numbers = Json::array();
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    start = std::min(text.find_first_not_of(' ', start), end);
    double number = 0;
    const auto found = fast_float::from_chars(text.data() + start, text.data() + end, number);
    const bool whole = found.ec == std::errc() && found.ptr == text.data() + end;
    numbers.push_back(whole ? Json(number) : Json());
    start = end + 1;
  }
  return numbers;
}

void read_reporting(const Field& field, Request& request) {
  Json rates = field.value;
  if (rates.is_string()) rates = numbers_between_commas(rates.get<std::string>());
  if (rates.is_number()) rates = Json::array({rates});
  if (!rates.is_array() || rates.empty() || rates.size() > 2 || !rates.front().is_number() ||
      !rates.back().is_number()) {
    field.refuse("the treated's rate and the controls', such as 0.9,0.87, or one rate for both");
  }
  request.reporting = {rates.front(), rates.back()};
}

Json written_reporting(const Request& request) {
  return Json::array({request.reporting.treated, request.reporting.control});
}

/// What is given stays, even when there is no answer.
Json point_json(const Request& request, std::optional<Point> point) {
  const std::optional<int> size = point ? point->size : request.given_size();
  Json json{{"units", size ? Json(*size * request.cluster_size) : Json()}};
  if (request.cluster_size > 1) json["clusters"] = size;
  json["effect"] = point ? request.sign() * point->effect : request.given_effect();
  return json;
}

Json with_power(const Request& request, std::optional<Point> point, double power) {
  Json json = point_json(request, point);
  json["power"] = point ? Json(power) : Json();
  return json;
}

Json variant_json(const Variant& variant) {
  Json json = with_power(variant.request, variant.point, variant.power);
  json["least_effect"] = variant.least_effect;
  json["reporting"] = written_reporting(variant.request);
  json["one_arm_shift"] = variant.request.one_arm_shift;
  return json;
}

Point point_from_json(const Json& json) {
  return {json.at("size"), json.at("effect")};
}

Json words_json(const PlanWords& words) {
  return {{"headline", words.headline},
          {"answer", words.answer},
          {"confirmation", words.confirmation},
          {"usual_headline", words.usual_headline},
          {"usual", words.usual},
          {"gap_cost", words.gap_cost},
          {"gaps",
           {{"caption", words.gaps.caption},
            {"columns", words.gaps.columns},
            {"rows", words.gaps.rows}}},
          {"assumptions", words.assumptions}};
}

}  // namespace

const std::vector<Option<Request>>& plan_options() {
  // clang-format off
  static const std::vector<Option<Request>> kOptions{
      asked<&Request::effect>("Question", "effect", "X", "The effect to show, in standard deviations"),
      asked<&Request::control_rate>("Question", "control_rate", "SHARE",
          "For an outcome of 0 or 1: the controls' share of 1s"),
      asked<&Request::treated_rate>("Question", "treated_rate", "SHARE", "The treated's share of 1s"),
      asked<&Request::units>("Question", "units", "N",
          "A given size, to find the least effect or the power"),
      asked<&Request::clusters>("Question", "clusters", "N", "The same, in clusters"),
      asked<&Request::power>("Question", "power", "SHARE", "The power wanted"),
      {{"reporting", "T,C", "The shares of the treated and of the controls who report (default: 1,1)",
        "Dropout", FlagForm::number}, read_reporting, written_reporting},
      asked<&Request::one_arm_shift>("Dropout", "one_arm_shift", "X",
          "How far those who report in one arm only lean against the effect, in SDs"),
      asked<&Request::treated_share>("Design", "treated_share", "SHARE", "The share to be treated"),
      asked<&Request::cluster_size>("Design", "cluster_size", "N",
          "The mean number enrolled in each cluster that is assigned whole"),
      asked<&Request::size_variation>("Design", "size_variation", "SHARE",
          "How far the clusters' sizes range on each side of their mean"),
      asked<&Request::cluster_correlation>("Design", "cluster_correlation", "R",
          "The outcome's intraclass correlation"),
      asked<&Request::baseline_correlation>("Design", "baseline_correlation", "R",
          "A baseline's correlation with the outcome; 0 for none"),
      asked<&Request::method>("Test", "method", "NAME", "The test to plan for"),
      asked<&Request::direction>("Test", "direction", "NAME", "Which way treatment may move reporting"),
      asked<&Request::alternative>("Test", "alternative", "SIDE", "The effects that count against the null"),
      asked<&Request::alpha>("Test", "alpha", "A", "The test's level"),
      asked<&Request::reps>("Simulation", "reps", "N",
          "Trials to simulate at each size; 0 for the formula alone (default: up to 2,000, in about 20 s)"),
      asked<&Request::seed>("Simulation", "seed", "S", "The seed of the simulated trials"),
  };
  // clang-format on
  return kOptions;
}

Request request_from_json(const Json& json) {
  Request request;
  const std::vector<std::string> unknown = read_options(plan_options(), json, request);
  if (!unknown.empty()) throw InputError("A plan has no option named " + to_text(unknown[0]) + ".");
  validate(request);
  return request;
}

Json plan_json(const TrialPlan& plan) {
  constexpr std::array kQuestions{"size", "effect", "power"};
  const Request& request = plan.own.request;
  const std::optional<Run>& confirmed = plan.answer.run;
  Json json{{"schema", 1},
            {"version", version()},
            {"question", kQuestions.at(static_cast<std::size_t>(request.question()))}};
  json.update(with_power(request, plan.own.point, confirmed ? confirmed->power() : plan.own.power));
  json["treated"] = plan.own.point
                        ? Json(request.treated_of(plan.own.point->size) * request.cluster_size)
                        : Json();
  json["confirmed"] = confirmed.has_value();
  json["over_budget"] = plan.answer.over_budget;
  json["least_effect"] = plan.own.least_effect;
  json["formula"] = with_power(request, plan.by_formula,
                               plan.by_formula ? power_at(request, *plan.by_formula) : 0);
  json["usual"] = with_power(request, plan.usual, plan.usual_promises);
  json["usual"]["real_power"] = plan.usual ? Json(plan.usual_gives) : Json();
  json["less_favourable"] = plan.less_favourable ? variant_json(*plan.less_favourable) : Json();
  for (const char* list : {"simulations", "gaps", "curve"}) json[list] = Json::array();
  for (const Run& run : plan.runs) {
    json["simulations"].push_back(with_power(request, run.point, run.power()));
    json["simulations"].back().update({{"standard_error", run.standard_error()},
                                       {"reps", run.reps},
                                       {"rejections", run.rejections},
                                       {"draws", test_options_of(request).draws}});
  }
  for (const Variant& gap : plan.gaps) json["gaps"].push_back(variant_json(gap));
  for (const CurvePoint& one : plan.curve) {
    json["curve"].push_back(with_power(request, one.point, one.power));
    json["curve"].back()["usual_power"] = one.usual_power;
  }
  json["text"] = words_json(words_of(plan));
  for (const Option<Request>& option : plan_options())
    json["settings"][option.info.name] = option.write(request);
  return json;
}

Json plan_step_json(const Json& asked) {
  // Short enough for progress to move smoothly, and for workers to end together.
  constexpr std::int64_t kWorkInABatch = 100'000'000;
  const Request request = request_from_json(asked.at("options"));
  std::vector<Run> runs;
  for (const Json& one : asked.at("simulated")) {
    add_trials(runs, {point_from_json(one.at("point")), one.at("reps"), one.at("rejections"),
                      one.at("work")});
  }
  const TrialPlan plan = make_plan(request, runs);
  const NextTrials& next = plan.answer.next;
  Json json{{"plan", plan_json(plan)}, {"next", nullptr}};
  if (next.count == 0) return json;
  const Point point = *plan.answer.point;
  json["next"] = {{"point", {{"size", point.size}, {"effect", point.effect}}},
                  {"first", next.first},
                  {"count", next.count},
                  {"done", next.done},
                  {"expected", next.expected},
                  {"at_once", std::clamp<std::int64_t>(kWorkInABatch / usual_work(request, point),
                                                       1, 1 + next.count / 8)}};
  return json;
}

Json plan_trials_json(const Json& asked) {
  const Run run =
      simulate_trials(request_from_json(asked.at("options")), point_from_json(asked.at("point")),
                      asked.at("first"), asked.at("count"));
  return {{"point", asked.at("point")},
          {"reps", run.reps},
          {"rejections", run.rejections},
          {"work", run.work}};
}

}  // namespace arate::planning
