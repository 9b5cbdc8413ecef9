#include "arate/import/shape/cell_meaning.h"
#include "import/helpers.h"

namespace arate::testing {
namespace {

constexpr const char* kRoster = "id,treat\n007,1\n008,1\nAB 1,0\nAB 2,0\n";

std::string refusal(const std::string& file, const std::string& roster,
                    const ImportOptions& options = {}) {
  try {
    import_trials(file, roster, options);
  } catch (const ImportError& error) {
    return error.what();
  }
  return "accepted";
}

#define CHECK_REFUSAL(part, ...) \
  CHECK_MESSAGE(mentions({refusal(__VA_ARGS__)}, part), refusal(__VA_ARGS__))

TEST_CASE("a unit of the roster with no row of data is a dropout, and is counted") {
  const ImportedData data = import_trials("id,outcome\nab2,3\n7,5\n", kRoster, {});
  const auto& [treated, control] = data.outcomes.at(0).trial;
  CHECK(std::vector{treated.size, control.size} == std::vector{2, 2});
  CHECK(treated.outcomes == Values{5});
  CHECK(treated.rows == std::vector{3});
  CHECK(control.outcomes == Values{3});
  const StepCounts& step = data.step_counts.at(0);
  CHECK(std::vector{step.before, step.after, step.count} == std::vector{2, 4, 2});
  // Saved options must not give a result from the data alone.
  check_refused("id,outcome,treat\nab2,3,0\n7,5,1\n", "need a roster", data.options);
}

TEST_CASE("ids match as they are typed, but never through their value as a number") {
  using importing::loose_id;
  for (const char* seven : {"007", "7.0", "7,00", "'07", "0 7"}) CHECK(loose_id(seven) == "7");
  CHECK(loose_id("CH 002") == loose_id("ch2"));
  CHECK(loose_id("000") == "0");
  for (const auto& [one, other] : {std::pair{"1.10", "1.1"},
                                   {"1.01", "1.1"},
                                   {"1.000", "1"},
                                   {"100", "1"},
                                   {"101", "11"},
                                   {"1e3", "1000"},
                                   {"12345678901234567890", "12345678901234567891"}}) {
    CHECK(loose_id(one) != loose_id(other));
  }
}

TEST_CASE("an unknown, repeated, blank or ambiguous id is refused, with its row") {
  CHECK_REFUSAL(R"(not in the roster: "9" in row 3)", "id,outcome\n7,1\n9,2\n", kRoster);
  CHECK_REFUSAL(R"("07" in row 3 repeats row 2)", "id,outcome\n7,1\n07,2\n", kRoster);
  CHECK_REFUSAL("a blank in row 3", "id,outcome\n7,1\n,2\n", kRoster);
  const std::string roster = kRoster;
  CHECK_REFUSAL(R"(In the roster: The id column "id" must have each id once, but "007" in row 6)",
                "id,outcome\n7,1\n", roster + "007,0\n");
  CHECK_REFUSAL("either of two", "id,outcome\n7,1\n", roster + "07,0\n0007,0\n");
  const ImportedData data = import_trials("id,outcome\n07,1\n", roster + "07,0\n", {});
  CHECK(data.outcomes[0].trial.control.outcomes == Values{1});
  CHECK(mentions(data.warnings, "differ only in case"));
}

TEST_CASE("the arms come from the roster and the outcome from the data") {
  // Otherwise the dropouts would be left out as having no arm.
  const ImportOptions named{.treatment = "arm", .treated = "1", .control = "0"};
  CHECK_REFUSAL("must be in the roster", "id,arm,outcome\n7,1,1\nab1,0,2\n", kRoster, named);
  CHECK_REFUSAL(R"("1" in roster row 2 but "0" in the data's row 2)", "id,treat,outcome\n7,0,1\n",
                kRoster);
  CHECK_REFUSAL("has no value in roster row 3", "id,outcome\n8,1\n",
                replaced(kRoster, "008,1", "008,"));

  const std::string with_scores = "id,treat,score\n1,1,10\n2,1,20\n3,0,30\n";
  const auto data = import_trials("id,score\n1,11\n3,33\n", with_scores, {});
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{11});
  CHECK_REFUSAL("must be in the data file", "id,y\n1,11\n", with_scores, {.outcomes = {"score"}});
}

TEST_CASE("the roster's id may have another name") {
  const std::string file = "pupil,outcome\n7,1\n";
  CHECK_REFUSAL(R"(In the roster: The id column "pupil" is not in the file)", file, kRoster,
                {.id = "pupil"});
  const auto data = import_trials(file, kRoster, {.id = "pupil", .roster_id = "ID"});
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{1});
}

TEST_CASE("when hardly anyone is missing, the file is asked whether it has the dropouts") {
  std::string file = "treat,outcome\n1,\n";
  for (int row = 0; row < 40; ++row) file += "1,2\n0,3\n";
  CHECK(mentions(import_trials(file).warnings, "Are the dropouts in this file?"));
  CHECK_FALSE(mentions(import_trials(file + "0,\n0,\n").warnings, "Are the dropouts"));
}

}  // namespace
}  // namespace arate::testing
