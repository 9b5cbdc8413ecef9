#include "import/helpers.h"

namespace arate::testing {
namespace {

// The treated units a and b, of which b drops out, and the controls c and d.
constexpr const char* kLong =
    "id,wave,treat,outcome,age\n"
    "a,0,1,1,30\nb,0,1,2,40\nc,0,0,3,50\nd,0,0,4,60\n"
    "a,6,1,5,31\nc,6,,6,50\nd,6,0,,60\n";

ImportOptions at(const std::string& time) {
  return {.id = "id", .time = "wave", .at = time};
}

TEST_CASE("a unit with no row at the time is a dropout, and is counted") {
  const ImportedData data = import_trials(kLong, at("6.0"));
  const auto& [treated, control] = data.outcomes.at(0).trial;
  CHECK(treated.size == 2);
  CHECK(treated.outcomes == Values{5});
  CHECK(treated.rows == std::vector{6});
  CHECK(control.size == 2);
  CHECK(control.outcomes == Values{6});
  CHECK(data.options.at == "6");
  const StepCounts& step = data.step_counts.at(0);
  CHECK(std::vector{step.before, step.after, step.count} == std::vector{7, 4, 1});
}

TEST_CASE("rows that disagree or repeat are refused, with the rows") {
  CHECK(
      check_refused(replaced(kLong, "a,6,1", "a,6,0"), R"("1" in row 2 but "0" in row 6)", at("6"))
          .at(0) == "treatment");
  CHECK(mentions(import_trials(replaced(kLong, "b,0", "a,0"), at("6")).warnings,
                 R"(row 2 and row 3 are both for "a" at "0")"));
  check_refused(std::string(kLong) + "A,6,1,7,31\n", "row 6 and row 9", at("6"));
  check_refused(replaced(kLong, "b,0", ",0"), "has no value in row 3", at("6"));
  check_refused(replaced(kLong, "a,6", "a,"), "has none, in row 6", at("6"));
  check_refused(kLong, "must have each id once", {.id = "id"});
}

TEST_CASE("a dropout's row may have neither a time nor an outcome") {
  CHECK(trial_in(std::string(kLong) + "e,,1,,20\n", at("6")).treated.size == 3);
}

TEST_CASE("ids that look alike are different units if each has a row at the fullest time") {
  const ImportedData data = import_trials(replaced(kLong, "b,0", "A,0"), at("6"));
  CHECK(data.outcomes[0].trial.treated.size == 2);
  CHECK(mentions(data.warnings, "different units"));
}

TEST_CASE("a mistyped time or id does not pass for a dropout in silence") {
  CHECK(import_trials(kLong, at("6")).warnings.empty());
  const std::string named = replaced(replaced(kLong, ",6,", ",Endline,"), ",Endline,50", ",6,50");
  CHECK(mentions(import_trials(replaced(named, "d,Endline", "d,Endlin"), at("Endline")).undermining,
                 "may be misspelt"));
  CHECK(mentions(import_trials(replaced(named, "d,Endline", "d,Final"), at("Endline")).warnings,
                 R"(have a row at "Final" (row 8))"));
  CHECK(mentions(import_trials(replaced(kLong, "d,6", "dd,6"), at("6")).warnings,
                 "for 1 unit (row 8). Check the ids"));
}

TEST_CASE("each missing or mistaken choice is asked for") {
  using Names = std::vector<std::string>;
  CHECK(check_refused(kLong, R"("0" (4 rows) and "6" (3 rows))", {.id = "id", .time = "wave"}) ==
        Names{"at"});
  CHECK(check_refused(kLong, "which time", {.id = "id", .at = "6"}) == Names{"time"});
  CHECK(check_refused(kLong, "which unit", {.time = "wave", .at = "6"}) == Names{"id"});
  CHECK(check_refused(kLong, "No row has the time", at("12")) == Names{"at"});
  for (const char* time : {"0", "6"}) {
    ImportOptions options = at(time);
    options.baseline_at = "6";
    check_refused(kLong, "earlier time", options);
  }
}

TEST_CASE("a column that changes over time serves only at the baseline") {
  ImportOptions options = at("6");
  options.where = {"age<=50", "age!=40"};
  check_refused(kLong, R"("30" in row 2 but "31" in row 6)", options);
  options.where = {"age at 0!=31"};
  options.baseline_at = "0";
  check_refused(kLong, R"(Its values are "30" (row 6), "40")", options);
}

TEST_CASE("a filter on the time does not hide that the data are long") {
  std::string file = "who,when,treat,outcome\n";
  for (int row = 0; row < 35; ++row) {
    file +=
        std::to_string(row % 20) + (row < 20 ? ",1," : ",2,") + std::to_string(row % 2) + ",5\n";
  }
  CHECK(mentions(import_trials(file, {.where = {"when=2"}}).warnings, "long data"));
}

}  // namespace
}  // namespace arate::testing
