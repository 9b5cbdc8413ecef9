#include "arate/import/columns.h"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "arate/analysis/packing.h"
#include "arate/import/comparisons.h"
#include "arate/stats/random.h"
#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

using Doubles = std::vector<std::optional<double>>;
using Strings = std::vector<std::optional<std::string>>;
using Logicals = std::vector<std::optional<bool>>;
constexpr std::nullopt_t kNa = std::nullopt;

ImportedData from_columns(const DataColumns& columns, const ImportOptions& options = {}) {
  return *importing::import_comparisons({columns}, options).list.at(0).data;
}

std::vector<std::string> check_columns_refused(const DataColumns& columns, const std::string& words,
                                               const ImportOptions& options = {}) {
  CAPTURE(words);
  try {
    from_columns(columns, options);
  } catch (const ImportError& error) {
    CHECK_MESSAGE(mentions({error.what()}, words), std::string(error.what()));
    return error.options();
  }
  FAIL_CHECK("the columns were accepted");
  return {};
}

/// The rows alternate between the arms, and the last is a control that is lost.
DataColumns six_units_with(decltype(DataColumn::values) values) {
  return {{"treat", Doubles{1, 0, 1, 0, 1, 0}},
          {"y", Doubles{1, 2, 3, 4, 5, kNa}},
          {"x", std::move(values)}};
}

/// One random trial, as columns and as the file that R would write of them, without its header.
struct TwinTrial {
  DataColumns columns;
  std::string csv;
  ImportOptions options{.treatment = "column 1", .outcomes = {"column 2", "column 3"}};
};

TwinTrial twin_trial(int seed) {
  Random random(seed);
  Categories arm{{"Placebo", "unused", "Drug"}, {}};
  Doubles score;
  Logicals cured;
  Strings site;
  Doubles age;
  Categories reason{{"moved", "died"}, {}};
  TwinTrial trial;
  for (int rows = 40 + static_cast<int>(random.below(60)); rows > 0; --rows) {
    const bool lost = random.below(4) == 0;
    arm.codes.emplace_back(2 * random.below(2));
    score.push_back(lost ? kNa : std::optional(random.normal() * std::pow(10, seed % 9 - 4)));
    cured.push_back(lost ? kNa : std::optional(random.below(2) == 0));
    site.emplace_back(Texts{"north", "South", "é"}[random.below(3)]);
    age.push_back(random.below(9) == 0 ? kNa : std::optional(20.0 + random.below(50)));
    reason.codes.push_back(lost && random.below(3) > 0 ? std::optional<int>(random.below(2)) : kNa);
    const auto number = [](std::optional<double> value) {
      return value ? fmt::format("{}", *value) : "NA";
    };
    trial.csv +=
        fmt::format("{},{},{},{},{},{}\n", arm.levels[*arm.codes.back()], number(score.back()),
                    lost            ? "NA"
                    : *cured.back() ? "TRUE"
                                    : "FALSE",
                    *site.back(), number(age.back()),
                    reason.codes.back() ? reason.levels[*reason.codes.back()] : "NA");
  }
  trial.columns = {{"", arm}, {"", score}, {"", cured}, {"", site}, {"", age}, {"", reason}};
  ImportOptions& options = trial.options;
  options.control = "placebo";
  options.reason = "column 6";
  if (seed % 2 == 0) options.covariates = {"column 5", "column 4"};
  if (seed % 3 == 0) options.blocks = {"column 4"};
  if (seed % 5 == 0) options.where = {"column 5>=25", "column 4!=south"};
  if (seed % 5 == 0) options.drop_blank = {"column 5"};
  return trial;
}

TEST_CASE("random trials as columns import just as their tidy files do") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    TwinTrial trial = twin_trial(seed);
    const ImportedData typed = from_columns(trial.columns, trial.options);
    trial.options.header_row = 0;
    ImportedData written = import_file(trial.csv, trial.options);
    written.options.header_row.reset();
    CHECK((pack(typed) == pack(written)));
  }
}

TEST_CASE("numbers in columns arrive exactly, whatever the decimal mark") {
  const Values exact = {1.234, 0.1 + 0.2, 5e-324, -1e22, 123456789012345678., 1e149};
  Doubles y(exact.begin(), exact.end());
  y.insert(y.end(), {kNa, std::nan("")});
  const DataColumns columns = {{"treat", Logicals{true, true, true, true, true, true, true, false}},
                               {"y", y}};
  const Trial trial = from_columns(columns, {.decimal = DecimalMark::comma}).outcomes[0].trial;
  CHECK(trial.treated.outcomes == exact);
  CHECK(trial.treated.rows == std::vector{1, 2, 3, 4, 5, 6});
  CHECK(trial.treated.size == 7);
  CHECK(trial.control.outcomes.empty());
}

