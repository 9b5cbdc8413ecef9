#include "arate/planning/plan.h"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

#include "arate/design/inference.h"
#include "arate/planning/normal_pair.h"
#include "arate/planning/wording.h"
#include "arate/simulate/replicate.h"
#include "arate/stats/moments.h"

using namespace arate;
using namespace arate::planning;
using doctest::Approx;

TEST_CASE("the least effect is how far trimming moves the mean") {
  // Trimming a tenth of a normal moves its mean by the density at 1.2816, over 0.9: 0.1950.
  CHECK(least_effect({.effect = 1, .reporting = {1, 0.9}}).value() ==
        Approx(0.1955).epsilon(0.002));
  CHECK(least_effect({.effect = -1, .reporting = {0.72, 0.8}}).value() ==
        Approx(0.1955).epsilon(0.002));
  // Taking out all that a baseline explains, at a correlation of 2/3, leaves 0.745 of the spread.
  CHECK(
      least_effect({.effect = 1, .reporting = {1, 0.9}, .baseline_correlation = 2.0 / 3}).value() ==
      Approx(0.1455).epsilon(0.002));
  // Taking a tenth, all of them 1s, from a rate of 37% leaves 27 of 90, which is 30%.
  CHECK(least_effect({.control_rate = 0.3, .reporting = {1, 0.9}}).value() == 0.071);
  CHECK_FALSE(solve({.effect = 0.19, .reporting = {1, 0.9}}, 0.8));
  CHECK(solve({.effect = 0.21, .reporting = {1, 0.9}}, 0.8));
}

