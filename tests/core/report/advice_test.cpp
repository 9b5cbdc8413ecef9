
#include <doctest/doctest.h>

#include "analysis/analysed.h"
#include "arate/report/finding.h"
#include "arate/report/result_json.h"
#include "arate/report/wording.h"

namespace arate::testing {
namespace {

using Kinds = std::vector<std::string>;

/// Also checks that each remedy is a valid change of the settings.
Kinds kinds_of(const Analysed& run) {
  // These tests change the result, so the advice is made again. The paper's test has none of its
  // own.
  OutcomeResult outcome = run.result.outcomes[0];
  outcome.advice.clear();
  Kinds kinds;
  for (const Advice& advice : advice_for(run.study.samples[0], outcome, run.result.family())) {
    kinds.push_back(advice.kind);
    for (const DataRemedy& remedy : advice.remedies) {
      const Json before = settings_to_json(run.result.settings());
      Json after = before;
      after.update(report::options_json(remedy));
      CHECK(settings_to_json(settings_from_json(after)) != before);
    }
  }
  return kinds;
}

Kinds kinds_of(const std::string& file, const std::string& options) {
  return kinds_of(Analysed(file, options));
}

const std::string kClear = binary_file({25, 3, 2}, {3, 25, 2});

TEST_CASE("a clear result comes with no advice") {
  CHECK(kinds_of(kClear, "{}").empty());
}

TEST_CASE("advice on the direction") {
  const std::string lopsided = binary_file({15, 15, 0}, {7, 8, 15});
  CHECK(kinds_of(lopsided, R"({"direction": "lowers"})") == Kinds{"contradicted"});
  CHECK(kinds_of(lopsided, "{}") == Kinds{"direction-left-out"});
  CHECK(kinds_of(lopsided, R"({"direction": "raises"})").empty());
  // That all 5 missing units are controls has a chance of 0.026: above beta, and below alpha.
  const std::string leaning = binary_file({15, 15, 0}, {12, 13, 5});
  CHECK(kinds_of(leaning, R"({"direction": "lowers"})").at(0) == "direction-doubtful");
  // The outcomes are level, so only the imbalance can make "lowers" reject.
  CHECK(kinds_of(binary_file({45, 45, 10}, {38, 38, 24}), R"({"beta": 0.0001})") ==
        Kinds{"one-direction-rejects"});

  Analysed run(kClear, R"({"direction": "raises"})");
  run.result.outcomes[0].directions[1].test->decision = Decision::not_rejected;
  CHECK(kinds_of(run) == Kinds{"direction-matters"});
}

TEST_CASE("advice when the search stops early") {
  Analysed run(kClear, R"({"stop_at": "decision", "time_limit": 1000})");
  TestResult& test = run.result.outcomes[0].test;
  test.worst_p = {0.001, 0.04};
  CHECK(kinds_of(run) == Kinds{"stopped-at-decision"});
  test.ending = Ending::work_budget;
  CHECK(kinds_of(run) == Kinds{"wide-bracket"});
  test.decision = Decision::undecided;
  for (const Ending ending : {Ending::work_budget, Ending::time_limit, Ending::cancelled}) {
    test.ending = ending;
    CHECK(kinds_of(run) == Kinds{"undecided"});
  }
}

TEST_CASE("advice on the draws") {
  CHECK(kinds_of(kClear, R"({"draws": 20})") == Kinds{"too-few-draws"});
  Analysed run(kClear, R"({"draws": 1000})");
  CHECK(kinds_of(run).empty());
  // The threshold is 0.045, and the Monte Carlo error there is 0.0066.
  run.result.outcomes[0].test.worst_p = {0.04, 0.04};
  CHECK(kinds_of(run) == Kinds{"more-draws"});
}

TEST_CASE("advice on the method") {
  CHECK(kinds_of(kClear, R"({"method": "asymptotic"})") == Kinds{"small-arms"});
  CHECK(kinds_of(kClear, R"({"alpha": 0.3})") == Kinds{"large-alpha"});
  CHECK(kinds_of(binary_file({1, 1, 3}, {0, 0, 5}), "{}") == Kinds{"no-reporters"});
  CHECK(kinds_of(kSmallTrial, R"({"outcome": ["mood", "pain"], "beta": 0.02})") ==
        Kinds{"holm-floor"});
}

TEST_CASE("each likely code may be missing or real, and each answer settles that code") {
  const std::string file = std::string(kSmallTrial) + "0,-99,1\n1,999,0\n";
  const auto codes_after = [&](const Json& changes) {
    Json options{{"outcome", "pain"}, {"method", "asymptotic"}};
    options.update(changes);
    const Advice first = Analysed(file, options.dump()).result.outcomes[0].advice.at(0);
    return first.kind == "likely-code" ? first.remedies : std::vector<DataRemedy>();
  };
  const std::vector<DataRemedy> remedies = codes_after(Json::object());
  REQUIRE(remedies.size() == 5);
  CHECK(codes_after(report::options_json(remedies[0])).empty());
  for (std::size_t at = 1; at < remedies.size(); ++at) {
    Json changes = report::options_json(remedies[at]);
    const std::vector<DataRemedy> left = codes_after(changes);
    REQUIRE(left.size() == 2);
    changes.update(report::options_json(left[1]));
    CHECK(codes_after(changes).empty());
  }
}

TEST_CASE("not rejecting never reads as no effect") {
  const Analysed run(kSmallTrial, R"({"outcome": "mood"})");
  const report::Wording words = report::wording_of(run.result, run.result.outcomes[0]);
  const std::string headline = run.result.finding.headline;
  CHECK(headline.starts_with("These data do not show whether"));
  CHECK_FALSE(contains(headline, "no effect"));
  CHECK(contains(words.meaning, "does not show that the hypothesis is true"));
}

}  // namespace
}  // namespace arate::testing
