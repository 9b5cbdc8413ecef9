#include "arate/classroom/lab.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/options/declare.h"
#include "arate/analysis/settings_json.h"
#include "arate/planning/plan_json.h"
#include "arate/report/numbers.h"
#include "arate/simulate/simulate_json.h"

namespace arate::lab {

Json split(const Json& request) {
  Scenario scenario;
  read_options(scenario_options(), request.at("design"), scenario);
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
  return {{"design", scenario_json(scenario)},
          {"text", fmt::format("{}: {} treated and {} as controls", whole,
                               size > 1 ? report::count_text(treated, "cluster")
                                        : report::count_text(treated),
                               report::count_text(clusters - treated))}};
}

Json batch(const Json& request) {
  const Scenario scenario = scenario_from_json(request.at("design"));
  const TestOptions options = settings_from_json(request.at("options")).test;
  const Rivals rivals = request.value("alone", false) ? Rivals::skipped : Rivals::run;
  Tally tally;
  const int first = request.at("first_rep");
  for (int index = 0; index < request.at("reps").get<int>(); ++index)
    tally += replicate(scenario, options, first + index, rivals);
  return tally_json(tally);
}

Json total(const Json& request) {
  Tally sum;
  for (const Json& tally : request.at("tallies")) sum += tally_from_json(tally);
  return tally_json(sum);
}

Json plan(const Json& request) {
  const planning::Request asked = planning::request_from_json(request.at("options"));
  const planning::TrialPlan made =
      planning::make_plan(asked, planning::runs_from_json(asked, request.at("simulations")));
  return {{"plan", planning::plan_json(made)}, {"next", planning::next_run_json(made)}};
}

}  // namespace arate::lab
