#include "import/helpers.h"

namespace arate::testing {
namespace {

const std::string kBody = "1,2.5\n0,\n1,\n0,-4\n1,7\n";

TEST_CASE("titles above the header are skipped with a note, and rows keep their numbers") {
  for (const std::string title :
       {"My trial\n\n", "My trial,\n,\n", "Trial of a drug, wave 2\n\n", "Exported,2024-01-05\n\n",
        "# made by a script, on Monday, at noon\n# version 2\n", "Sleep study\nUnits:,5\n",
        "Sleep study, final\nAuthor,Someone\n", "Treatment trial\nOutcome data\n"}) {
    const auto file = title + kCleanFile;
    check_is_clean_trial(file);
    check_is_clean_trial(file, {.treatment = "treat", .outcomes = {"outcome"}});
    CHECK(trial_in(file).treated.rows == std::vector{4, 8});
    CHECK(mentions(import_trials(file).notes, "names are in row 3"));
  }
}

TEST_CASE("a row of data is not mistaken for the header") {
  check_is_clean_trial(
      ",treatment,outcome\nAl,treatment,2.5\nBo,control,\nCy,treatment,\nDi,control,-4\n"
      "Ed,treatment,7\n");
  check_is_clean_trial(
      "name,got,kg\nAl,treatment,,\nBo,control,,\nCy,treatment,2.5,\nDi,control,-4,\n"
      "Ed,treatment,7,\n");
  check_is_clean_trial("treat,2020\n" + kBody);
  const auto words = trial_in(",arm,cured\nAl,treatment,yes\nBo,control,no\nCy,treatment,\n");
  CHECK(words.treated.size == 2);
  CHECK(words.treated.outcomes == Values{1});
}

TEST_CASE("a file with no header loses no row") {
  check_is_clean_trial(kBody);
  CHECK(mentions(import_trials(kBody).warnings, "No row of column names"));
  check_is_clean_trial("S1,T,2.5\nS2,C,\nS3,T,\nS4,C,-4\nS5,T,7\n");
  check_is_clean_trial(kBody, {.treatment = "column 1", .outcomes = {"column2"}, .header_row = 0});
}

TEST_CASE("the header row and the first row of data can be set") {
  const std::string units = "treat,outcome\n(0/1),(kg)\n" + kBody;
  check_refused(units, "\"(0/1)\" (row 2)");
  check_is_clean_trial(units, {.first_data_row = 3});
  check_is_clean_trial("a,b\n1,1\n0,2\n1,3\nu,v\n" + kBody, {.header_row = 5});
  check_refused(kCleanFile, "Row 9 is empty", {.header_row = 9});
  check_refused(kCleanFile, "at least 2", {.first_data_row = 1});
}

TEST_CASE("naming the columns that were guessed does not move the header") {
  for (const std::string heading : {"treat,out\001come,x\n", "treat,y,y\n"}) {
    const std::string file = heading + "1,2,\n0,3,\n1,4,\n0,5,\ntreat,outcome,y (column 2)\n";
    const auto guessed = import_trials(heading + "1,2,\n0,3,\n");
    CHECK(trial_in(file, guessed.options).treated.rows == std::vector{2, 4});
  }
}

TEST_CASE("empty rows and trailing empty columns are not data") {
  const std::string file = "\ntreat,outcome,,\n1,2.5,,\n,,,\n0,,,\n\n1,,,\n0,-4,,\n1,7,,\n,,,\n\n";
  check_is_clean_trial(file);
  CHECK(trial_in(file).treated.rows == std::vector{3, 9});
  CHECK(mentions(import_trials(file).notes, "empty: rows 4 and 6."));
  CHECK(import_trials(file).warnings.empty());
  check_is_clean_trial("treat,outcome\n" + replaced(kBody, "\n", ",\n"));
  check_is_clean_trial("treat,outcome,\n" + kBody);
}

TEST_CASE("the extra header rows of Qualtrics exports are skipped") {
  const std::string names = "StartDate,treat,outcome\n";
  const std::string questions = "Start Date,treat,\"How many,\nin all?\"\n";
  const std::string ids =
      R"("{""ImportId"":""startDate"",""timeZone"":""UTC""}","{""ImportId"":""treat""}",)"
      R"("{""ImportId"":""QID1""}")"
      "\n";
  const std::string body = "a,1,2.5\nb,0,\nc,1,\nd,0,-4\ne,1,7\n";
  const ImportOptions named{.treatment = "treat", .outcomes = {"outcome"}};
  const std::string two_rows = names + questions + body;
  const std::string three_rows = names + questions + ids + body;
  for (const auto& options : {ImportOptions{}, named}) {
    check_is_clean_trial(three_rows, options);
    check_is_clean_trial(two_rows, options);
    check_is_clean_trial("V1,treat,outcome\nResponseID,treat,How many?\n" + body, options);
  }
  const auto data = import_trials(three_rows);
  CHECK(data.outcomes[0].trial.treated.rows == std::vector{4, 8});
  CHECK(mentions(data.notes, "rows 2 and 3, which Qualtrics"));
}

TEST_CASE("R's row names shift no column") {
  const std::string rows = "\"1\",1,2.5\n\"2\",0,NA\n\"3\",1,NA\n\"4\",0,-4\n\"5\",1,7\n";
  check_is_clean_trial("\"\",\"treat\",\"weight\"\n" + rows);
  const std::string write_dataset = "\"treat\",\"weight\"\n" + rows;
  for (const std::string delimiter : {",", "\t", " "}) {
    check_is_clean_trial(replaced(write_dataset, ",", delimiter));
  }
  check_is_clean_trial(replaced(replaced(write_dataset, ",", "\t"), "\"", ""));
}

TEST_CASE("columns are matched regardless of case and spaces, but never by a toss-up") {
  const std::string file = " Study Arm ,Größe (CM)\n" + kBody;
  check_is_clean_trial(file, {.treatment = "studyarm", .outcomes = {"GRÖßE(cm)"}});
  check_is_clean_trial(file, {.treatment = "study_arm"});
  check_refused(file, "The columns are \"Study Arm\" and \"Größe (CM)\".", {.treatment = "arm"});

  const std::string twins = "treat,y,y,Z,z\n1,1,2,3,4\n0,5,6,7,8\n";
  check_refused(twins, R"-("y (column 2)" and "y (column 3)")-", {.outcomes = {"y"}});
  CHECK(trial_in(twins, {.outcomes = {"y (column 3)"}}).control.outcomes == Values{6});
  CHECK(trial_in(twins, {.outcomes = {"z"}}).control.outcomes == Values{8});
  check_refused(kCleanFile, "both the treatment and",
                {.treatment = "treat", .outcomes = {"treat"}});
}

TEST_CASE("columns are guessed by name, then by content, and a doubtful guess says so") {
  const auto named = import_trials("id,female,age,Outcome,Treated\n1,0,30,5,1\n2,1,41,,0\n");
  CHECK(named.options.treatment == "Treated");
  CHECK(named.outcomes[0].name == "Outcome");
  CHECK(named.warnings.empty());

  const auto unnamed = import_trials(
      "id,sex,got,age,bmi\n1,f,placebo,30,21\n2,m,active,41,\n3,f,active,35,25\n4,m,placebo,3,2\n");
  CHECK(unnamed.options.treatment == "got");
  CHECK(unnamed.outcomes[0].name == "bmi");
  CHECK(mentions(unnamed.warnings, "\"bmi\" is only a guess"));

  std::string sorted = "weight,got\n";
  for (int row = 0; row < 9000; ++row)
    sorted += std::to_string(row) + (row < 8000 ? ",0\n" : ",1\n");
  CHECK(trial_in(sorted).treated.size == 1000);
}

TEST_CASE("several outcomes come from one reading, each with its own missing units") {
  const std::string file = "treat;a;b\n1;1.5;\n0;;2,5\n1;3;4\n";
  const auto data = import_trials(file, {.outcomes = {"B", "A"}});
  CHECK(data.options.outcomes == std::vector<std::string>{"b", "a"});
  CHECK(data.outcomes[0].trial.control.outcomes == Values{2.5});
  CHECK(data.outcomes[0].trial.treated.rows == std::vector{4});
  CHECK(data.outcomes[1].trial.treated.outcomes == Values{1.5, 3});
  CHECK(data.outcomes[1].trial.control.size == 1);
  check_refused(file, "twice", {.outcomes = {"a", "A"}});
}

TEST_CASE("signs of another design are warned of") {
  const auto warnings_of = [](const std::string& name, const std::string& second) {
    return import_trials("treat,outcome," + name + "\n1,2,7\n0,," + second + "\n").warnings;
  };
  for (const std::string name : {"id", "Subject ID", "participant", "ResponseId", "patient_no"}) {
    CHECK(mentions(warnings_of(name, "7"), "same value in rows 2 and 3"));
    CHECK(warnings_of(name, "8").empty());
  }
  for (const std::string name : {"block", "Stratum", "rand_strata", "clusterid", "schoolID"}) {
    CHECK(mentions(warnings_of(name, "8"), "blocks, strata or clusters"));
  }
  for (const std::string name : {"paid", "blocked", "household size", "strategy"}) {
    CHECK(warnings_of(name, "7").empty());
  }
  CHECK(mentions(import_trials("treat,outcome\n1,2\n0,3\n").warnings,
                 "Are the dropouts in this file?"));
}

}  // namespace
}  // namespace arate::testing
