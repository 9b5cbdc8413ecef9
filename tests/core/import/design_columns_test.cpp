#include <cmath>
#include <functional>

#include "arate/stats/random.h"
#include "import/helpers.h"

namespace arate::testing {
namespace {

const std::string kPairs =
    "treat,outcome,b,c,w,x,y0\n"
    "1,5,A,1,1,red,4\n0,3,a,2,2,blue,\n1,,B,1,1,red,2\n0,2,B,2,1,,1\n"
    "0,1,C,1,1,green,3\n1,4,C,2,3,blue,2\n1,6,C,2,1,blue,5\n0,2,D,1,1,red,1\n1,7,D,2,1,red,3\n";

ImportOptions blocks_and_clusters() {
  return {.blocks = {"B"}, .cluster = "c"};
}

TEST_CASE("design columns become the units of the design test") {
  ImportOptions options = blocks_and_clusters();
  options.weight = "w";
  options.baselines = {"y0"};
  const ImportedData data = import_trials(kPairs, options);
  const TrialDesign& units = data.design.units;
  CHECK(units.blocks == std::vector{0, 0, 1, 1, 2, 2, 2, 3, 3});
  CHECK(units.clusters == std::vector{0, 1, 2, 3, 4, 5, 5, 6, 7});
  CHECK(units.weights == std::vector<double>{1, 2, 1, 1, 1, 3, 1, 1, 1});
  CHECK((std::isnan(data.design.outcomes[0].values[2]) &&
         std::isnan(data.design.outcomes[0].baseline[1])));
  CHECK(data.design.groups == "8 clusters of 1 to 2 units, in 4 pairs of clusters");
  CHECK(data.options.blocks == std::vector<std::string>{"b"});
  CHECK(mentions(data.notes, "numbered within each"));
  CHECK(mentions(data.notes, "\"A\" and \"a\" are read as one"));
}

TEST_CASE("text becomes indicators, and several block columns are crossed") {
  const auto covariates = import_trials(kPairs, {.covariates = {"x"}}).design.units.covariates;
  REQUIRE(covariates.size() == 2);
  CHECK((covariates[0][4] == 1 && covariates[1][0] == 1 && covariates[1][1] == 0));
  CHECK(std::isnan(covariates[0][3]));
  const std::string crossed =
      "treat,outcome,a,b\n1,1,1,1.1\n0,2,1,1.1\n1,3,1,1.10\n0,4,01,1.10\n1,5,2,1.1\n0,,2.0,1.1\n";
  CHECK(import_trials(crossed, {.blocks = {"a", "b"}}).design.groups == "3 pairs of units");
}

TEST_CASE("a weight of 0, and then a block with one arm, are left out and counted") {
  const ImportedData data =
      import_trials(replaced(kPairs, "0,2,B,2,1", "0,2,B,2,0"), {.blocks = {"b"}, .weight = "w"});
  CHECK((data.design.zero_weight_rows == 1 && data.design.one_arm_block_rows == 1));
  CHECK((data.outcomes[0].trial.treated.size == 4 && data.outcomes[0].trial.control.size == 3));
  CHECK(data.design.units.treated.size() == 7);
  CHECK(mentions(data.steps, "1 row with a weight of 0 (row 5)"));
  CHECK(mentions(data.steps, "1 row in 1 block with one arm only (row 4)"));
}

TEST_CASE("a garbled label does not make a block of its own in silence") {
  const auto warns = [](const std::string& label) {
    const std::string file =
        "treat,outcome,site\n1,1,Évreux\n0,2,Évreux\n1,,Évreux\n0,3,Lyon\n1,5,Lyon\n0,4,";
    return mentions(import_trials(file + label + "\n", {.blocks = {"site"}}).warnings,
                    "only row 7 has");
  };
  for (const char* garbled : {"Èvreux", "<b>Lyon</b>", "Lyon.", "\x1B[31mLyon"})
    CHECK(warns(garbled));
  for (const char* sound : {"Lyon", "Lyon 2", "Nice"}) CHECK_FALSE(warns(sound));
}

TEST_CASE("one stray row does not split clusters that span blocks") {
  std::string file = "treat,outcome,b,c\n";
  for (int row = 0; row < 40; ++row) {
    file += std::to_string(row % 2) + ",1," + std::to_string(row / 10) + ',' +
            std::to_string(row % 10) + '\n';
  }
  check_refused(file + "1,1,alone,0\n", "more than one block", blocks_and_clusters());
  check_refused(replaced(file, "0,1,3,0", "1,1,3,0"), "more than one block", blocks_and_clusters());
}

TEST_CASE("a faulty design is refused, naming the rows") {
  check_refused(replaced(kPairs, "1,6,C,2", "0,6,C,2"), "both arms (rows 7 and 8)",
                blocks_and_clusters());
  check_refused(replaced(kPairs, "1,6,C,2", "1,6,,2"), "has no value in row 8",
                blocks_and_clusters());
  check_refused(replaced(kPairs, "1,6,C,2", "1,6,C,NA"), "has no value in row 8",
                blocks_and_clusters());
  check_refused(replaced(kPairs, "C,2,3", "C,2,"), "blank in row 7", {.weight = "w"});
  check_refused(replaced(kPairs, "C,2,3", "C,2,-3"), "negative in row 7", {.weight = "w"});
  check_refused(replaced(kPairs, "C,2,3", "C,2,three"), "\"three\" in row 7",
                {.covariates = {"w"}});
  check_refused("treat,outcome,b,c\n1,1,1,1\n0,2,1,2\n1,3,2,1\n0,4,2,2\n",
                "more than one block (rows 2 and 4)", blocks_and_clusters());
  check_refused("treat,outcome,c\n1,1,1\n1,2,1\n0,3,2\n0,4,3\n", "fewer than two clusters",
                {.cluster = "c"});
  check_refused("treat,outcome,b\n1,1,1\n1,2,1\n0,3,2\n0,4,3\n", "as the cluster",
                {.blocks = {"b"}});
  check_refused(kPairs, "cannot be the covariate",
                {.outcomes = {"outcome"}, .covariates = {"outcome"}});
  check_refused(kPairs, "2 baselines for 1 outcome", {.baselines = {"y0", "w"}});
  check_refused(kPairs, "which cluster each unit", {.assignment = Assignment::clusters});
  check_refused(kPairs, "has no blocks", {.assignment = Assignment::individual, .blocks = {"b"}});
}

/// 240 rows. `cells` gives what follows a row's arm and outcome.
std::string file_of(const std::string& names, const std::function<bool(int)>& treated,
                    const std::function<std::string(int)>& cells) {
  std::string file = "treat,outcome," + names + '\n';
  for (int row = 0; row < 240; ++row) {
    file += (treated(row) ? "1," : "0,") + (row % 11 == 0 ? "" : std::to_string(row % 7)) + ',' +
            cells(row) + '\n';
  }
  return file;
}

TEST_CASE("a covariate or a baseline that seems unfit draws a warning") {
  const auto warnings = [](const std::function<std::string(int)>& cell,
                           const ImportOptions& options) {
    return import_trials(file_of(
                             "x", [](int row) { return row % 2 == 0; }, cell),
                         options)
        .warnings;
  };
  const auto fit = [](int row) { return std::to_string(row / 2 % 5); };
  const ImportOptions covariate{.covariates = {"x"}};
  CHECK(warnings(fit, covariate).empty());
  CHECK(mentions(warnings([&](int row) { return row % 11 == 0 ? "" : fit(row); }, covariate),
                 "blank exactly where"));
  CHECK(
      mentions(warnings([](int row) { return std::to_string(row % 5 + 2 * (row % 2)); }, covariate),
               "differs between the arms"));
  CHECK(mentions(warnings([&](int row) { return fit(row) + "0"; }, {.baselines = {"x"}}),
                 "twice the spread"));
  CHECK(mentions(warnings([](int row) { return "g" + std::to_string(row / 2 % 100); }, covariate),
                 "99 covariates is much for 240 units"));
}

std::vector<std::string> doubts_in(const std::string& file, const ImportOptions& options = {}) {
  std::vector<std::string> doubts;
  for (const DesignDoubt& doubt : import_trials(file, options).doubts) {
    doubts.push_back(doubt.column +
                     (doubt.suggests == Assignment::blocks ? ": blocks" : ": clusters"));
  }
  return doubts;
}

TEST_CASE("blocks and clusters are noticed by their contents, whatever they are called") {
  using Doubts = std::vector<std::string>;
  // 24 clusters of unequal size, in pairs.
  const auto cluster = [](int row) { return row / 20 * 2 + (row % 20 < 3 + row / 20 ? 0 : 1); };
  const std::string paired = file_of(
      "q7,k2", [&](int row) { return cluster(row) % 4 % 3 == 0; },
      [&](int row) { return std::to_string(cluster(row)) + ',' + std::to_string(row / 20); });
  CHECK(doubts_in(paired) == Doubts{"q7: clusters", "k2: blocks"});
  CHECK(doubts_in(paired, {.cluster = "q7"}) == Doubts{"k2: blocks"});
  CHECK(doubts_in(paired, {.blocks = {"k2"}}) == Doubts{"q7: clusters"});
  CHECK(doubts_in(paired, {.blocks = {"k2"}, .cluster = "q7"}).empty());
  const auto group = [](int row) { return std::to_string(row / 24); };
  CHECK(doubts_in(file_of(
            "zz", [](int row) { return row % 3 == 0; }, group)) == Doubts{"zz: blocks"});
  // Another name for the arms, and a dose that only the treated have, are neither.
  CHECK(doubts_in(file_of(
                      "label,dose", [](int row) { return row % 2 == 0; },
                      [](int row) {
                        return row % 2 == 0 ? "on," + std::to_string(1 + row % 9) : "off,0";
                      }))
            .empty());
}

TEST_CASE("a single lottery is seldom doubted") {
  Random random(5);
  int doubted = 0;
  for (int round = 0; round < 150; ++round) {
    const auto noise = [&](int row) {
      std::string cells = std::to_string(row);
      for (const int values : {2, 3, 6, 20, 120, 1000})
        cells += ',' + std::to_string(random.below(values));
      return cells;
    };
    std::uint32_t to_treat = 120;
    const auto lottery = [&](int row) {
      return random.below(240 - row) < to_treat && to_treat-- > 0;
    };
    doubted += doubts_in(file_of("a,b,c,e,f,g,h", lottery, noise)).empty() ? 0 : 1;
  }
  CHECK(doubted <= 2);
}

}  // namespace
}  // namespace arate::testing
