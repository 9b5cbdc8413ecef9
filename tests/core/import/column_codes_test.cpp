#include <cmath>

#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

constexpr const char* kTwoOutcomes =
    "treat,read,passed,age\n1,0,0,30\n1,52,1,-1\n1,47,1,41\n0,0,0,35\n0,49,0,-1\n0,55,1,28\n";

TEST_CASE("a missing code for all outcomes is doubted when it is one of two values") {
  const ImportOptions shared{.outcomes = {"read", "passed"}, .missing = {"0"}};
  const Json doubts = inspect(kTwoOutcomes, shared)["doubts"];
  REQUIRE(doubts.size() == 1);
  CHECK(doubts[0]["kind"] == "wiped_value");
  const ImportedData mended = import_trials(kTwoOutcomes, after(doubts[0], shared));
  CHECK(mended.options.missing_in == Texts{"read=0"});
  CHECK(mended.outcomes[0].trial.treated.outcomes == Values{52, 47});
  CHECK(mended.outcomes[1].trial.treated.outcomes == Values{0, 1, 1});
  CHECK(mended.undermining.empty());
  CHECK(mentions(import_trials(file_with({"yes", "No", "yes"}), {.missing = {"no"}}).undermining,
                 "two values"));
  CHECK(import_trials(file_with({"1", "-99", "1"}), {.missing = {"-99"}}).undermining.empty());
  CHECK(
      import_trials(file_with({"1", "0", "1"}), {.missing_in = {"outcome=0"}}).undermining.empty());
}

TEST_CASE("levels belong to their column, and override those for all") {
  const std::string file = "treat,pain,a=b\n1,low,low\n1,high,x=y\n0,low,high\n0,,\n";
  const ImportedData data = import_trials(file, {.outcomes = {"pain", "a=b"},
                                                 .levels = {{"low", 1}, {"high", 2}},
                                                 .level_in = {"a=b=LOW=-5", "a=b=x=y=0.5"}});
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{1, 2});
  CHECK(data.outcomes[1].trial.treated.outcomes == Values{-5, 0.5});
  CHECK(data.outcomes[1].trial.control.outcomes == Values{2});
}

TEST_CASE("a column's codes hold for its baseline's rows, and for a covariate") {
  const std::string file =
      "id,t,treat,y\n1,0,1,-7\n1,1,1,5\n2,0,1,2\n2,1,1,6\n3,0,0,3\n3,1,0,-7\n4,0,0,1\n4,1,0,2\n5,0,"
      "0,2\n5,1,0,3\n";
  const UnitOutcomes units =
      import_trials(
          file, {.id = "id", .time = "t", .at = "1", .baseline_at = "0", .missing_in = {"y=-7"}})
          .design.outcomes[0];
  CHECK(std::isnan(units.baseline[0]));
  CHECK(std::isnan(units.values[2]));
  const Values age = import_trials(kTwoOutcomes, {.outcomes = {"read"},
                                                  .missing = {"30"},
                                                  .covariates = {"age"},
                                                  .missing_in = {"age=-1"}})
                         .design.units.covariates[0];
  CHECK(age[0] == 30);
  CHECK(std::isnan(age[1]));
}

TEST_CASE("a column's code that does nothing is not passed over in silence") {
  const auto with = [](const char* code) {
    return ImportOptions{.outcomes = {"read"}, .missing_in = {code}};
  };
  CHECK(mentions(import_trials(kTwoOutcomes, with("read=-9")).warnings, "matches no outcome"));
  CHECK(mentions(import_trials(kTwoOutcomes, with("age=-1")).warnings, "are not used"));
  CHECK(check_refused(kTwoOutcomes, "Did you mean \"read\"", with("reed=0")) ==
        Texts{"missing_in"});
  for (const char* wrong : {"0", "read=", "="})
    check_refused(kTwoOutcomes, "as in score=-99", with(wrong));
  for (const char* wrong : {"read=1", "read=a=b", "3"})
    check_refused(kTwoOutcomes, "as in pain=mild=1", {.level_in = {wrong}});
}

constexpr const char* kSurvey =
    "shown,Q_film,Q_leaflet,gone,answer\nFilm,3,,0,3\nFilm,5,,0,5\nFilm,4,,0,4\nFilm,,,1,\n"
    "Leaflet,,2,0,2\nLeaflet,,,1,\nLeaflet,,1,0,1\nLeaflet,,6,0,6\n";

void check_is_survey(const std::string& file, const ImportOptions& options) {
  const Trial trial = trial_in(file, options);
  CHECK(trial.treated.outcomes == Values{3, 5, 4});
  CHECK(trial.control.outcomes == Values{2, 1, 6});
  CHECK(trial.treated.size + trial.control.size == 8);
}

