// Files written by pandas and haven are read in tests/cli/import-stata.test.js.
#include "arate/import/json.h"
#include "import/dta_builder.h"
#include "import/helpers.h"

namespace arate::testing {
namespace {

const std::vector kReleases = {113, 114, 115, 117, 118, 119};

TEST_CASE("each format and byte order gives each type's extremes and missing values") {
  const std::vector<Values> expected = {
      {100, -127}, {32740, -32767}, {2147483620, -2147483647}, {0.1, -2.5}, {0.1, -2.5}};
  for (const int release : kReleases) {
    for (const bool big_endian : {false, true}) {
      CAPTURE(release);
      CAPTURE(big_endian);
      const auto file = DtaBuilder(release, big_endian).build();
      for (const char* treatment : {"arm", "group"}) {
        const ImportOptions options{.treatment = treatment, .outcomes = {"b", "i", "l", "f", "d"}};
        const auto data = import_trials(file, options);
        for (std::size_t index = 0; index < expected.size(); ++index) {
          const auto& [treated, control] = data.outcomes[index].trial;
          CHECK(treated.size == 3);
          CHECK(treated.outcomes == Values{expected[index][0]});
          CHECK(control.outcomes == Values{expected[index][1]});
          CHECK(control.rows == std::vector{2});
        }
      }
    }
  }
}

TEST_CASE("extended missing values keep their letters") {
  const auto file = DtaBuilder(118, false).build();
  for (const char* name : {"b", "i", "l", "f", "d"}) {
    const auto trial = trial_in(file, {.outcomes = {name}, .levels = {{".a", 1}, {".z", 26}}});
    CHECK(trial.control.outcomes.back() == 1);
    CHECK(trial.treated.outcomes.back() == 26);
    CHECK(trial.treated.reported() == 2);
  }
}

TEST_CASE("arms go by their labels, and can be named by label or by value") {
  const auto file = DtaBuilder(114, false).build();
  CHECK(import_trials(file, {.treatment = "arm"}).treated_label == "Treatment");
  CHECK(trial_in(file, {.treatment = "arm", .treated = "control"}).treated.size == 2);
  CHECK(trial_in(file, {.treatment = "arm", .treated = "1"}).treated.size == 2);
  CHECK(mentions({importing::inspect_to_json(file, {})}, "Assigned arm"));
}

TEST_CASE("a file cut short is refused") {
  for (const int release : kReleases) {
    const auto file = DtaBuilder(release, false).build();
    // Before format 117 nothing marks a file's end, so the labels' 82 bytes can be lost whole.
    for (std::size_t size = 40; size < file.size(); size += 7) {
      if (release >= 117 || size != file.size() - 82)
        check_refused(file.substr(0, size), "damaged");
    }
  }
}

TEST_CASE("formats outside 113 to 119 say how to convert them") {
  check_refused(DtaBuilder(110, false).build(), "saveold");
  check_refused(DtaBuilder(120, false).build(), "saveold");
}

}  // namespace
}  // namespace arate::testing
