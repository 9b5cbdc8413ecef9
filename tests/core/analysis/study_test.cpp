#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "analysis/analysed.h"
#include "arate/paper/reporter_set.h"
#include "arate/run/transfer.h"

namespace arate::testing {
namespace {

TEST_CASE("every setting survives JSON") {
  const Json all = Json::parse(R"({"treatment": "z", "outcome": ["y"], "block": ["a", "b"],
    "cluster": "c", "weight": "w", "covariate": ["x"], "baseline": ["y0"], "assignment": "both",
    "method": "randomization",
    "solver": "search", "draws": 500, "statistic": "t1", "direction": "lowers",
    "alternative": "less", "alpha": 0.1,
    "beta": 0.01, "null": -2.5, "seed": 4294967295, "stop_at": "decision", "effort": 3,
    "time_limit": 1.5, "defiers": 0.1, "interval": true, "sensitivity": true, "range": ["-1,2.5"],
    "table": "all", "digits": 3, "label": ["y=Y"], "survivors": true})");
  CHECK(settings_to_json(settings_from_json(all)) == all);
  CHECK(settings_to_json(settings_of(R"({"draws": "exact"})"))["draws"] == "exact");
  CHECK(settings_to_json(settings_of(R"({"alpha": null})")) == settings_to_json({}));
}

TEST_CASE("a bad setting is refused by name") {
  const Json wrong = Json::parse(R"([["alpha", "0.05"], ["alpha", 1.5], ["beta", 0.05],
    ["draws", 0], ["draws", 10.5], ["draws", "many"], ["seed", -1], ["seed", 4294967296],
    ["method", "exact"], ["statistic", 2], ["interval", 1], ["effort", 0], ["alhpa", 0.1],
    ["defiers", 0.95], ["range", "5"], ["digits", 11], ["label", "y"]])");
  for (const Json& pair : wrong) {
    const std::string option = pair[0];
    std::string message = refusal_of([&] { settings_from_json(Json{{option, pair[1]}}); });
    if (!message.empty()) message[0] = static_cast<char>(std::tolower(message[0]));
    CHECK_MESSAGE(contains(message, option), option, ": ", message);
  }
}

TEST_CASE("a request that cannot finish is refused before any work, naming its outcome") {
  std::string file = "treat,few,many\n";
  for (int unit = 0; unit < 200; ++unit) {
    file += std::to_string(unit % 2) + ",1," + (unit % 20 == 0 ? "" : std::to_string(unit)) + '\n';
  }
  const Settings settings = settings_of(R"({"outcome": ["few", "many"], "solver": "exhaustive"})");
  CHECK(contains(refusal_of([&] { open_study({file}, settings); }), "outcome \"many\""));
}

TEST_CASE("the witness's rows are the file's, and give the bracket's lower end") {
  const Analysed run(kSmallTrial, R"({"outcome": "pain", "direction": "raises"})");
  const OutcomeResult& outcome = run.result.outcomes[0];
  const std::vector<int>& rows = *outcome.directions[0].left_out_rows;
  // The treated fill rows 2 to 8, and all of them report.
  std::vector<int> positions;
  positions.reserve(rows.size());
  for (const int row : rows) positions.push_back(row - 2);
  REQUIRE_FALSE(positions.empty());
  const TableResult table = evaluate_table(run.study.comparison(0).trial(), Direction::raises,
                                           positions, run.result.options());
  CHECK(table.p_value == doctest::Approx(outcome.test.worst_p->lower));
}

TEST_CASE("several outcomes give what each gives alone, and Holm's adjustment") {
  const Analysed both(kSmallTrial, R"({"outcome": ["mood", "pain"], "direction": "raises"})");
  const Analysed alone(kSmallTrial, R"({"outcome": "pain", "direction": "raises"})");
  const OutcomeResult& mood = both.result.outcomes[0];
  const OutcomeResult& pain = both.result.outcomes[1];
  CHECK(pain.test.p_value == alone.result.outcomes[0].test.p_value);
  CHECK_FALSE(alone.result.outcomes[0].holm_p_value);
  REQUIRE(*pain.test.p_value < 0.5);
  CHECK(pain.holm_p_value == 2 * *pain.test.p_value);
  CHECK(mood.holm_p_value == std::max(*pain.holm_p_value, *mood.test.p_value));
}

TEST_CASE("only random draws have a Monte Carlo error") {
  CHECK_FALSE(Analysed(kSmallTrial, R"({"outcome": "pain"})").result.outcomes[0].monte_carlo_error);
  const Analysed run(kSmallTrial, R"({"outcome": "pain", "draws": 400})");
  const double p = run.result.outcomes[0].test.worst_p->lower;
  CHECK(*run.result.outcomes[0].monte_carlo_error == doctest::Approx(std::sqrt(p * (1 - p)) / 20));
}

TEST_CASE("work sent to workers as bytes, and back in any order, gives the same report") {
  const Analysed direct(std::string(kSmallTrial) + "2,1,1\n",
                        R"({"outcome": ["pain", "mood"], "treated": 1, "control": 0,
                            "draws": 200, "interval": true})");
  std::vector<std::string> pieces;
  pack_study(direct.study, [&](const std::string& piece) { pieces.push_back(piece); });
  Study study;
  for (const std::string& piece : pieces) unpack_piece(piece, study);
  Parts parts(study.jobs.size());
  for (int job = static_cast<int>(parts.size()) - 1; job >= 0; --job) {
    // A worker gets only its job's outcome.
    Study own;
    for (const int piece : pieces_for(study, study.jobs[job])) unpack_piece(pieces[piece], own);
    CHECK(own.comparison(1 - study.jobs[job].comparison).trial().treated.outcomes.empty());
    parts[job] = run_job(own, job, {1, true});
  }
  CHECK(Json::parse(report_json(study, parts, "a.csv")) == direct.report());
  CHECK_THROWS(unpack_piece(pieces[0].substr(0, pieces[0].size() - 1), study));
}

}  // namespace
}  // namespace arate::testing
