#include <doctest/doctest.h>

#include <cmath>

#include "arate/design/ranking.h"
#include "arate/simulate/scenario.h"
#include "arate/stats/random.h"

namespace arate::design {
namespace {

/// Simulated, with outcomes and weights that strain single precision and the bins.
SimulatedTrial awkward_trial(int round, Random& random) {
  Scenario scenario{.units = 40 + static_cast<int>(random.below(round % 5 == 0 ? 900 : 200)),
                    .always_share = 0.7,
                    .if_share = 0.1,
                    .effect = 0.3};
  scenario.treated = scenario.units / (2 + static_cast<int>(random.below(3)));
  scenario.blocks = 1 + static_cast<int>(random.below(3));
  scenario.cluster_size = random.below(3) == 0 ? 3 : 1;
  scenario.baseline_correlation = random.below(2) == 0 ? 0.7 : 0;
  scenario.within = round % 4 == 3;
  scenario.groups = scenario.within ? 3 : 1;
  if (scenario.within) scenario.treated = (scenario.units += 100) / 2;
  SimulatedTrial trial = simulate_units(scenario, 1, round);
  const unsigned kind = random.below(6);
  for (double& value : trial.outcomes.values) {
    if (std::isnan(value)) continue;
    value = std::array{value,
                       std::exp(3 * value),
                       std::round(value),
                       value > 1 ? 1.0 : 0.0,
                       1e7 + value,
                       random.below(50) == 0 ? 1e4 : value}[kind];
  }
  const auto column = [&](double spread) {
    std::vector<double> values(scenario.units);
    for (double& value : values) value = std::exp(spread * random.normal());
    return values;
  };
  if (random.below(3) == 0) trial.design.weights = column(random.below(2) == 0 ? 0.5 : 3);
  for (unsigned count = random.below(3); count > 0; --count)
    trial.design.covariates.push_back(column(1.5));
  return trial;
}

Hypothesis some_hypothesis(const Layout& layout, Random& random) {
  return {std::array{0.0, 0.3, -0.2, 1.0, -400.0}[random.below(5)],
          random.below(2) == 0 ? Alternative::greater : Alternative::less, Direction::either, true,
          layout.groups() == 1 ? std::array{0.0, 0.0, 0.03, 0.6}[random.below(4)] : 0};
}

TEST_CASE("every rough bound is within its slack of the plain one, and the slack is needed") {
  Random random(1);
  double closest = 0;
  for (int round = 0; round < 120; ++round) {
    CAPTURE(round);
    const SimulatedTrial trial = awkward_trial(round, random);
    const Layout layout = lay_out(trial.design, trial.outcomes);
    const Assignments assignments(layout.blocks, {});
    Workshop workshop(layout);
    workshop.sketcher.emplace(workshop.reporters, workshop.fit);
    ExactStatistic statistic(workshop, some_hypothesis(layout, random));
    Weights weights(layout, workshop.fit);
    Sketch sketch;
    bool holds = true;
    for (int first = 0; first < 80; first += kBatch) {
      assignments.fill(first, sketch.fit.batch);
      weights.compute(sketch.fit.batch);
      workshop.sketcher->draw(sketch);
      Lanes slack;
      const std::vector<Lanes> rough = statistic.rough_bounds(sketch, slack);
      const std::vector<Lanes>& plain = statistic.bounds(weights);
      for (std::size_t at = 0; at < plain.size() * kBatch; ++at) {
        const int lane = static_cast<int>(at % kBatch);
        if (std::isinf(slack[lane]) || rough[at / kBatch][lane] == plain[at / kBatch][lane])
          continue;
        const double used =
            std::abs(rough[at / kBatch][lane] - plain[at / kBatch][lane]) / slack[lane];
        holds = holds && used <= 1;
        closest = std::max(closest, used);
      }
    }
    CHECK(holds);
  }
  // So a slack of half the size would fail this test.
  CHECK(closest > 0.5);
}

TEST_CASE("the screen gives the plain pass's counts, and its answers to whether a null is kept") {
  Random random(2);
  const Pace go_on = [](double) { return true; };
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    const SimulatedTrial trial = awkward_trial(round, random);
    const Layout layout = lay_out(trial.design, trial.outcomes);
    const TestOptions options{.draws = 203};
    const Assignments assignments(layout.blocks, options);
    RankingRequest request{
        {some_hypothesis(layout, random)}, round % 2 * 11, assignments.size(), true};
    const Ranking plain = Ranker(layout, options, Passes::plain).rank(request, go_on);
    const Ranking screened = Ranker(layout, options, Passes::screened).rank(request, go_on);
    const auto counts = [](const Ranking& ranking) {
      int largest = 0;
      for (const Standing& standing : ranking.standings[0])
        largest = std::max(largest, standing.reaching);
      return std::vector{largest,
                         ranking.standings[0].front().reaching,
                         ranking.standings[0].back().reaching,
                         ranking.standings[0].front().unbounded,
                         ranking.standings[0].back().unbounded,
                         ranking.reporting_no_more,
                         ranking.reporting_no_less,
                         ranking.assignments};
    };
    CHECK(counts(screened) == counts(plain));
    if (request.begin > 0) continue;
    Ranker repeated(layout, options, Passes::repeated);
    request.with_reporting = false;
    for (const int beyond : {1, 0, 1}) {
      request.enough = std::max(1, counts(plain)[0] + beyond);
      CHECK(repeated.rank(request, go_on).reached(0, *request.enough) ==
            (counts(plain)[0] >= *request.enough));
    }
  }
}

TEST_CASE("a move of the null raises no plain bound by more than its limit") {
  Random random(3);
  double closest = 0;
  for (int round = 0; round < 120; ++round) {
    CAPTURE(round);
    const SimulatedTrial trial = awkward_trial(round, random);
    const Layout layout = lay_out(trial.design, trial.outcomes);
    Workshop workshop(layout);
    workshop.sketcher.emplace(workshop.reporters, workshop.fit);
    Hypothesis hypothesis = some_hypothesis(layout, random);
    hypothesis.defiers = 0;
    ExactStatistic from(workshop, hypothesis);
    hypothesis.null_effect += random.normal() * std::array{1e-13, 0.01, 1.0, 1e4}[random.below(4)];
    ExactStatistic to(workshop, hypothesis);
    Weights weights(layout, workshop.fit);
    Sketch sketch;
    bool holds = true;
    for (int first = 0; first < 40; first += kBatch) {
      Assignments(layout.blocks, {}).fill(first, sketch.fit.batch);
      weights.compute(sketch.fit.batch);
      workshop.sketcher->draw(sketch);
      const Lanes most = to.move_from(from.origin())->most_gain(sketch);
      const std::vector<Lanes>& before = from.bounds(weights);
      const std::vector<Lanes>& after = to.bounds(weights);
      for (std::size_t choice = 0; choice < after.size(); ++choice) {
        for (int lane = 0; lane < kBatch; ++lane) {
          if (after[choice][lane] == before[choice][lane] || !std::isfinite(most[lane])) continue;
          const double used = (after[choice][lane] - before[choice][lane]) / most[lane];
          holds = holds && used <= 1;
          closest = std::max(closest, used);
        }
      }
    }
    CHECK(holds);
  }
  // So a limit of two fifths the size would fail this test.
  CHECK(closest > 0.4);
}

TEST_CASE("a survey spares batches, and changes no answer to whether a null is kept") {
  Random random(4);
  const TestOptions options{.draws = 203};
  const Pace go_on = [](double) { return true; };
  int spared = 0;
  for (int round = 0; round < 60; ++round) {
    CAPTURE(round);
    const SimulatedTrial trial = awkward_trial(round, random);
    const Layout layout = lay_out(trial.design, trial.outcomes);
    Ranker plain(layout, options, Passes::plain);
    Ranker surveyed(layout, options, Passes::repeated);
    const Hypothesis first = some_hypothesis(layout, random);
    surveyed.survey(first, go_on);
    for (const double move : {-30.0, -0.3, -0.02, 0.02, 0.3, 30.0}) {
      // Now and then it is of no use, being for another side or other defiers.
      RankingRequest request{
          {random.below(4) == 0 ? some_hypothesis(layout, random) : first}, 0, 203};
      request.hypotheses[0].null_effect += move;
      const Ranking truth = plain.rank(request, go_on);
      int largest = 0;
      for (const Standing& standing : truth.standings[0])
        largest = std::max(largest, standing.reaching);
      request.enough = largest;
      CHECK(surveyed.rank(request, go_on).reached(0, largest));
      request.enough = largest + 1;
      int batches = 0;
      CHECK_FALSE(
          surveyed.rank(request, [&](double) { return ++batches > 0; }).reached(0, largest + 1));
      spared += batches < 203 / kBatch && largest > 0 ? 1 : 0;
    }
  }
  CHECK(spared > 5);
}

TEST_CASE("a weight of exactly a third is a third, with the screen too") {
  // Of 8 reporters, 2 treated against 6 controls is exactly a third.
  Trial trial{{20, {5, 6, 7, 8}}, {20, {1, 2, 3, 4}}};
  const Layout layout = lay_out(design_of(trial), outcomes_of(trial));
  const auto unbounded = [&](Passes passes) {
    return Ranker(layout, {.draws = 400}, passes)
        .rank({{Hypothesis{}}, 0, 400}, [](double) { return true; })
        .standings[0][0]
        .unbounded;
  };
  CHECK(unbounded(Passes::screened) == unbounded(Passes::plain));
  CHECK(unbounded(Passes::plain) < 25);
}

TEST_CASE("work stopped at any moment brackets the count") {
  const SimulatedTrial trial = simulate_units({.units = 300, .treated = 150, .effect = 0.2}, 1, 1);
  const Layout layout = lay_out(trial.design, trial.outcomes);
  const TestOptions options{.draws = 160};
  const Assignments assignments(layout.blocks, options);
  const RankingRequest request{{Hypothesis{}}, 0, assignments.size(), true};
  const auto after = [&](int calls) {
    return Ranker(layout, options, Passes::screened).rank(request, [&](double) {
      return calls-- > 0;
    });
  };
  const int truth = after(1000).standings[0][0].reaching;
  for (int calls = 0; calls < 30; ++calls) {
    const Ranking part = after(calls);
    CHECK(part.standings[0][0].reaching <= truth);
    CHECK(truth <= part.standings[0][0].reaching + assignments.size() - part.assignments);
  }
}

}  // namespace
}  // namespace arate::design
