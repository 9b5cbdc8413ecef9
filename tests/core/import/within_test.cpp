#include <algorithm>
#include <map>

#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

/// Four groups with `each` reporters and a dropout in each arm. The outcome tells the group.
Texts grouped_rows(int each) {
  Texts rows;
  const Texts groups = {"B,m", "A,m", "B,f", "A,f"};
  for (int group = 0; group < 4; ++group) {
    for (int unit = 0; unit < 2 * each + 2; ++unit) {
      rows.push_back(std::to_string(unit % 2) + ",");
      if (unit >= 2) rows.back() += std::to_string(1000 * (group + 1) + unit);
      rows.back().append(",").append(groups[group]).append("\n");
    }
  }
  return rows;
}

std::string grouped_file(const Texts& rows) {
  std::string file = "treat,outcome,site,sex\n";
  for (const std::string& row : rows) file += row;
  return file;
}

TEST_CASE("groups to trim within are crossed, and numbered whatever the order of the rows") {
  Texts rows = grouped_rows(20);
  for (int order = 0; order < 2; ++order) {
    const ImportedData data = import_trials(grouped_file(rows), {.within = {"SITE", "sex"}});
    CHECK(data.options.within == Texts{"site", "sex"});
    CHECK(data.design.group_labels == Texts{"site = A, sex = f", "site = A, sex = m",
                                            "site = B, sex = f", "site = B, sex = m"});
    const std::map<int, int> group_of_thousand = {{1, 3}, {2, 1}, {3, 2}, {4, 0}};
    for (std::size_t unit = 0; unit < rows.size(); ++unit) {
      const double value = data.design.outcomes[0].values[unit];
      if (value > 0)
        CHECK(data.design.units.groups[unit] ==
              group_of_thousand.at(static_cast<int>(value / 1000)));
    }
    CHECK_FALSE(mentions(data.warnings, "Fewer than 20"));
    CHECK(data.doubts.empty());
    std::reverse(rows.begin(), rows.end());
  }
  CHECK(
      mentions(import_trials(grouped_file(grouped_rows(19)), {.within = {"site", "sex"}}).warnings,
               "Fewer than 20"));
  CHECK_NOTHROW(import_trials(
      grouped_file(rows), {.blocks = {"site"}, .covariates = {"sex"}, .within = {"site", "sex"}}));
}

TEST_CASE("groups that cannot be trimmed within are refused") {
  const std::string file = grouped_file(grouped_rows(3));
  const ImportOptions both{.within = {"site", "sex"}};
  CHECK(check_refused(file + "1,5,,f\n", "no value in row 34", both) == Texts{"within"});
  check_refused(file + "1,5,C,f\n0,,C,f\n", "\"site = C, sex = f\", nobody in the control arm",
                both);
  check_refused(file + "1,5,C,f\n1,5,D,f\n1,5,E,f\n1,5,F,f\n1,5,G,f\n", "9 groups", both);
  check_refused(file, "cannot be the grouping", {.outcomes = {"outcome"}, .within = {"outcome"}});
}

TEST_CASE("each covariate and baseline is described") {
  const std::string file =
      "treat,outcome,age,town,before\n1,1,30,Rye,2\n0,2,31,Ely,1\n1,3,45,,4\n0,,50,Ayr,3\n"
      "1,4,22,Ely,5\n0,6,28,Rye,4\n1,2,39,Ayr,2\n0,5,61,Ayr,6\n";
  const ImportedDesign design =
      import_trials(file, {.covariates = {"age", "town"}, .baselines = {"before"}}).design;
  REQUIRE(design.covariates.size() == 2);
  CHECK_FALSE(design.covariates[0].is_text);
  const ImportedCovariate& town = design.covariates[1];
  CHECK(town.name == "town");
  CHECK(town.first == 1);
  CHECK(town.count == 2);
  CHECK(town.levels == Texts{"Ayr", "Ely", "Rye"});
  CHECK(town.indicated == Texts{"Ely", "Rye"});
  CHECK(town.level_of_unit == std::vector{2, 1, -1, 0, 1, 2, 0, 0});
  CHECK(design.units.covariates[2][0] == 1);
  CHECK(design.baselines[0].name == "before");
}

}  // namespace
}  // namespace arate::testing
