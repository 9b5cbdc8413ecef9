#include "import/remedied.h"

namespace arate::testing {
namespace {

TEST_CASE("a weight that removes the dropouts is taken away") {
  const SimulatedFile clean = bare_file(11);
  for (const char* weight : {"0", "0.0001"}) {
    SimulatedFile file = with_mark(clean, "w", "1.5", weight);
    file.options.weight = "w";
    check_mended(file, "removed_dropouts", clean);
    std::replace(file["y"].begin(), file["y"].end(), std::string(), std::string("-99"));
    file.options.missing = {"-99"};
    check_mended(file, "removed_dropouts", clean);
  }
  SimulatedFile file = clean;
  file.add("w", file.rows(), [](int row) { return row % 4; });
  file.options.weight = "w";
  CHECK(doubts_of(file).empty());
}

TEST_CASE("a filter that removes the dropouts is taken away") {
  const SimulatedFile clean = bare_file(12);
  SimulatedFile file = with_mark(clean, "done", "1", "0");
  // It need not be exact.
  for (int row = 0; row < file.rows(); row += 15) file["done"][row] = row % 2 == 0 ? "0" : "1";
  file.options.where = {"done=1"};
  check_mended(file, "removed_dropouts", clean);

  file = with_mark(clean, "town", "Ely", "");
  file.options.where = {"town=Ely"};
  file.options.drop_blank = {"town"};
  check_mended(file, "removed_dropouts", clean);
}

TEST_CASE("a subgroup may have fewer dropouts, and a third arm more") {
  SimulatedFile file = bare_file(13, 2, 2000);
  file.options.where = {"start>=40"};
  CHECK(doubts_of(file).empty());
  for (int row = 0; row < 1000; ++row) {
    file["treat"][row] = "2";
    file["y"][row].clear();
  }
  file.options.where = {"treat!=2"};
  CHECK(doubts_of(file).empty());
}

TEST_CASE("blocks with one arm that hold the dropouts are taken away") {
  const SimulatedFile clean = bare_file(14);
  SimulatedFile file = with_mark(clean, "b", "in", "out");
  for (int row = 0; row < file.rows(); ++row) {
    if (file["y"][row].empty()) file["b"][row] = std::to_string(row);
  }
  file.add("half", file.rows(), [](int row) { return row % 2; });
  file.options.blocks = {"b", "half"};
  check_mended(file, "removed_dropouts", clean);
}

TEST_CASE("nobody missing is a doubt, unless the file shows that it keeps its dropouts") {
  const SimulatedFile clean = bare_file(15);
  check_mended(without_dropouts(clean), "nobody_missing", without_dropouts(clean));
  CHECK(doubts_of(as_long(without_dropouts(clean))) == Kinds{"nobody_missing"});

  SimulatedFile file = clean;
  file.options.outcomes = {"start", "y"};
  CHECK(doubts_of(file).empty());
  CHECK(mentions(imported(file).warnings, "No value of \"start\" is missing"));
  CHECK(doubts_of(without_dropouts(file)) == Kinds{"nobody_missing"});

  const std::string small = "treat,y,sex\n1,1,f\n0,2,f\n1,3,f\n0,4,f\n1,,m\n0,5,m\n";
  CHECK(import_file(small, {.where = {"sex=f"}}).data_doubts.empty());
}

TEST_CASE("the older doubts have remedies too") {
  const SimulatedFile clean = bare_file(16);
  SimulatedFile file = clean;
  std::replace(file["y"].begin(), file["y"].end(), std::string(), std::string("-99"));
  check_mended(file, "likely_code", clean);

  file = with_mark(clean, "mood", "1", "");
  file.options.covariates = {"start", "mood"};
  check_mended(file, "late_covariate", clean);
  file.options.covariates.clear();
  file.options.baselines = {"mood"};
  check_mended(file, "late_covariate", clean);

  file = as_long(clean);
  file.options = clean.options;
  check_mended(file, "long_data", clean);
  // Keeping the last round loses the dropouts, when they have no row then.
  file = without_dropouts(file);
  file.options.where = {"when=Week 24"};
  check_mended(file, "long_data", clean);
}

TEST_CASE("a study's id is no unit's") {
  for (const int studies : {1, 2}) {
    SimulatedFile file = bare_file(17);
    file.add("STUDYID", file.rows(), [&](int row) { return 301 + row % studies; });
    CHECK(imported(file).warnings == Kinds{});
  }
}

}  // namespace
}  // namespace arate::testing