TEST_CASE("NA, a point and an empty text are levels like any other") {
  for (const std::string odd : {"NA", ".", "", "9 (user-missing)"}) {
    CAPTURE(odd);
    const ImportOptions named{.treatment = "treat", .outcomes = {"y"}};
    const auto with = [&](auto change) {
      ImportOptions options = named;
      change(options);
      return options;
    };
    const Strings alternate = {odd, "b", odd, "b", odd, "b"};
    const ImportedData arms = from_columns(six_units_with(alternate),
                                           {.treatment = "x", .outcomes = {"y"}, .control = "b"});
    CHECK(arms.treated_label == odd);
    CHECK(arms.outcomes[0].trial.treated.outcomes == Values{1, 3, 5});
    CHECK(from_columns(six_units_with(alternate), arms.options).options.treated == odd);

    const DataColumns paired = six_units_with(Categories{{"b", odd}, {1, 1, 0, 0, 1, 1}});
    CHECK(from_columns(paired, with([](auto& o) { o.blocks = {"x"}; })).design.units.blocks ==
          std::vector{0, 0, 1, 1, 0, 0});
    const auto covariate =
        from_columns(paired, with([](auto& o) { o.covariates = {"x"}; })).design.covariates[0];
    CHECK(covariate.levels.at(covariate.level_of_unit[0]) == odd);
    CHECK(
        from_columns(paired, with([](auto& o) { o.reason = "x"; })).outcomes[0].reasons[0].reason ==
        odd);
    CHECK(from_columns(paired, with([&](auto& o) { o.where = {"x=\"" + odd + '"'}; }))
              .outcomes[0]
              .trial.treated.outcomes == Values{1, 5});
    CHECK(from_columns(paired, with([&](auto& o) { o.where = {"x!=\"" + odd + '"'}; }))
              .outcomes[0]
              .trial.treated.outcomes == Values{3});
    const auto subgroups =
        importing::import_comparisons({paired}, with([](auto& o) { o.by = "x"; })).list;
    REQUIRE(subgroups.size() == 2);
    CHECK(subgroups[odd == "NA" ? 1 : 0].subgroup == "x = " + odd);
    CHECK(subgroups[odd == "NA" ? 1 : 0].data->outcomes[0].trial.treated.size == 2);

    const DataColumns ids = six_units_with(Strings{odd, "b", "c", "d", "e", "f"});
    CHECK(from_columns(ids, with([](auto& o) { o.cluster = "x"; })).design.groups ==
          "6 clusters of 1 unit");
    CHECK(from_columns(ids, with([](auto& o) { o.id = "x"; })).outcomes[0].trial.treated.size == 3);

    ImportOptions text{.treatment = "treat", .outcomes = {"x"}, .levels = {{"b", 2}}};
    check_columns_refused(six_units_with(alternate), "never read as numbers", text);
    text.missing = {odd.substr(0, odd.find(" ("))};
    CHECK(from_columns(six_units_with(alternate), text).outcomes[0].trial.treated.outcomes.empty());
  }
  check_columns_refused(six_units_with(Strings{"a", "a", kNa, "b", "b", "b"}),
                        "has no value in row 3",
                        {.treatment = "treat", .outcomes = {"y"}, .blocks = {"x"}});
}

TEST_CASE("categories and texts are never numbers") {
  for (const DataColumns& columns :
       {six_units_with(Categories{{"1", "2", "3"}, {0, 0, 1, 1, 2, 2}}),
        six_units_with(Strings{"1", "1", "2", "2", "3", "3"})}) {
    ImportOptions options{.treatment = "treat", .outcomes = {"y"}, .covariates = {"x"}};
    CHECK(from_columns(columns, options).design.covariates[0].levels == Texts{"1", "2", "3"});
    options.level_in = {"x=1=0.5", "x=2=2", "x=3=7"};
    CHECK(from_columns(columns, options).design.units.covariates[0] ==
          Values{0.5, 0.5, 2, 2, 7, 7});
    check_columns_refused(columns, "Give the column as numbers",
                          {.treatment = "treat", .outcomes = {"y"}, .weight = "x"});
    check_columns_refused(columns, "Give the column as numbers",
                          {.treatment = "treat", .outcomes = {"y"}, .where = {"x>1"}});
    options = {.treatment = "treat", .outcomes = {"x"}};
    CHECK(check_columns_refused(columns, "Give each such value a number", options)[0] == "levels");
    options.levels = {{"1", 10}, {"2", 20}, {"3", 30}};
    CHECK(from_columns(columns, options).outcomes[0].trial.control.outcomes == Values{10, 20, 30});
  }
}