TEST_CASE("the formula's bounds are those of a large simulated trial") {
  for (Request request : {Request{.effect = -1, .reporting = {0.9, 0.7}, .one_arm_shift = 1},
                          Request{.effect = 1, .reporting = {0.7, 0.9}, .one_arm_shift = 1},
                          Request{.control_rate = 0.6,
                          .treated_rate = 0.3,
                          .reporting = {0.8, 0.9},
                          .one_arm_shift = 0.5,
                          .baseline_correlation = 0.5}}) {
    const Point point{40'000, least_effect(request).value()};
    const SimulatedTrial trial = simulate_units(scenario_at(request, point), 1, 1);
    const LeeBounds lee = large_sample_part(trial.design, trial.outcomes, {}).lee.value();
    const auto near_end = request.sign() > 0 ? &Range::lower : &Range::upper;
    CHECK(std::abs(lee.bounds.*near_end) < 3 * lee.standard_errors.value().*near_end);
  }
}

TEST_CASE("the size, the least effect and the power are one another's inverses") {
  Request request{.effect = 0.4, .reporting = {0.9, 0.85}, .treated_share = 0.25};
  const Point point = solve(request, 0.8).value();
  CHECK(point.size % 4 == 0);
  CHECK(power_at(request, point) >= 0.8);
  CHECK(power_at(request, {point.size - 4, 0.4}) < 0.8);
  request.effect.reset();
  request.units = point.size;
  CHECK(solve(request, 0.8).value().effect == Approx(0.4).epsilon(0.002));
}

TEST_CASE("few clusters cannot reach the level, however large the effect") {
  // Three of six can be chosen in 20 ways, and four of eight in 70.
  CHECK(solve({.effect = 5, .cluster_size = 50}, 0.8).value().size == 8);
}

TEST_CASE("a simulation adjusts the answer only when chance cannot explain it") {
  const Request request{.effect = 0.4, .reporting = {0.9, 0.87}, .reps = 1000};
  const Point first = answer_after(request, {}).point.value();
  const Answer kept = answer_after(request, {{first, 1000, 790}});
  CHECK((kept.point == first && kept.run && kept.next.count == 0));
  CHECK(answer_after(request, {{first, 1000, 880}}).point.value().size < first.size);

  std::vector<Run> runs{{first, 1000, 700}};
  const Answer raised = answer_after(request, runs);
  CHECK((raised.point.value().size > first.size && !raised.run && raised.next.count > 0));
  // Simulations that never agree come to an end, and confirm nothing.
  Answer answer = raised;
  for (; answer.next.count > 0 && runs.size() < 10; answer = answer_after(request, runs))
    runs.push_back({answer.point.value(), 1000, 700});
  CHECK((runs.size() == 4 && !answer.run));
}

TEST_CASE("a run that the budget cuts short confirms nothing, and never lowers the size") {
  Request request{.effect = 0.15, .reporting = {0.9, 0.9}, .alpha = 0.001};
  const Answer first = answer_after(request, {});
  const Point point = first.point.value();
  const std::int64_t each = usual_work(request, point);
  CHECK((first.next.count * each <= kPlanBudget && (first.next.count + 1) * each > kPlanBudget));

  const auto after = [&](int rejections) {
    return make_plan(request, {{point, 100, rejections, kPlanBudget}});
  };
  for (const int rejections : {75, 100}) {
    const Answer kept = after(rejections).answer;
    CHECK((kept.point == point && kept.over_budget && !kept.run && kept.next.count == 0));
  }
  CHECK(after(60).answer.point.value().size > point.size);
  const auto says = [&](int rejections, const char* words) {
    return words_of(after(rejections)).confirmation.find(words) != std::string::npos;
  };
  // R's prop.test without its correction gives 0.657 to 0.825, and 0.963 to 1.
  CHECK(says(75, "75 of 100 simulated trials, which puts its power between 65% and 83%"));
  CHECK(says(100, "between 96% and 100%"));
  CHECK((says(60, "the new one was not simulated") && !says(75, "adjusted")));

  request.reps = 600;
  CHECK(answer_after(request, {{point, 100, 75, kPlanBudget}}).next.count == 500);
}

TEST_CASE("hard searches use up the budget, and are decided as at full effort") {
  const Request request{.effect = 0.8,
                        .units = 160,
                        .reporting = {0.9, 0.85},
                        .treated_share = 0.1,
                        .method = Method::randomization};
  const Point point{160, 0.8};
  constexpr int kReps = 24;
  const Run run = simulate_trials(request, point, 1, kReps);
  Tally full;
  for (int rep = 1; rep <= kReps; ++rep)
    full += replicate(scenario_at(request, point), test_options_of(request), rep);
  CHECK((run.rejections == full.rejections && run.work > kReps * usual_work(request, point)));

  // Eight trials that took 40% of the budget leave room for twelve, which come three at a time.
  const TrialPlan plan = make_plan(request, {{point, 8, 5, kPlanBudget / 5 * 2}});
  CHECK((plan.answer.next.first == 9 && plan.answer.next.count == 3));
  CHECK((plan.answer.next.expected == 20 && plan.runs.empty()));
}

TEST_CASE("the real test has about the formula's power") {
  constexpr int kReps = 300;
  for (const Request& request :
       {Request{.effect = 1, .reporting = {0.95, 0.85}},
        Request{.control_rate = 0.6, .treated_rate = 0.2, .reporting = {0.9, 0.95}}}) {
    const Scenario scenario = scenario_at(request, solve(request, 0.8).value());
    Tally tally;
    for (int rep = 1; rep <= kReps; ++rep)
      tally += replicate(scenario, test_options_of(request), rep, Rivals::skipped);
    CHECK(std::abs(tally.rejections - 0.8 * kReps) < 0.08 * kReps);
  }
}

TEST_CASE("simulated events have the plan's rates and correlations") {
  // Cut at their medians, normal values with correlation r keep 2 asin(r) / pi of it.
  CHECK(latent_correlation(0.5, 0.4) == Approx(std::sin(0.4 * std::numbers::pi / 2)).epsilon(1e-4));
  const Request request{.control_rate = 0.2,
                        .treated_rate = 0.3,
                        .cluster_size = 2,
                        .cluster_correlation = 0.3,
                        .baseline_correlation = 0.5};
  const SimulatedTrial trial = simulate_units(scenario_at(request, {30'000, 0.1}), 1, 1);
  std::array<Moments, 2> arms;
  Moments both;
  std::vector<double> products(30'000, 1);
  for (std::size_t unit = 0; unit < trial.outcomes.values.size(); ++unit) {
    const bool treated = trial.design.treated[unit];
    const double outcome = trial.outcomes.values[unit];
    const double rate = treated ? 0.3 : 0.2;
    arms[treated].add(outcome);
    if (!treated) both.add(outcome * trial.outcomes.baseline[unit]);
    products[trial.design.clusters[unit]] *= (outcome - rate) / std::sqrt(rate * (1 - rate));
  }
  CHECK(std::abs(arms[0].mean() - 0.2) < 0.01);
  CHECK(std::abs(arms[1].mean() - 0.3) < 0.01);
  CHECK(std::abs((both.mean() - 0.04) / 0.16 - 0.5) < 0.04);
  CHECK(std::abs(moments_of(products).mean() - 0.3) < 0.025);
}
