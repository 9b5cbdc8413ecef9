#include "import/helpers.h"

namespace arate::testing {
namespace {

std::string with_arms(const std::string& treated, const std::string& control) {
  return replaced(replaced(replaced(kCleanFile, "\n0,", "\n#,"), "\n1,", "\n\"" + treated + "\","),
                  "\n#,", "\n\"" + control + "\",");
}

TEST_CASE("the usual names of the arms need no option") {
  for (const auto& [treated, control] :
       std::vector<std::pair<std::string, std::string>>{{"1.0", "0.0"},
                                                        {"1,00", "0,00"},
                                                        {"TRUE", "FALSE"},
                                                        {"Yes", "No"},
                                                        {"T", "C"},
                                                        {"T", "F"},
                                                        {"treatment", "control"},
                                                        {"Treated", "Untreated"},
                                                        {"Intervention group", "Control group"},
                                                        {"active", "placebo"}}) {
    check_is_clean_trial(with_arms(treated, control));
  }
}

TEST_CASE("other labels are for the user to assign") {
  for (const auto& [treated, control] : std::vector<std::pair<std::string, std::string>>{
           {"1", "2"}, {"2", "1"}, {"A", "B"}, {"Drug", "Control"}, {"placebo", "control"}}) {
    const auto file = with_arms(treated, control);
    CHECK(check_refused(file, "Choose which is the treated arm") ==
          std::vector<std::string>{"treated", "control"});
    check_is_clean_trial(file, {.treated = treated, .control = control});
    check_is_clean_trial(file, {.treated = treated});
    check_is_clean_trial(file, {.control = control});
  }
  check_is_clean_trial(with_arms("0", "1"), {.treated = "0.0"});
  check_is_clean_trial(with_arms("Drug", "null"), {.treated = "drug", .control = "null"});
}

TEST_CASE("spellings of one arm are joined, with a note") {
  const std::string file = "treat,outcome\nYes,2.5\nno,\n yes,\nNO,-4\nYES,7\n";
  check_is_clean_trial(file);
  CHECK(mentions(import_trials(file).notes, "\"Yes\" and \"yes\" are read as the same arm"));
}

TEST_CASE("with more than two arms, the user picks two and the rest are counted") {
  const auto file = with_arms("treatment", "control") + "placebo,5\nplacebo,junk\n";
  check_refused(file, "\"placebo\" (rows 7 and 8)");
  check_refused(file, "Choose which", {.treated = "treatment"});
  const ImportOptions arms{.treated = "Treatment", .control = "Control"};
  check_is_clean_trial(file, arms);
  const auto data = import_trials(file, arms);
  CHECK(data.rows_left_out == 2);
  CHECK(data.treated_label == "treatment");
  CHECK(mentions(data.notes, "neither arm: 2 rows"));
}

TEST_CASE("named arms are found among any number of values") {
  std::string file = "treat,outcome\n";
  for (int arm = 0; arm < 1000; ++arm) file += std::to_string(arm) + ",1\n";
  const auto data = import_trials(file + "900.0,2\n", {.treated = "900", .control = "950"});
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{1, 2});
  CHECK(data.rows_left_out == 998);
}

TEST_CASE("a row with no treatment is an error unless both arms are named") {
  const auto file = std::string(kCleanFile) + ",3\nNA,4\n";
  check_refused(file, "no value in rows 7 and 8");
  check_refused(file, "no value in rows 7 and 8", {.treated = "1"});
  const ImportOptions arms{.treated = "1", .control = "0"};
  check_is_clean_trial(file, arms);
  CHECK(import_trials(file, arms).rows_left_out == 2);
  CHECK(mentions(import_trials(file, arms).warnings, "no treatment: 2 rows"));
}

TEST_CASE("arms that the file does not have are refused") {
  check_refused(kCleanFile, "\"2\" is not a value", {.treated = "2"});
  check_refused(kCleanFile, "are the same", {.treated = "1", .control = "1.0"});
  check_refused("treat,outcome\n1,2\n1,3\n", "has only the value \"1\"");
}

}  // namespace
}  // namespace arate::testing
