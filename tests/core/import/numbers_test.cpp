#include <random>

#include "import/helpers.h"

namespace arate::testing {
namespace {

using Names = std::vector<std::string>;

TEST_CASE("numbers are read in each convention") {
  CHECK(values_of({"0,9", "-1,25", ",5", "3"}) == Values{0.9, -1.25, 0.5, 3});
  CHECK(values_of({"1,234.5", "1,234", "12,34,567"}) == Values{1234.5, 1234, 1234567});
  CHECK(values_of({"1.234,5", "1.234", "1,234"}) == Values{1234.5, 1234, 1.234});
  CHECK(values_of({"1 234,5", "1\u00A0234", "1\u202F234\u202F567"}) ==
        Values{1234.5, 1234, 1234567});
  CHECK(values_of({"1'234.5", "1’234"}) == Values{1234.5, 1234});
  CHECK(values_of({"1e3", "1.5E-2", "+.5", "5.", "007"}) == Values{1000, 0.015, 0.5, 5, 7});
  CHECK(values_of({"1,234E+03", "2e\u22121"}) == Values{1234, 0.2});
  CHECK(values_of({"\u22123.5", "\u20132", "(1,200.50)"}) == Values{-3.5, -2, -1200.5});
  CHECK(values_of({"$1,200.50", "-$3", "$-4", "$ (5)", "($6)", "7"}) ==
        Values{1200.5, -3, -4, -5, -6, 7});
  CHECK(values_of({"1.200,50 €", "-3\u00A0€"}) == Values{1200.5, -3});
  CHECK(values_of({"7%", "12.5 %", "-100%", "0"}) == Values{0.07, 0.125, -1, 0});
}

TEST_CASE("any amount survives being formatted by any locale") {
  std::mt19937 random(4);
  for (const auto& [separator, mark] : std::vector<std::pair<std::string, std::string>>{
           {",", "."}, {".", ","}, {" ", ","}, {"'", "."}, {"", ","}}) {
    Names cells;
    Values amounts;
    for (int count = 0; count < 300; ++count) {
      const unsigned cents = random() >> (random() % 30);
      std::string whole = std::to_string(cents / 100);
      for (int at = static_cast<int>(whole.size()) - 3; at > 0; at -= 3)
        whole.insert(at, separator);
      cells.push_back(whole + mark + std::to_string(100 + cents % 100).substr(1));
      amounts.push_back(cents / 100.0);
    }
    CHECK(values_of(cells) == amounts);
  }
}

TEST_CASE("text that only resembles a number is refused") {
  for (const std::string cell :
       {"1,23,4", "1.2.3", "12 34", "1234,567.8", "0,123.4",    "1,234 567", "12kg",
        "1e",     "--1",   "1-2",   "<5",         "2024-01-05", "1/2",       "0x10",
        "Inf",    "-inf",  "1e999", "$",          "-",          "$5%",       "#DIV/0!"}) {
    check_refused(file_with({"1.5", cell}), "not a number in row 3: \"" + cell);
  }
  check_refused(file_with({"1e200"}), "too large");
}

TEST_CASE("a column keeps to one convention") {
  check_refused(file_with({"1.5", "2.5", "3,5"}), "\"3,5\" in row 4");
  check_refused(file_with({"0,9"}), "\"0,9\" in row 2", {.decimal = DecimalMark::point});
  check_refused(file_with({"12%", "15", "20%"}), "mixes units");
  check_refused(file_with({"$12", "15 €"}), "mixes units");
}

TEST_CASE("an ambiguous mark is asked about, not guessed") {
  for (const char delimiter : {',', ';', '\t'}) {
    const auto file = file_with({"1,234", "56"}, delimiter);
    CHECK(check_refused(file, "\"1,234\" (row 2) is 1234 if") == Names{"decimal"});
    CHECK(trial_in(file, {.decimal = DecimalMark::point}).treated.outcomes == Values{1234, 56});
    CHECK(trial_in(file, {.decimal = DecimalMark::comma}).treated.outcomes == Values{1.234, 56});
  }
  CHECK(values_of({"1,234", "0,567"}) == Values{1.234, 0.567});
  CHECK(values_of({"1,234", "1,234,567"}) == Values{1234, 1234567});
}

TEST_CASE("values like 1.234 are decimals only where the file bears that out") {
  CHECK(values_of({"1.234", "56"}) == Values{1.234, 56});
  check_refused(file_with({"1.234", "56"}, ';'), "Choose the decimal mark");
  check_refused(file_with({"1.234", "56"}, '\t'), "Choose the decimal mark");
  check_refused("treat,outcome,x\n1,1.234,\"0,5\"\n0,56,1\n", "Choose the decimal mark");
  CHECK(trial_in("treat\toutcome\tx\n1\t1.234\t0.5\n0\t56\t1\n").treated.outcomes == Values{1.234});
}

TEST_CASE("every marker of a missing value leaves the unit in its arm, without an outcome") {
  Names cells = {"",     " ",    "NA", "na",   "N/A",  "n/a",  "NaN",   "NAN",
                 "NULL", "null", ".",  "#N/A", "#n/a", "<NA>", "#NULL!"};
  for (char letter = 'a'; letter <= 'z'; ++letter) {
    cells.push_back({'.', letter});
    cells.push_back({'.', static_cast<char>(letter - 'a' + 'A')});
  }
  cells.emplace_back("0");
  const Trial trial = trial_in(file_with(cells));
  CHECK(trial.treated.size == static_cast<int>(cells.size()));
  CHECK(trial.treated.outcomes == Values{0});
}

TEST_CASE("missing codes apply to outcomes alone, however the file spells them") {
  CHECK(values_of({"-99", "-99.0", "\u221299", "Refused", "99"}, {.missing = {"-99", "REFUSED"}}) ==
        Values{99});
  CHECK(values_of({"-9.999,00 €", "2,5"}, {.missing = {"-9999"}}) == Values{2.5});
  CHECK(values_of({"-99.9", "2,5"}, {.missing = {"-99.9"}}) == Values{2.5});
  const Trial zeros = trial_in("treat,outcome\n1,0\n0,0\n0,3\n", {.missing = {"0"}});
  CHECK(zeros.control.size == 2);
  CHECK(zeros.control.outcomes == Values{3});
}

TEST_CASE("likely missing codes are warned of and never assumed") {
  const auto warns = [](const Names& cells) {
    const auto data = import_trials(file_with(cells));
    CHECK(data.outcomes[0].trial.treated.reported() == static_cast<int>(cells.size()));
    return mentions(data.warnings, "missing code");
  };
  CHECK(warns({"3", "-99"}));
  CHECK(warns({"3", "999"}));
  CHECK(warns({"5000", "999"}));
  CHECK(warns({"1", "5", "9"}));
  CHECK(warns({"20", "99"}));
  CHECK(warns({"0", "0", "30", "41", "44", "47", "52", "64"}));
  CHECK_FALSE(warns({"0", "0", "1", "1"}));
  CHECK_FALSE(warns({"0", "25", "50", "75", "100"}));
  CHECK_FALSE(warns({"0", "0", "1", "2", "3", "4"}));
  CHECK_FALSE(warns({"0", "0", "45", "3200", "9100", "25000"}));
  CHECK_FALSE(warns({"0", "-31", "47", "52", "64"}));
  CHECK_FALSE(warns({"85", "99", "100"}));
  CHECK_FALSE(warns({"-3", "-1", "9", "8"}));
}

TEST_CASE("outcomes may be answers, or text that the user gives numbers to") {
  CHECK(values_of({"Yes", "no", "TRUE", "false", "1"}) == Values{1, 0, 1, 0, 1});
  CHECK(values_of({"Y", "N", "WAHR", "FALSCH"}) == Values{1, 0, 1, 0});
  CHECK(check_refused(file_with({"low", "high", "Low"}), "\"low\" (rows 2 and 4)") ==
        Names{"levels", "missing"});
  CHECK(values_of({"low", "Very high", "LOW"}, {.levels = {{"low", 1}, {"very high", 4}}}) ==
        Values{1, 4, 1});
  CHECK(values_of({"1", "2"}, {.levels = {{"2", 0}}}) == Values{1, 0});
  CHECK(values_of({"yes", "maybe", "no"}, {.levels = {{"maybe", 0.5}}}) == Values{1, 0.5, 0});
  check_refused(file_with({"3.5", "no"}), "\"no\" (row 3)");
  check_refused(file_with({"A", "F"}), "\"F\" (row 3)", {.levels = {{"A", 1}}});
  check_refused(file_with({"None", "1"}), "\"None\"");
  check_refused(kCleanFile, "blank outcome is missing", {.levels = {{" ", 0}}});
  check_refused(kCleanFile, "one finite number", {.levels = {{"a", 0}, {"A", 1}}});
}

TEST_CASE("a reported column overrules an outcome, but cannot supply one") {
  const std::string file = "treat,outcome,r\n1,2.5,1\n0,0,0\n1,junk,no\n0,-4,TRUE\n1,7,1.0\n";
  check_is_clean_trial(file, {.reported = {"R"}});
  CHECK(mentions(import_trials(file, {.reported = {"r"}}).notes, "Ignored 2 values"));
  check_is_clean_trial(replaced(file, "0,0,0", "0,,"), {.reported = {"r"}});
  check_refused(replaced(file, "2.5", "NA"), "is missing, in row 2", {.reported = {"r"}});
  check_refused(file, "is missing, in row 5", {.reported = {"r"}, .missing = {"-4"}});
  check_refused(replaced(file, "2.5,1", "2.5,"), "reported in row 2", {.reported = {"r"}});
  check_refused(replaced(file, "2.5,1", "2.5,2"), "reported in row 2", {.reported = {"r"}});
}

TEST_CASE("a reported column serves all the outcomes, or each has its own") {
  const auto reporters = [](const Names& reported) {
    const auto data = import_trials("treat,a,b,r,s\n1,1,2,0,1\n0,3,4,1,1\n",
                                    {.outcomes = {"a", "b"}, .reported = reported});
    return std::vector{data.outcomes[0].trial.treated.reported(),
                       data.outcomes[1].trial.treated.reported()};
  };
  CHECK(reporters({"r"}) == std::vector{0, 0});
  CHECK(reporters({"r", "s"}) == std::vector{0, 1});
  CHECK(reporters({"", "r"}) == std::vector{1, 0});
  CHECK_THROWS_AS(reporters({"r", "s", "r"}), ImportError);
}

}  // namespace
}  // namespace arate::testing
