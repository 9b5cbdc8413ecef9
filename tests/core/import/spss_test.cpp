// Files written by haven, and by SPSS itself, are read in tests/cli/import-formats.test.js.
#include "arate/import/json.h"
#include "arate/import/read/dataset.h"
#include "import/helpers.h"
#include "import/opened.h"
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

TEST_CASE("filler after the declared cases is no case") {
  for (const int compression : {0, 1}) {
    for (const char filler : {'\0', ' ', '\x1A'}) {
      for (const std::size_t size : {1, 32, 131}) {
        const auto file = SavBuilder(compression, false).build() + std::string(size, filler);
        const ImportedData data = import_trials(file);
        CHECK(data.outcomes[0].trial.treated.size + data.outcomes[0].trial.control.size == 6);
        CHECK(data.rows_left_out == 0);
        CHECK(mentions(data.notes, "padding") == (size > 1));
      }
    }
  }
}

TEST_CASE("names, labels and strings are read in the encoding that the file declares") {
  struct Example {
    std::string name;
    int code_page;
    std::string bytes;
    std::string text;
  };
  for (const auto& example : std::vector<Example>{{"windows-1250", 1250, "L\xE9\xE8", "Léč"},
                                                  {"windows-1251", 1251, "\xE3\xF0\xF3", "гру"},
                                                  {"windows-1255", 1255, "\xE0\xE1", "אב"},
                                                  {"ISO-8859-7", 28597, "\xE1\xE2", "αβ"},
                                                  {"windows-932", 932, "\x8E\xA1\x97\xC3", "治療"},
                                                  {"GBK", 936, "\xD6\xCE\xC1\xC6", "治疗"},
                                                  {"UTF-8", 65001, "e\u0301", "é"},
                                                  {"UTF-8", 2, "caf\xE9", "café"},
                                                  {"windows-1252", 1252, "é", "é"}}) {
    for (const std::string& name : {example.name, std::string()}) {
      CAPTURE(example.name);
      const auto file = SavBuilder(1, name.empty())
                            .build({.treated_label = example.bytes,
                                    .outcome_name = example.bytes,
                                    .treated_group = example.bytes,
                                    .encoding = name,
                                    .code_page = example.code_page});
      for (const char* treatment : {"arm", "group"}) {
        const auto data = import_trials(
            file, {.treatment = treatment, .outcomes = {example.text}, .treated = example.text});
        CHECK(data.treated_label == example.text);
        CHECK(data.outcomes[0].name == example.text);
        CHECK_FALSE(mentions(data.warnings, "encoding"));
      }
    }
  }
  const auto data = import_trials(SavBuilder(1, false).build({.encoding = "x-unheard-of"}));
  CHECK(mentions(data.warnings, "declares the encoding \"x-unheard-of\""));
}

ImportedData by_group(const SavContent& content) {
  return import_trials(SavBuilder(1, false).build(content),
                       {.treatment = "group", .control = content.control_group});
}

TEST_CASE("a label or a missing value that is wider than its variable belongs to no case") {
  const auto data = by_group({.group_width = 1,
                              .treated_group = "A",
                              .control_group = "P",
                              .group_labels = {{"A", "Active"}, {"AP", "Placebo then active"}},
                              .missing_group = "PX"});
  CHECK(data.treated_label == "Active");
  CHECK(data.control_label == "P");
}

TEST_CASE("a string that fills its field is cut between characters") {
  CHECK(by_group({.group_width = 5, .treated_group = "ééé", .control_group = "P"}).treated_label ==
        "éé…");
  const std::string start(254, 'a');
  const std::string file =
      SavBuilder(0, false).build({.group_width = 255, .treated_group = start + "é"});
  CHECK(cells_in(file, 1).at(0) == start + "…");
}

TEST_CASE("a file's weight is a doubt until it is named") {
  const std::string file = SavBuilder(1, false).build({.weight = 1});
  const auto doubts = [](const std::string& bytes, const ImportOptions& options) {
    importing::FileFormat format;
    importing::Messages messages;
    importing::open_dataset(bytes, options, format, messages);
    return messages.doubts;
  };
  const ImportedData data = import_trials(file);
  CHECK(mentions(data.undermining, "weight, \"arm\""));
  CHECK(mentions(data.warnings, "6 cases count as 9."));
  const auto remedy = doubts(file, {.weight = "outcome"}).at(0).remedy.value_or(DataRemedy{});
  CHECK(remedy.options.at(0).name == "weight");
  CHECK(doubts(file, {.weight = std::get<std::string>(remedy.options.at(0).value)}).empty());
  CHECK(doubts(file, {.weight = "ARM"}).empty());
  CHECK(doubts(SavBuilder(1, false).build(), {}).empty());
}

}  // namespace
}  // namespace arate::testing
