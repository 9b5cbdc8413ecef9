// Files written by haven, and by SPSS itself, are read in tests/cli/import-formats.test.js.
#include "arate/import/json.h"
#include "import/helpers.h"
#include "import/sav_builder.h"

namespace arate::testing {
namespace {

TEST_CASE("SPSS files give the same trial in each compression and byte order") {
  for (const int compression : {0, 1, 2}) {
    for (const bool big_endian : {false, true}) {
      for (const int declared_cases : {6, -1}) {
        CAPTURE(compression);
        CAPTURE(big_endian);
        const auto file = SavBuilder(compression, big_endian, declared_cases).build();
        for (const auto& options :
             {ImportOptions{}, ImportOptions{.treatment = "group", .treated = "The treated"}}) {
          const auto& [treated, control] = trial_in(file, options);
          CHECK(treated.size == 3);
          CHECK(control.size == 3);
          CHECK(treated.outcomes == Values{2.5, 7});
          CHECK(control.outcomes == Values{-4});
          CHECK(treated.rows == std::vector{1, 5});
        }
        CHECK(mentions({importing::inspect_to_json({file}, {})}, "Trial arm"));
      }
    }
  }
}

TEST_CASE("user-missing values are counted as a step") {
  const ImportedData data = import_trials(SavBuilder(1, false).build(), {.missing = {"99"}});
  CHECK(data.step_counts.at(0).count == 2);
  CHECK(mentions(data.steps, "-50 (user-missing)"));
  CHECK_FALSE(mentions(data.warnings, "matches no outcome"));
}

TEST_CASE("an SPSS file that is cut short, or miscounts its cases, is refused") {
  for (const int compression : {0, 1, 2}) {
    const auto file = SavBuilder(compression, false).build();
    for (std::size_t size = 4; size < file.size(); ++size) {
      check_refused(file.substr(0, size), "SPSS file is damaged");
    }
    check_refused(SavBuilder(compression, false, 5).build(), "more cases");
    check_refused(SavBuilder(compression, false, 7).build(), "ends too soon");
  }
}

}  // namespace
}  // namespace arate::testing
