#include "arate/analysis/options/table.h"

#include "arate/analysis/options/declare.h"

namespace arate {
namespace {

template <auto kMember>
Option<Settings> data(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::import, kMember>("Data", name, placeholder, help);
}

template <auto kMember>
Option<Settings> design(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::import, kMember>("Design", name, placeholder, help);
}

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
  return {{"draws", "N", help, kTestGroup, Shape::number}, read, write};
}

}  // namespace

const std::vector<Option<Settings>>& option_table() {
  using Data = ImportOptions;
  using Test = TestOptions;
  // clang-format off
  static const std::vector<Option<Settings>> kTable{
      data<&Data::treatment>("treatment", "COL",
          "The column of assigned arms (default: guessed)"),
      data<&Data::outcomes>("outcome", "COL",
          "The outcome's column; repeat for several (default: guessed)"),
      data<&Data::reported>("reported", "COL",
          "A column that is 1 for those who reported; one, or one per outcome"),
      data<&Data::treated>("treated", "VALUE",
          "The treated arm's value in the treatment column"),
      data<&Data::control>("control", "VALUE",
          "The control arm's value; with both named, other rows are left out"),
      data<&Data::missing>("missing", "CODE",
          "An outcome value that means missing; may be repeated"),
      data<&Data::levels>("levels", "TEXT=NUMBER",
          "The number for a text outcome; may be repeated"),
      data<&Data::decimal>("decimal", "MARK", "point or comma"),
      data<&Data::delimiter>("delimiter", "NAME", "comma, semicolon, tab, pipe or space"),
      data<&Data::encoding>("encoding", "NAME", "utf-8, utf-16le, utf-16be or windows-1252"),
      data<&Data::header_row>("header_row", "N", "The row of column names; 0 for none"),
      data<&Data::first_data_row>("first_data_row", "N", "The first row of data"),

      design<&Data::blocks>("block", "COL",
          "The blocks, strata or pairs that treatment was assigned within; repeat to cross several"),
      design<&Data::cluster>("cluster", "COL", "The groups that were assigned whole"),
      design<&Data::weight>("weight", "COL", "Each unit's weight in the average effect"),
      design<&Data::covariates>("covariate", "COL",
          "A column, fixed before treatment, to adjust for; may be repeated"),
      design<&Data::baselines>("baseline", "COL",
          "The outcome measured before treatment; one, or one per outcome"),
      design<&Data::assignment>("assignment", "HOW",
          "States the design, to answer a doubt about another column"),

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
      declare<Settings, &Settings::interval>(kTestGroup, "interval", "",
          "Also find the confidence interval"),
  };
  // clang-format on
  return kTable;
}

std::string flag_for(std::string_view option) {
  std::string flag = "--" + std::string(option == "levels" ? "level" : option);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

}  // namespace arate
