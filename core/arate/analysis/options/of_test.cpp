#include "arate/analysis/options/declare.h"
#include "arate/analysis/options/list.h"

namespace arate {
namespace {

template <auto kMember>
Option<Settings> test(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::test, kMember>(kTestGroup, name, placeholder, help);
}

// One option for two members.
Option<Settings> draws(const char* help) {
  const auto read = [](const Field& field, Settings& settings) {
    TestOptions& test = settings.test;
    test.sampling = field.value == "auto"    ? Sampling::automatic
                    : field.value == "exact" ? Sampling::exact
                                             : Sampling::monte_carlo;
    if (test.sampling != Sampling::monte_carlo) return;
    test.draws = static_cast<int>(
        field.whole_number(1, kMostDraws, "auto, exact or a whole number from 1 to 1,000,000"));
  };
  const auto write = [](const Settings& settings) -> Json {
    if (settings.test.sampling == Sampling::monte_carlo) return settings.test.draws;
    return settings.test.sampling == Sampling::exact ? "exact" : "auto";
  };
  return {{"draws", "N", help, kTestGroup, FlagForm::number}, read, write};
}

}  // namespace

std::vector<Option<Settings>> options_of_test() {
  using Test = TestOptions;
  // clang-format off
  return {
      test<&Test::method>("method", "NAME",
          "The test; naming a design or one side selects design"),
      test<&Test::solver>("solver", "NAME", "For the paper's test; glpk takes up to 50 units"),
      draws("A number, exact, or auto: exact if affordable, else 10,000"),
      test<&Test::statistic>("statistic", "NAME", "For the paper's test"),
      test<&Test::direction>("direction", "NAME", "Which way treatment may move reporting"),
      test<&Test::alternative>("alternative", "SIDE", "The effects that count against the null"),
      test<&Test::alpha>("alpha", "A", "The test's level"),
      test<&Test::beta>("beta", "B", "The level of the test of a direction, below alpha"),
      test<&Test::null_effect>("null", "X", "The effect under the null hypothesis"),
      test<&Test::seed>("seed", "S", "The seed of the random draws"),
      test<&Test::stop_at>("stop_at", "RULE", "When the paper's search stops"),
      test<&Test::effort>("effort", "X", "Multiplies the work allowed before giving up"),
      test<&Test::time_limit>("time_limit", "SECONDS", "Return the bracket proved by then"),
      test<&Test::defiers>("defiers", "SHARE",
          "Allow for this share of an arm's reporters whom treatment moves the other way"),
      declare<Settings, &Settings::interval>(kTestGroup, "interval", "",
          "Also find the confidence interval"),
  };
  // clang-format on
}

}  // namespace arate