TEST_CASE("two levels that differ are kept apart as groups, and refused where options name them") {
  for (const auto& [a, b] : {std::pair("a", "A "), {"1.1", "1.10"}, {"07", "7"}, {"", " "}}) {
    const std::string other = b;
    CAPTURE(other);
    const DataColumns columns = six_units_with(Strings{a, a, b, b, b, b});
    const ImportedData data = from_columns(
        columns, {.treatment = "treat", .outcomes = {"y"}, .blocks = {"x"}, .covariates = {"x"}});
    CHECK(data.design.groups == "2 blocks of 2 to 4 units");
    CHECK(data.design.covariates[0].levels.size() == 2);
    const std::string both = fmt::format(R"(has both "{}" (row 1) and "{}" (row 3))", a, b);
    check_columns_refused(columns, both, {.treatment = "x", .outcomes = {"y"}});
    check_columns_refused(columns, both, {.treatment = "treat", .outcomes = {"x"}});
    check_columns_refused(columns, both,
                          {.treatment = "treat", .outcomes = {"y"}, .where = {"x=7"}});
    check_columns_refused(columns, both, {.treatment = "treat", .outcomes = {"y"}, .by = "x"});
    check_columns_refused(columns, both, {.id = "y", .time = "x", .at = a});
  }
}

TEST_CASE("value labels name arms, codes and categories") {
  const DataColumns columns = {
      {"arm", Doubles{1, 2, 1, 2, 1, 2}, "", {{1, "Control"}, {2, "Treatment"}}},
      {"y", Doubles{1, 2, -5, 4, 5, 6}, "Pain", {{-5, "Refused"}}},
      {"x", Doubles{1, 1, 2, 2, 3, 3}, "", {{1, "a"}, {2, "b"}, {3, "c"}}}};
  CHECK(from_columns(columns).data_doubts.at(0).kind == "likely_code");
  const ImportedData data = from_columns(columns, {.missing = {"refused"}, .covariates = {"x"}});
  CHECK(data.treated_label == "Treatment");
  CHECK(data.outcomes[0].label == "Pain");
  CHECK(data.outcomes[0].trial.control.outcomes == Values{1, 5});
  CHECK(data.design.covariates[0].levels == Texts{"a", "b", "c"});
}

TEST_CASE("long columns, a roster of either kind, and an inspection") {
  const DataColumns visits = {{"id", Strings{"NA", "NA", "a", "a", "A"}},
                              {"week", Categories{{"NA", "end"}, {0, 1, 0, 1, 0}}},
                              {"y", Doubles{1, 2, 3, 4, 5}}};
  const DataColumns roster = {{"id", Strings{"a", "A", "NA", ""}},
                              {"treat", Logicals{true, true, false, false}}};
  const ImportOptions options{.id = "id", .time = "week", .at = "end", .baseline_at = "NA"};
  const ImportedData data = *importing::import_comparisons({visits, roster}, options).list[0].data;
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{4});
  CHECK(data.outcomes[0].trial.control.outcomes == Values{2});
  CHECK(data.outcomes[0].trial.control.size == 2);
  CHECK(data.design.outcomes[0].baseline[1] == 5);
  const Json seen = Json::parse(importing::inspect_to_json({visits, roster}, options));
  CHECK(seen["format"].is_null());
  CHECK(seen["shape"]["roster"]["format"] == seen["format"]);
  CHECK(seen["columns"][0]["values"] == Json{"a", "A", "NA", ""});

  const DataColumns scores = {{"id", Doubles{7, 8}}, {"y", Doubles{1, 2}}};
  const auto joined =
      importing::import_comparisons({scores, "id,treat\n007,1\n008,0\n009,0\n"}, {});
  CHECK(joined.list[0].data->outcomes[0].trial.control.size == 2);
}

TEST_CASE("faulty columns are refused with the cause and the place") {
  check_columns_refused({}, "have 0 columns");
  check_columns_refused({{"treat", Doubles{}}, {"y", Doubles{}}}, "no rows");
  check_columns_refused(six_units_with(Doubles{1}), R"("x" has 1 row, but column "treat" has 6)");
  for (const int code : {-1, 2})
    check_columns_refused(six_units_with(Categories{{"a", "b"}, {0, 1, 0, code, 0, 0}}),
                          "in row 4, but has 2 levels");
  check_columns_refused(six_units_with(Strings{"a", "\xE9", "", "", "", ""}),
                        "not valid UTF-8 in row 2");
  check_columns_refused(six_units_with(Categories{{"\xE9"}, {}}), "not valid UTF-8 in the level");
  DataColumns columns =
      six_units_with(Doubles{1, 2, std::numeric_limits<double>::infinity(), 4, 5, 6});
  check_columns_refused(columns, R"(not a number in row 3: "Inf")", {.outcomes = {"x"}});
  CHECK(check_columns_refused(columns, "about a file", {.header_row = 1}) == Texts{"header_row"});
  CHECK(check_columns_refused(columns, "about a file", {.sheet = "a"}) == Texts{"sheet"});
  columns[2].name = "y";
  check_columns_refused(columns, "More than one column", {.outcomes = {"y"}});
  columns[2] = {"x", Logicals(6), "", {{1, "one"}}};
  check_columns_refused(columns, "has value labels, but does not hold numbers");
}

}  // namespace
}  // namespace arate::testing
