#include "arate/paper/test.h"

#include <doctest/doctest.h>

#include "arate/error.h"
#include "arate/paper/reporter_set.h"
#include "support/random_trials.h"
#include "support/reference.h"

using namespace arate;
using doctest::Approx;

namespace {

void check_against_brute_force(Method method, int trials, int largest_arm) {
  int contradicted = 0;
  for (int index = 0; index < trials; ++index) {
    CAPTURE(index);
    Random random(41, index);
    const Trial trial = simulated::trial(random, largest_arm);
    TestOptions options = simulated::options(random);
    options.method = method;
    options.sampling = Sampling::exact;
    const std::optional<double> truth = reference::worst_p(trial, options);
    const TestResult result = run_test(trial, options);
    REQUIRE(result.worst_p.has_value() == truth.has_value());
    if (!truth) {
      REQUIRE(result.decision == Decision::contradicted);
      REQUIRE(!result.p_value);
      ++contradicted;
      continue;
    }
    const auto [lower, upper] = *result.worst_p;
    REQUIRE(lower <= *truth + 1e-9);
    REQUIRE(upper >= *truth - 1e-9);
    REQUIRE(upper - lower <=
            (method == Method::asymptotic ? std::max(0.001, 0.02 * lower) : 1e-12));
    REQUIRE(*result.p_value == Approx(std::min(1.0, upper + options.beta)));
    const bool rejects = *truth <= options.alpha - options.beta + 1e-13;
    REQUIRE(result.decision == (rejects ? Decision::reject : Decision::not_rejected));
  }
  CHECK(contradicted > 0);
}

std::string refusal(const Trial& trial, const TestOptions& options) {
  try {
    plan_test(trial, options);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

bool mentions(const std::string& text, const char* words) {
  return text.find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("exact p-values equal a literal brute force over every reporter set and assignment") {
  check_against_brute_force(Method::randomization, 500, 6);
}

TEST_CASE("asymptotic p-values equal a literal brute force over every reporter set") {
  check_against_brute_force(Method::asymptotic, 1000, 10);
}

TEST_CASE("with no attrition and a strict pretest, it is Fisher's tea-tasting test") {
  // All eight cups right: 1/70 each way.
  const Trial trial{{4, {1, 1, 1, 1}}, {4, {0, 0, 0, 0}}};
  CHECK(evaluate_table(trial, Direction::raises, {}, {}).p_value == Approx(2.0 / 70));
}

TEST_CASE("the witness has the lower end as its p-value, and a distribution that sums to 1") {
  for (int index = 0; index < 120; ++index) {
    CAPTURE(index);
    Random random(42, index);
    const Trial trial = simulated::trial(random, index % 2 == 0 ? 6 : 40);
    TestOptions options = simulated::options(random);
    options.draws = 200;
    options.effort = 0.002;
    if (index % 3 == 0) options.method = Method::asymptotic;
    for (const DirectionResult& tested : run_test(trial, options).directions) {
      if (!tested.worst_p) continue;
      const TableResult set =
          evaluate_table(trial, tested.direction, tested.witness.left_out, options);
      REQUIRE(set.p_value == tested.worst_p->lower);
      REQUIRE(set.statistic == tested.witness.statistic);
      REQUIRE(tested.witness.always_reporters + tested.witness.left_out.size() ==
              tested.most_possible);
      REQUIRE(tested.by_size.front().fewest == tested.fewest_kept);
      REQUIRE(tested.by_size.back().most == tested.most_possible);
      double total = set.distribution.share_beyond;
      for (const double share : set.distribution.shares) total += share;
      REQUIRE(total == Approx(1));
    }
  }
}

TEST_CASE("rounding decides neither whether an arm is constant nor whether two are equal") {
  const Trial constant{{6, {0.3, 0.3, 0.3, 0.3, 0.3, 0.3}}, {6, {0.2, 0.2, 0.2, 0.2, 0.2, 0.2}}};
  CHECK(table_statistic(constant, Statistic::t0) == reference::kInfinite);
  TestOptions options;
  options.null_effect = 0.1;
  CHECK(run_test(constant, options).worst_p->lower == 1);
  CHECK(table_statistic({{2, {0.1 + 0.2, 0.3}}, {2, {0.3, 0.3}}}, Statistic::t0) == 0);
}

TEST_CASE("a p-value equal to alpha less beta rejects, and an open bracket is undecided") {
  TestOptions options;
  options.alpha = 0.3;
  options.beta = 0.1;
  CHECK(decide({0.2, 0.2}, options) == Decision::reject);
  CHECK(decide({0.2, 0.2001}, options) == Decision::undecided);
  CHECK(decide({0.2001, 1}, options) == Decision::not_rejected);
}

TEST_CASE("auto is exact where that is affordable, and requests that cannot finish are refused") {
  Random random(43);
  const Trial continuous = simulated::normal_trial(random, 100, 95, 100, 90, 0.5);
  Trial binary = continuous;
  for (Arm* arm : {&binary.treated, &binary.control}) {
    for (double& outcome : arm->outcomes) outcome = outcome > 0 ? 1 : 0;
  }
  TestOptions options;
  CHECK(plan_test(binary, options).draws == 0);
  CHECK(plan_test(continuous, options).solver == SolverUsed::search);
  CHECK(plan_test(continuous, options).draws == 10'000);
  CHECK(mentions(
      refusal({{300'000, continuous.treated.outcomes}, {300'000, continuous.control.outcomes}},
              options),
      "asymptotic"));

  options.solver = Solver::exhaustive;
  CHECK(mentions(refusal(continuous, options), "search solver"));
  options.sampling = Sampling::exact;
  CHECK(mentions(refusal(continuous, options), "automatic draws"));
  options.solver = Solver::glpk;
  CHECK(mentions(refusal(continuous, options), "cannot give exact"));
  options.sampling = Sampling::automatic;
  CHECK(mentions(refusal(continuous, options), "at most 50 units"));
}

TEST_CASE("bad options and trials are refused with the rule and the value") {
  const Trial trial{{2, {1, 2}}, {2, {3}}};
  CHECK(mentions(refusal(trial, {.alpha = 1}), "Alpha must lie between 0 and 1, but it is 1"));
  CHECK(mentions(refusal(trial, {.beta = 0.05}), "below alpha (0.05)"));
  CHECK(mentions(refusal(trial, {.method = Method::design}), "run_design_test"));
  CHECK(mentions(refusal(trial, {.draws = 0}), "draws"));
  CHECK(mentions(refusal(trial, {.null_effect = std::nan("")}), "null effect"));
  CHECK(mentions(refusal(trial, {.time_limit = 0}), "time limit"));
  CHECK(mentions(refusal({{0, {}}, {2, {3}}}, {}), "treated arm has no units"));
  CHECK(mentions(refusal({{2, {1}}, {1, {3, 4}}}, {}), "2 outcomes but only 1"));
  CHECK(mentions(refusal({{2, {1, 1e300}, {2, 7}}, {2, {3}}}, {}), "row 7"));
  CHECK_THROWS_AS(evaluate_table(trial, Direction::raises, {0, 0}, {}), InputError);
}

TEST_CASE("cancelling, or a time limit, returns a bracket that holds the finished one") {
  Random random(44);
  const Trial trial = simulated::normal_trial(random, 150, 140, 150, 130, 0.45);
  TestOptions options;
  options.draws = 4000;
  std::vector<Progress> heard;
  const TestResult finished = run_test(trial, options, [&](const Progress& progress) {
    heard.push_back(progress);
    return true;
  });
  REQUIRE(finished.ending == Ending::finished);
  const auto check_holds = [&](Bracket bracket) {
    CHECK(bracket.lower <= finished.worst_p->upper);
    CHECK(bracket.upper >= finished.worst_p->lower);
  };
  REQUIRE(!heard.empty());
  for (const Progress& progress : heard) check_holds(progress.bracket);

  const TestResult cancelled = run_test(trial, options, [](const Progress&) { return false; });
  CHECK(cancelled.ending == Ending::cancelled);
  check_holds(*cancelled.worst_p);
  options.time_limit = 1e-9;
  const TestResult timed_out = run_test(trial, options);
  CHECK(timed_out.ending == Ending::time_limit);
  check_holds(*timed_out.worst_p);
}
