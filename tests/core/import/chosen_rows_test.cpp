#include <cmath>

#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

/// Units 0 to 11, the odd ones active. All have a pulse of 70 + their number, and a score of 10 +
/// their number at week 4. At week 9 the score is 30 + their number, but units 0 to 3 have only the
/// earlier one carried forward. Unit 12 has a pulse and nothing else.
std::string adam_file() {
  std::string file = "STUDYID,USUBJID,TRTP,PARAMCD,AVISIT,AVAL,BASE,DTYPE\n";
  for (int unit = 0; unit <= 12; ++unit) {
    const auto add = [&](const char* measure, int value, int base, const char* kind) {
      file.append("S1,u")
          .append(std::to_string(unit))
          .append(unit % 2 == 1 ? ",Active," : ",Placebo,")
          .append(measure)
          .append(std::to_string(value + unit))
          .append(",")
          .append(std::to_string(base + unit))
          .append(kind);
    };
    add("PULSE,Week 9,", 70, 60, ",\n");
    if (unit == 12) break;
    add("SCORE,Week 4,", 10, 5, ",\n");
    add("SCORE,Week 9,", unit < 4 ? 10 : 30, 5, unit < 4 ? ",LOCF\n" : ",\n");
  }
  return file;
}

ImportOptions adam(const Texts& rows) {
  return {.treatment = "TRTP",
          .outcomes = {"AVAL"},
          .id = "USUBJID",
          .time = "AVISIT",
          .at = "Week 9",
          .rows = rows};
}

void check_is_observed_scores(const ImportOptions& options) {
  const Trial trial = trial_in(adam_file(), options);
  CHECK(trial.treated.size == 6);
  CHECK(trial.control.size == 7);
  CHECK(trial.treated.outcomes == Values{35, 37, 39, 41});
  CHECK(trial.control.outcomes == Values{34, 36, 38, 40});
}

TEST_CASE("a unit whose rows are passed over stays as a dropout") {
  for (const char* observed : {"DTYPE=", "DTYPE = \"\"", "DTYPE!=LOCF", "DTYPE=NA"}) {
    check_is_observed_scores(adam({"PARAMCD=SCORE", observed}));
  }
  ImportOptions timeless = adam({"PARAMCD=SCORE", "DTYPE=", "AVISIT=Week 9"});
  timeless.time = timeless.at = std::nullopt;
  check_is_observed_scores(timeless);
  CHECK(trial_in(adam_file(), adam({"DTYPE!="})).treated.outcomes == Values{11, 13});
  CHECK(trial_in(adam_file(), adam({"BASE>=70"})).control.outcomes == Values{80, 82});
}

TEST_CASE("with one row for each unit, a row that is passed over is a dropout") {
  check_is_clean_trial("treat,outcome,filled\n1,2.5,\n0,3,Y\n1,3,Y\n0,-4,\n1,7,N\n",
                       {.one_row_each = true, .rows = {"filled!=Y"}});
}

TEST_CASE("rows that are passed over give a unit its arm, but not another measure's baseline") {
  ImportOptions options = adam({"PARAMCD=SCORE", "DTYPE="});
  options.baselines = {"BASE"};
  const Values baseline = import_trials(adam_file(), options).design.outcomes[0].baseline;
  CHECK(baseline[11] == 16);
  CHECK(std::isnan(baseline[12]));
  check_refused(replaced(adam_file(), "u3,Active,PULSE", "u3,Placebo,PULSE"), "cannot stand in",
                options);
}

TEST_CASE("a choice of rows that cannot be made is refused") {
  CHECK(check_refused(adam_file(), "counts as a dropout", {.rows = {"DTYPE="}}) ==
        Texts{"id", "one_row_each"});
  CHECK(check_refused(adam_file(), "Did you mean \"SCORE\"", adam({"PARAMCD=SCOR"})) ==
        Texts{"rows"});
  check_refused(adam_file(), "There is no row where", adam({"PARAMCD=PULSE", "DTYPE=LOCF"}));
  check_refused(adam_file(), "must be a column", adam({"AVAL>"}));
}

TEST_CASE("the column that settles repeats is offered") {
  CHECK(check_refused(adam_file(), "\"PARAMCD\" tells such rows apart", adam({})) == Texts{"rows"});
  const Json offers = inspect(adam_file(), adam({"DTYPE="}))["offers"];
  REQUIRE(offers.size() == 2);
  check_is_observed_scores(after(offers[1], adam({"DTYPE="})));
}

TEST_CASE("repeated rows that hold no outcome are no error") {
  const std::string file =
      "record,event,form,treat,score\n"
      "1,base,,1,\n1,month 1,diary,,\n1,month 1,diary,,\n1,month "
      "1,diary,,\n1,end,diary,,\n1,end,,,14\n"
      "2,base,,0,\n2,end,,,9\n2,end,diary,,\n3,base,,0,\n3,end,diary,,\n3,end,diary,,\n";
  const ImportOptions options{.outcomes = {"score"}, .id = "record", .time = "event", .at = "end"};
  const ImportedData data = import_trials(file, options);
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{14});
  CHECK(data.outcomes[0].trial.treated.rows == std::vector{7});
  CHECK(data.outcomes[0].trial.control.outcomes == Values{9});
  CHECK(data.outcomes[0].trial.control.size == 2);
  CHECK_FALSE(mentions(data.warnings, "Check the ids"));
  check_refused(file + "2,end,,,8\n", "row 9 and row 14", options);
}

TEST_CASE("a study's id is no repeated unit's id") {
  const std::string file = "STUDYID,treat,outcome\nS,1,2\nS,0,\nS,1,4\nS,0,3\nS,1,\n";
  CHECK(import_trials(file).warnings.empty());
}

}  // namespace
}  // namespace arate::testing
