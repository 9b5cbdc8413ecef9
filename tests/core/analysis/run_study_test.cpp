#include "arate/run_study.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>

#include "analysis/analysed.h"
#include "arate/run/data_source.h"
#include "arate/stats/random.h"

namespace arate::testing {
namespace {

/// Simulated: two treated arms raise `y` by 20, and one unit in eleven drops out.
std::string three_arms(int units) {
  std::string file = "arm,y,x\n";
  for (int unit = 0; unit < units; ++unit) {
    const int y = unit * 7 % 23 + (unit % 3 == 0 ? 0 : 20);
    file += fmt::format("{},{},{}\n", "CAB"[unit % 3], unit % 11 == 0 ? "" : std::to_string(y),
                        unit % 997 * unit % 997);
  }
  return file;
}

Settings each_arm_settings() {
  return {.import = {.treatment = "arm",
                     .outcomes = {"y"},
                     .control = "C",
                     .covariates = {"x"},
                     .each_arm = true},
          .test = {.sampling = Sampling::monte_carlo, .draws = 199},
          .interval = true,
          .sensitivity = true};
}

TEST_CASE("one call gives Holm's adjustment, the doubts and the widening for rare events") {
  const Result both = run_study({three_arms(90)}, each_arm_settings());
  // No draw of 199 is as extreme as the trial, on either of two sides, in two comparisons.
  CHECK(*both.outcomes.at(1).holm_p_value == doctest::Approx(2 * 2 / 200.0));
  CHECK(both.finding.standing == "shown");

  const Result coded = run_study({std::string(kSmallTrial) + "0,-99,1\n"},
                                 {.import = {.treatment = "treat", .outcomes = {"pain"}}});
  CHECK(coded.finding.standing == "doubtful");
  CHECK(coded.outcomes[0].advice.at(0).kind == "likely-code");

  // Wilson's upper limit for no events among 16.
  const Result rare = run_study({binary_file({0, 16, 0}, {0, 16, 0})}, {.interval = true});
  CHECK(rare.outcomes[0].range()->upper >= 3.841458 / 19.841458);
  CHECK(rare.outcomes[0].rare_events->upper == doctest::Approx(3.841459 / 19.841459));
}

TEST_CASE("settings that were filled in by hand are checked") {
  CHECK(contains(refusal_of([] { run_study({kSmallTrial}, {.test = {.alpha = 2}}); }), "lpha"));
  CHECK(
      contains(refusal_of([] { run_study({kSmallTrial}, {.report = {.digits = -1}}); }), "igits"));
  CHECK(contains(refusal_of([] { settings_for_export({}, "word"); }), "latex"));
}

TEST_CASE("progress rises to 1, and the threads change nothing") {
  const std::string file = three_arms(90);
  double fraction = 0;
  const Result watched = run_study({file}, each_arm_settings(), {1, [&](const StudyProgress& now) {
                                                                   CHECK(now.fraction >= fraction);
                                                                   CHECK_FALSE(now.text.empty());
                                                                   fraction = now.fraction;
                                                                   return true;
                                                                 }});
  CHECK(fraction == doctest::Approx(1));
  CHECK(export_result(watched, "json") ==
        export_result(run_study({file}, each_arm_settings()), "json"));
}

TEST_CASE("a cancel at any point claims no more than the whole run does") {
  const std::string file = three_arms(90);
  const Result whole = run_study({file}, each_arm_settings(), {1});
  int unmade = 0;
  for (int allowed = 0; allowed < 16; ++allowed) {
    int calls = 0;
    const Result cut = run_study({file}, each_arm_settings(),
                                 {1, [&](const StudyProgress&) { return calls++ < allowed; }});
    CHECK(calls <= allowed + 1);
    CHECK(cut.family() == 2);
    for (const UnmadeComparison& one : cut.unmade) {
      CHECK(contains(one.reason, "cancelled"));
      ++unmade;
    }
    for (const OutcomeResult& outcome : cut.outcomes) {
      const OutcomeResult& truth = whole.outcomes.at(outcome.position);
      CHECK(*outcome.holm_p_value >= *truth.holm_p_value);
      CHECK(outcome.range()->lower <= truth.range()->lower);
      CHECK(outcome.range()->upper >= truth.range()->upper);
    }
    CHECK_FALSE(export_result(cut, "html").empty());
  }
  CHECK(unmade > 0);
}

TEST_CASE("a cancel while a large file is being read gives no result") {
  const std::string file = three_arms(60'000);
  CHECK_THROWS_AS(
      run_study({file}, each_arm_settings(), {1, [](const StudyProgress&) { return false; }}),
      Cancelled);
}

TEST_CASE("a stop while many covariates are being fitted gives no verdict") {
  Settings settings{.import = {.treatment = "arm", .outcomes = {"y"}}};
  std::string file = "arm,y";
  for (int column = 0; column < 150; ++column)
    file += "," + settings.import.covariates.emplace_back(fmt::format("x{}", column));
  Random random(1);
  for (int unit = 0; unit < 3000; ++unit) {
    file += fmt::format("\n{}", unit % 2);
    for (int column = 0; column <= 150; ++column) file += fmt::format(",{}", random.below(9));
  }
  Study study = open_study({file}, settings);
  const Monitor cancel = [](const Progress&) { return false; };
  Parts parts;
  for (int job = 0; job < static_cast<int>(study.jobs.size()); ++job)
    parts.emplace_back(run_job(study, job, {.monitor = cancel}));
  CHECK_THROWS_AS(assemble(study, parts), Cancelled);
  study.time_left = {.seconds = 1e-9, .last_start = 0};
  CHECK(contains(refusal_of([&] { assemble(study, run_all(study)); }), "time limit"));
}

TEST_CASE("among several comparisons, the interval and the breakdown are those of each alone") {
  const std::string file = three_arms(90);
  Settings settings = each_arm_settings();
  const OutcomeResult shared = run_study({file}, settings).outcomes.at(0);
  settings.import.each_arm = false;
  settings.import.treated = "A";
  const OutcomeResult alone = run_study({file}, settings).outcomes.at(0);
  CHECK(shared.interval->lower.value == alone.interval->lower.value);
  CHECK(shared.interval->upper.value == alone.interval->upper.value);
  CHECK(shared.sensitivity->breakdown->share == alone.sensitivity->breakdown->share);
}

TEST_CASE("past the time limit only the first verdict is begun, and the result says so") {
  for (const Method method : {Method::design, Method::randomization}) {
    Settings settings = each_arm_settings();
    settings.import.covariates.clear();
    settings.test.method = method;
    Study study = open_study({three_arms(90)}, settings);
    study.time_left = {.seconds = 1000, .last_start = 0};
    const Result result = assemble(study, run_all(study));
    REQUIRE(result.outcomes.size() == 1);
    CHECK(result.unmade.at(0).labels.arm == "B");
    CHECK(contains(result.unmade[0].reason, "time limit"));
    const OutcomeResult& first = result.outcomes[0];
    CHECK(first.holm_p_value == 2 * *first.test.p_value);
    CHECK(first.range()->lower == -HUGE_VAL);
    CHECK(first.range()->upper == HUGE_VAL);
    CHECK(first.interval->upper.ending == Ending::time_limit);
    CHECK_FALSE(first.sensitivity);
    CHECK(contains(export_result(result, "text"), "no sensitivity analysis"));
  }
}

TEST_CASE("no text speaks for a comparison that was not begun") {
  for (const double null_effect : {0.0, 20.0}) {
    Settings settings = each_arm_settings();
    settings.test.null_effect = null_effect;
    Study study = open_study({three_arms(90)}, settings);
    study.time_left = {.seconds = 1000, .last_start = 0};
    const Result result = assemble(study, run_all(study));
    CHECK(result.finding.standing == (null_effect == 0 ? "shown" : "doubtful"));
    CHECK(result.finding.headline.starts_with(null_effect == 0 ? "\"A\"" : "The work stopped"));
    for (const char* format : {"html", "paragraph"}) {
      const std::string text = export_result(result, format);
      CHECK(contains(text, "stopped before it began 1 of the 2 comparisons"));
      CHECK(contains(text, "Across the arms of the comparisons that were made"));
      CHECK_FALSE(contains(text, "could not be made"));
    }
  }
}

TEST_CASE("columns give what their file gives, and have a hash of their own") {
  using Numbers = std::vector<std::optional<double>>;
  const DataColumns columns{{"arm", Categories{{"NA", "drug"}, {1, 1, 1, 1, 0, 0, 0, 0}}},
                            {"y", Numbers{5, 7, {}, 9, 1, 2, 4, NAN}}};
  Settings settings{.import = {.treatment = "arm", .outcomes = {"y"}, .treated = "drug"}};
  const Result typed = run_study({columns}, settings);
  const Result read = run_study(
      {"arm,y\ndrug,5\ndrug,7\ndrug,\ndrug,9\nnone,1\nnone,2\nnone,4\nnone,\n"}, settings);
  CHECK(typed.outcomes[0].sample.control_label == "NA");
  CHECK(typed.outcomes[0].naive->estimate == doctest::Approx(7 - 7.0 / 3));
  CHECK(typed.outcomes[0].test.p_value == read.outcomes[0].test.p_value);

  DataColumns other = columns;
  std::get<Numbers>(other[1].values).back().reset();
  CHECK(hash_of(other) == typed.sha256);
  std::get<Numbers>(other[1].values).back() = 0;
  CHECK(hash_of(other) != typed.sha256);
}

}  // namespace
}  // namespace arate::testing