TEST_CASE("one outcome from a column for each arm is offered unasked") {
  ImportOptions options{.treatment = "shown", .treated = "Film"};
  for (const Texts& outcomes : {Texts{}, Texts{"Q_leaflet"}, Texts{"Q_film", "Q_leaflet"}}) {
    options.outcomes = outcomes;
    const Json offers = inspect(kSurvey, options)["offers"];
    REQUIRE(offers.size() == 1);
    check_is_survey(kSurvey, after(offers[0], options));
    CHECK(inspect(kSurvey, after(offers[0], options))["warnings"].empty());
  }
  options.outcomes = {"answer"};
  CHECK(inspect(kSurvey, options)["offers"].empty());
}

TEST_CASE("likely arms, times and numbered texts are offered, and never assumed") {
  const std::string file =
      "id,t,arm,y\n1,Endline,Drug,4_Better\n1,Baseline,Drug,2_Ill\n2,Endline,Placebo,2_Ill\n2,"
      "Baseline,Placebo,2_Ill\n"
      "3,Endline,Drug,10_Well\n4,Endline,Placebo,4_Better\n";
  ImportOptions options{.id = "id", .time = "t"};
  options = after(inspect(file, options)["offers"].at(0), options);
  CHECK(options.baseline_at == "Baseline");
  for (int question = 0; question < 2; ++question) {
    const Json inspection = inspect(file, options);
    CHECK(inspection["problems"].at(0)["message"] == inspection["offers"].at(0)["text"]);
    options = after(inspection["offers"][0], options);
    options.baseline_at.reset();
  }
  CHECK(trial_in(file, options).treated.outcomes == Values{4, 10});
  CHECK(inspect(file_with({"1-5", "6-10"}))["offers"].empty());
}

TEST_CASE("merged columns are the outcome, unless a unit has two values") {
  const auto merging = [](const Texts& merge) {
    return ImportOptions{.treatment = "shown", .treated = "Film", .merge = merge};
  };
  const ImportOptions both = merging({"y=Q_film", "y=Q_leaflet"});
  check_is_survey(kSurvey, both);
  check_refused(replaced(kSurvey, "5,,", "5,1,"), "\"5\" and \"1\" in row 3", both);
  check_refused(kSurvey, "Name each arm's column", merging({"y=Q_film"}));
  check_refused(kSurvey, "a new name", merging({"answer=Q_film", "answer=Q_leaflet"}));
  check_refused(kSurvey, "not of that form", merging({"Q_film"}));
}

TEST_CASE("a flag that marks the dropouts is said to be reversed, and can be read") {
  const ImportOptions wrong{
      .treatment = "shown", .outcomes = {"answer"}, .reported = {"gone"}, .treated = "Film"};
  CHECK(check_refused(kSurvey, "seems to be reversed", wrong).at(0) == "dropped");
  const ImportOptions mended = after(inspect(kSurvey, wrong)["offers"].at(0), wrong);
  CHECK(mended.dropped == Texts{"gone"});
  check_is_survey(kSurvey, mended);
  const std::string filled_in = replaced(kSurvey, ",1,\n", ",1,0\n");
  check_is_survey(filled_in, mended);
  check_is_survey(replaced(filled_in, ",0,", ",,"), mended);
  check_refused(replaced(filled_in, "3,,0,", "3,,,"), "does not say whether", mended);

  ImportOptions by_name = wrong;
  by_name.reported = {"attrited"};
  CHECK(mentions(import_trials(replaced(filled_in, "gone", "attrited"), by_name).undermining,
                 "may mark the dropouts"));
  by_name.reported = by_name.dropped = {"gone"};
  check_refused(kSurvey, "both who reported and who dropped out", by_name);
}

TEST_CASE("labels, ids and names are compared in one Unicode form, and with all their digits") {
  const std::string file =
      "treat,outcome,are\u0301a,code\n1,1,Quibdo\u0301,9000000000000001\n0,2,Quibd\u00F3,"
      "9000000000000001\n1,3,Cali,9000000000000002\n0,4,Cali,9000000000000002\n"
      "1,,Quibd\u00F3,9000000000000001\n0,5,Cali,9000000000000002\n";
  for (const char* block : {"ar\u00E9a", "are\u0301a", "code"}) {
    CHECK(import_trials(file, {.blocks = {block}}).design.groups == "2 blocks of 3 units");
  }
  for (const char* filter : {"ar\u00E9a=Quibdo\u0301", "code=9000000000000001"}) {
    CHECK(trial_in(file, {.where = {filter}}).treated.outcomes == Values{1});
  }
  const ImportedData joined = import_trials("id,outcome\nZoe\u0308,1\n1.10,2\n",
                                            "id,treat\nZo\u00EB,1\n1.1,1\n1.10,0\n", {.id = "id"});
  CHECK(joined.outcomes[0].trial.treated.outcomes == Values{1});
  CHECK(joined.outcomes[0].trial.control.outcomes == Values{2});
}

}  // namespace
}  // namespace arate::testing
