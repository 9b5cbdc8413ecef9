#include "arate/classroom/classroom.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/analysis/options/declare.h"
#include "arate/analysis/settings_json.h"
#include "arate/classroom/lesson.h"
#include "arate/estimators/naive.h"
#include "arate/methods/component.h"
#include "arate/planning/plan_json.h"
#include "arate/report/numbers.h"
#include "arate/simulate/simulate_json.h"
#include "arate/stats/moments.h"

namespace arate {
namespace {

// Students check these by hand, so they are not rounded up as a result's are.
std::string nearest_p_text(double p_value) {
  return report::p_text(p_value, report::Rounding::nearest);
}

TestOptions lesson_options(const Json& request) {
  TestOptions options = settings_from_json(request.value("options", Json::object())).test;
  options.direction = Direction::raises;
  return options;
}

Json lesson_trial() {
  constexpr std::array kStrata{"always", "if", "never"};
  Json units = Json::array();
  for (const lesson::Unit& unit : lesson::units()) {
    units.push_back({{"stratum", kStrata.at(static_cast<std::size_t>(unit.stratum))},
                     {"treated", unit.treated},
                     {"outcome", unit.outcome},
                     {"reports", unit.reports()}});
  }
  const NaiveDifference naive = *naive_difference(lesson::observed_trial(), 0.05);
  return {{"units", units},
          {"naive_difference", naive.estimate},
          {"naive_p_text", nearest_p_text(naive.welch->p_value)}};
}

/// The steps from the arms' means to a statistic, when `treated` says who is treated.
Json working(const std::vector<bool>& treated, double statistic) {
  std::array<Moments, 2> arms;
  std::size_t index = 0;
  for (const lesson::Unit& unit : lesson::units()) {
    if (unit.reports()) arms[treated.at(index)].add(unit.outcome);
    ++index;
  }
  const double gap = mean_difference(arms[1], arms[0]);
  const double variance = arms[0].variance_of_mean() + arms[1].variance_of_mean();
  const double squared = square(gap) / variance;
  return {{"treated_mean", arms[1].mean()},
          {"control_mean", arms[0].mean()},
          {"gap", gap},
          {"noise", std::sqrt(variance)},
          {"squared_ratio", squared},
          {"lopsidedness", std::max(0.0, statistic - squared)},
          {"statistic", statistic}};
}

Json lesson_shuffles(const Json& request) {
  const int count = std::clamp(request.at("count").get<int>(), 0, kMostDraws);
  const TableResult exact = evaluate_table(lesson::observed_trial(), Direction::raises, {}, {});
  const lesson::Shuffles shuffles = lesson::shuffle(count, exact.distribution);
  std::vector<bool> real;
  for (const lesson::Unit& unit : lesson::units()) real.push_back(unit.treated);
  return {{"count", count},
          {"real_working", working(real, exact.statistic)},
          {"working", count > 0 ? working(shuffles.treated, shuffles.statistic) : Json()},
          {"treated", shuffles.treated},
          {"statistic", shuffles.statistic},
          {"observed", exact.statistic},
          {"bin_width", exact.distribution.bin_width},
          {"counts", shuffles.counts},
          {"reaching", shuffles.reaching},
          {"p_text", nearest_p_text((1.0 + shuffles.reaching) / (1.0 + count))},
          {"exact_p_text", nearest_p_text(exact.p_value)}};
}

Json lesson_table(const Json& request) {
  const Trial trial = lesson::observed_trial();
  TestOptions options = lesson_options(request);
  options.beta = 0;
  const TableResult table = evaluate_table(trial, Direction::raises,
                                           request.at("left_out").get<std::vector<int>>(), options);
  const DirectionResult worst = test_direction(trial, Direction::raises, options);
  return {{"statistic", table.statistic},
          {"p_value", table.p_value},
          {"p_text", nearest_p_text(table.p_value)},
          {"is_worst", table.p_value >= worst.worst_p->lower - 1e-12},
          {"worst_p_value", worst.worst_p->lower},
          {"worst_p_text", nearest_p_text(worst.worst_p->lower)},
          {"worst_left_out", worst.witness.left_out}};
}

Json lesson_pretest(const Json& request) {
  const Trial trial = lesson::observed_trial();
  TestOptions options = lesson_options(request);
  const DirectionResult tested = test_direction(trial, Direction::raises, options);
  options.beta = 0;
  Json sizes = Json::array();
  for (const SizeBracket& size : test_direction(trial, Direction::raises, options).by_size) {
    const int kept = size.fewest - tested.fewest_possible;
    // The solver need not find the worst table at sizes that cannot win, so try them all here.
    double worst = 0;
    for (unsigned subset = 0; subset < 1U << trial.treated.reported(); ++subset) {
      std::vector<int> left_out;
      for (int unit = 0; unit < trial.treated.reported(); ++unit) {
        if ((subset >> unit & 1) == 0) left_out.push_back(unit);
      }
      if (trial.treated.reported() - static_cast<int>(left_out.size()) != kept) continue;
      worst = std::max(worst, evaluate_table(trial, Direction::raises, left_out, options).p_value);
    }
    sizes.push_back(
        {{"kept", kept},
         {"chance_text", nearest_p_text(pretest_p_value(trial, Direction::raises, kept))},
         {"worst_p_text", nearest_p_text(worst)},
         {"removed", size.fewest < tested.fewest_kept}});
  }
  return {{"sizes", sizes},
          {"worst_p_text", nearest_p_text(tested.worst_p->upper)},
          {"p_text", nearest_p_text(*tested.p_value)},
          {"decision", name(tested.decision)}};
}

Json lesson_bounds(const Json& request) {
  Json json;
  for (const bool upper : {false, true}) {
    const lesson::Bound bound = lesson::trimmed_bound(request.at("defiers"), upper);
    json[upper ? "upper" : "lower"] = {{"left_out", bound.left_out},
                                       {"treated_mean", bound.treated_mean},
                                       {"control_mean", bound.control_mean},
                                       {"gap", bound.treated_mean - bound.control_mean}};
  }
  return json;
}

Json lab_split(const Json& request) {
  Scenario scenario;
  read_options(scenario_options(), request.at("scenario"), scenario);
  double share = 0;
  read({"treated", request.at("treated_share")}, share);
  const int size = std::max(1, scenario.cluster_size);
  const auto clusters = std::lround(static_cast<double>(scenario.units) / size);
  const auto treated = std::lround(std::clamp(share, 0.0, 1.0) * static_cast<double>(clusters));
  scenario.treated = static_cast<int>(treated * size);
  validate(scenario);
  const std::string whole =
      size > 1 ? fmt::format("{} in {}", report::count_text(scenario.units, "unit"),
                             report::count_text(clusters, "cluster"))
               : report::count_text(scenario.units, "unit");
  return {{"scenario", scenario_json(scenario)},
          {"text", fmt::format("{}: {} treated and {} as controls", whole,
                               size > 1 ? report::count_text(treated, "cluster")
                                        : report::count_text(treated),
                               report::count_text(clusters - treated))}};
}

Json lab_batch(const Json& request) {
  const Scenario scenario = scenario_from_json(request.at("scenario"));
  const TestOptions options = settings_from_json(request.at("options")).test;
  Tally tally;
  const int first = request.at("first_rep");
  for (int index = 0; index < request.at("reps").get<int>(); ++index)
    tally += replicate(scenario, options, first + index);
  return tally_json(tally);
}

Json lab_total(const Json& request) {
  Tally sum;
  for (const Json& tally : request.at("tallies")) sum += tally_from_json(tally);
  return tally_json(sum);
}

}  // namespace

std::string classroom_call(std::string_view request_text) {
  const Json request = Json::parse(request_text);
  const std::string kind = request.at("kind");
  if (kind == "check") return choice_json(settings_from_json(request.at("options")));
  if (kind == "trial") return to_text(lesson_trial());
  if (kind == "shuffles") return to_text(lesson_shuffles(request));
  if (kind == "table") return to_text(lesson_table(request));
  if (kind == "pretest") return to_text(lesson_pretest(request));
  if (kind == "bounds") return to_text(lesson_bounds(request));
  if (kind == "plan") return to_text(planning::plan_step_json(request));
  if (kind == "plan_trials") return to_text(planning::plan_trials_json(request));
  if (kind == "split") return to_text(lab_split(request));
  if (kind == "batch") return to_text(lab_batch(request));
  if (kind == "total") return to_text(lab_total(request));
  throw std::invalid_argument("the classroom has no request named " + kind);
}

}  // namespace arate
