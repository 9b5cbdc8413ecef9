// Files written by pandas and haven are read in tests/cli/import.test.js.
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
  CHECK(mentions({importing::inspect_to_json({file}, {})}, "Assigned arm"));
}

TEST_CASE("a code matches the float that it was stored as") {
  const auto file = replaced(DtaBuilder(118, true).build(), "\x3D\xCC\xCC\xCD", "\x4C\xBE\xBC\x20");
  CHECK(mentions(import_trials(file, {.outcomes = {"f"}}).undermining,
                 "\"100000000\" in \"f\" may mean missing"));
  const auto data = import_trials(file, {.outcomes = {"f"}, .missing = {"99999999", "-7"}});
  CHECK(data.outcomes[0].trial.treated.outcomes.empty());
  CHECK(mentions(data.warnings, "\"-7\" matches no outcome"));
  CHECK_FALSE(mentions(data.warnings, "\"99999999\" matches no outcome"));
}

TEST_CASE("before format 113 a byte has one missing value, and the header has fewer fields") {
  using namespace std::string_literals;
  const auto padded = [](std::string text, std::size_t size) {
    text.resize(size);
    return text;
  };
  for (const char release : {102, 103, 104, 105}) {
    CAPTURE(release);
    const std::string file =
        std::string{release, release == 102 ? '\0' : '\2'} + "\1\0\2\0"s +
        padded("\3", release == 102 ? 2 : 4) + padded("", release == 105 ? 50 : 32) + "bb" +
        padded("treat", 9) + padded("outcome", 9) + padded("", 6 + (release == 105 ? 24 : 14)) +
        padded("arms", 18 + 64 + (release == 105 ? 3 : 0)) + "\2\x65\2\x7F\1\x7E" +
        padded("\2\0arms"s, 12) + "\1\0\2\0"s + padded("Control", 8) + padded("Treated", 8);
    const auto& [treated, control] = trial_in(file);
    CHECK(treated.size == 2);
    CHECK(treated.outcomes == Values{101});
    CHECK(control.outcomes == Values{126});
  }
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

TEST_CASE("unknown formats say how to convert them") {
  check_refused(DtaBuilder(116, false).build(), "saveold");
  check_refused(DtaBuilder(120, false).build(), "saveold");
}

}  // namespace
}  // namespace arate::testing
