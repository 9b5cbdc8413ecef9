#include "arate/sensitivity/dropouts.h"

#include <doctest/doctest.h>

#include "arate/error.h"
#include "arate/stats/hypergeometric.h"
#include "design/populations.h"

namespace arate::testing {
namespace {

/// Under every assignment; 1 where a user would get an error.
template <typename Pick>
std::vector<double> p_values_of(const Population& population, Pick pick) {
  std::vector<double> p_values;
  for (const Treated& treated : all_assignments(population.design)) {
    try {
      p_values.push_back(pick(check_dropouts(population.design_under(treated),
                                             population.outcomes_under(treated), {})));
    } catch (const InputError&) {
      p_values.push_back(1);
    }
  }
  return p_values;
}

Population with_trait(Random& random) {
  Population population = random_population(random);
  std::vector<double>& trait = population.design.covariates.emplace_back();
  for (std::size_t unit = 0; unit < population.if_treated.size(); ++unit)
    trait.push_back(random.below(2));
  return population;
}

double opposite_p(const DropoutChecks& checks) {
  return checks.opposite ? checks.opposite->p_value : 1;
}

TEST_CASE("under one direction, the check for opposite ones holds its level") {
  Random random(6);
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    CHECK(holds_level(p_values_of(with_trait(random), opposite_p)));
  }
}

TEST_CASE("under opposite directions it does not, and names the trait") {
  Population population{{{true, false, true, false, true, false, true, false, true, false},
                         {},
                         {},
                         {},
                         {{0, 0, 0, 0, 0, 1, 1, 1, 1, 1}}},
                        {},
                        {1, 2, 3, 4, 5, 6, NAN, NAN, NAN, NAN},
                        {1, NAN, NAN, NAN, NAN, 6, 7, 8, 9, 10}};
  CHECK_FALSE(holds_level(p_values_of(population, opposite_p)));
  const Treated real{true, true, true, false, false, false, true, true, false, false};
  const OppositeDirections found =
      *check_dropouts(population.design_under(real), population.outcomes_under(real), {}).opposite;
  CHECK(found.trait == 0);
  CHECK_FALSE(check_dropouts(population.design_under(real), population.outcomes_under(real),
                             {.defiers = 0.1})
                  .opposite);
}

TEST_CASE("when treatment changes nobody's reporting, the checks of balance hold their level") {
  Random random(7);
  int sharp = 0;
  for (int round = 0; round < 200; ++round) {
    CAPTURE(round);
    Population population = with_trait(random);
    for (std::size_t unit = 0; unit < population.if_treated.size(); ++unit) {
      if (std::isnan(population.if_treated[unit] + population.if_control[unit]))
        population.if_treated[unit] = population.if_control[unit] = NAN;
    }
    const std::vector<double> p_values = p_values_of(population, [&](const DropoutChecks& checks) {
      return round % 2 == 0 ? checks.balance_p_value : checks.balance.back().p_value;
    });
    CHECK(holds_level(p_values));
    sharp += *std::min_element(p_values.begin(), p_values.end()) <= 0.2 ? 1 : 0;
  }
  CHECK(sharp > 100);
}

TEST_CASE("with nobody missing and equal arms, balance on a 0-or-1 trait is Fisher's test") {
  const TrialDesign design{
      {true, true, true, true, true, true, false, false, false, false, false, false},
      {},
      {},
      {},
      {{1, 1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 0}, std::vector<double>(12, 0.1)}};
  const DropoutChecks checks =
      check_dropouts(design, {{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}}, {});
  CHECK(checks.balance[0].p_value == doctest::Approx(2 * lower_tail({12, 6, 6}, 1)));
  CHECK(checks.balance[0].treated.reporters == doctest::Approx(5.0 / 6));
  CHECK_FALSE(checks.balance[0].treated.dropouts);
  // A trait that never varies has no say.
  CHECK(checks.balance[1].p_value == 1);
  CHECK(checks.balance_p_value == checks.balance[0].p_value);
}

}  // namespace
}  // namespace arate::testing
