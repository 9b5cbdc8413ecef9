#include "arate/import/comparisons.h"

#include <random>

#include "arate/analysis/packing.h"
#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

using importing::import_comparisons;
using importing::ImportedComparison;

/// 144 pupils in 36 classes, in 4 sites that each have 3 classes of each of three arms.
std::string school_trial(bool is_long) {
  std::mt19937 random(7);
  std::string file =
      is_long ? "pupil,class,site,sex,arm,visit,y,z\n" : "pupil,class,site,sex,arm,y,z\n";
  const Texts arms = {"Control", "Books", "Tutor"};
  const Texts visits =
      is_long ? Texts{"Week 10,", "Screening,", "Baseline,", "Week 2,"} : Texts{""};
  const auto value = [&] { return random() % 6 == 0 ? "" : std::to_string(random() % 40); };
  for (int pupil = 0; pupil < 144; ++pupil) {
    const int group = pupil / 4;
    for (const std::string& visit : visits) {
      if (visit.starts_with("Week") && random() % 8 == 0) continue;
      for (const int number : {pupil, group, group / 9})
        file.append(std::to_string(number)).append(",");
      file.append(pupil % 2 == 0 ? "m," : "f,").append(arms[group % 3]).append(",").append(visit);
      file.append(value()).append(",").append(value()).append("\n");
    }
  }
  return file;
}

void check_equals_own_run(const std::string& file, const ImportedComparison& comparison,
                          const ImportOptions& own) {
  REQUIRE(comparison.data);
  CHECK((pack(*comparison.data) == pack(import_trials(file, own))));
  CHECK((pack(*comparison.data) == pack(import_trials(file, comparison.options))));
}

TEST_CASE("each comparison equals its own run, in wide and long data with blocks and clusters") {
  for (const bool is_long : {false, true}) {
    const std::string file = school_trial(is_long);
    ImportOptions own{.treatment = "arm",
                      .outcomes = {"y", "z"},
                      .control = "Control",
                      .blocks = {"site"},
                      .cluster = "class"};
    if (is_long) {
      own.id = "pupil";
      own.time = "visit";
      own.baseline_at = "Baseline";
    }
    ImportOptions all = own;
    all.control.reset();
    all.each_arm = true;
    all.each_time = is_long;
    all.by = "sex";
    const auto found = import_comparisons({file}, all);
    REQUIRE(found.list.size() == (is_long ? 8 : 4));
    CHECK(mentions(found.warnings, "\"Screening\"") == is_long);
    auto next = found.list.begin();
    for (const std::string sex : {"f", "m"}) {
      for (const std::string& time : is_long ? Texts{"Week 2", "Week 10"} : Texts{""}) {
        for (const char* arm : {"Books", "Tutor"}) {
          own.where = {"sex=" + sex};
          own.treated = arm;
          if (is_long) own.at = time;
          CHECK(next->arm == arm);
          CHECK(next->time == own.at);
          CHECK(next->subgroup == "sex = " + sex);
          check_equals_own_run(file, *next++, own);
        }
      }
    }
    CHECK((pack(import_comparisons({file}, found.options).list.back().data->outcomes) ==
           pack(found.list.back().data->outcomes)));
    CHECK(inspect(file, all)["comparisons"]["count"] == 2 * found.list.size());
    CHECK(inspect(file, all)["problems"].empty());
  }
}

TEST_CASE("each comparison with a roster equals its own run") {
  const std::string data = "id,y\n1,4\n\n2,5\n3,6\n5,2\n";
  const std::string roster = "id,arm\n1,a\n2,b\n3,placebo\n4,a\n5,placebo\n";
  const auto found = import_comparisons({data, roster}, {.id = "id", .each_arm = true});
  REQUIRE(found.list.size() == 2);
  for (const ImportedComparison& one : found.list)
    CHECK((pack(*one.data) == pack(import_trials(data, roster, one.options))));
}

constexpr const char* kThreeArms =
    "arm,y,z,site\nc,1,2,N\nc,2,,N\nc,3,1,S\na,4,oops,N\na,,3,S\nb,5,4,N\nb,6,,N\n";

TEST_CASE("a fault in one comparison or outcome does not stop the others") {
  const ImportOptions options{.outcomes = {"y", "z"}, .each_arm = true, .by = "site"};
  const auto list = import_comparisons({kThreeArms}, options).list;
  REQUIRE(list.size() == 5);
  CHECK(list[0].data->outcomes.size() == 1);
  CHECK(list[1].outcomes == Texts{"z"});
  check_refused(kThreeArms, list[1].error->what(), list[1].options);
  CHECK(list[2].data->outcomes.size() == 2);
  CHECK(list[4].outcomes == Texts{"y", "z"});
  CHECK(mentions({list[4].error->what()}, "\"b\" is not a value"));
  CHECK(inspect(kThreeArms, options)["problems"].empty());
}

std::string refusal(const std::string& file, const ImportOptions& options) {
  try {
    import_comparisons({file}, options);
  } catch (const InputError& error) {
    CHECK_FALSE(inspect(file, options)["problems"].empty());
    return error.what();
  }
  return "accepted";
}

TEST_CASE("a fault of every comparison is one error") {
  const auto check = [](const std::string& file, const ImportOptions& options, const char* part) {
    const std::string message = refusal(file, options);
    CHECK_MESSAGE(mentions({message}, part), message);
  };
  check(kThreeArms, {.outcomes = {"y", "w"}, .each_arm = true}, "\"w\" is not in the file");
  check(replaced(kThreeArms, "c,1,2", "c,1,x"), {.outcomes = {"y", "z"}, .each_arm = true},
        "not a number");
  check(replaced(kThreeArms, "c,", "d,"), {.each_arm = true}, "Choose the control arm");
  check(kThreeArms, {.treatment = "arm", .each_arm = true, .by = "arm"}, "holds the treatment");
  check(kThreeArms, {.outcomes = {"y"}, .each_arm = true, .by = "y"}, "holds an outcome");
  check(kThreeArms, {.each_time = true}, "which time");
  check_refused(kThreeArms, "ask for several", {.each_arm = true});

  std::string wide = "treat,y,z,site\n";
  for (int site = 0; site < 251; ++site) {
    for (const char* start : {"0,1,1,", "1,2,2,"})
      wide.append(start).append(std::to_string(site)).append("\n");
  }
  check(wide, {.outcomes = {"y", "z"}, .by = "site"}, "more than 500");
  CHECK(inspect(wide, {.outcomes = {"y", "z"},
                       .where = {"site<250"},
                       .by = "site"})["comparisons"]["count"] == 500);
}

TEST_CASE("blanks in the subgroups' column need an answer, and other filters on it still hold") {
  const std::string file = "treat,y,age\n1,1,=5\n0,2,=5\n1,3,<5\n0,4,<5\n1,,\n1,7,old\n0,8,old\n";
  ImportOptions options{.where = {"age==<5", "age=\"=5\""}, .by = "age"};
  CHECK(mentions({refusal(file, options)}, "is blank for 1 unit"));
  options.drop_blank = {"age"};
  const auto list = import_comparisons({file}, options).list;
  REQUIRE(list.size() == 2);
  CHECK(list[0].data->outcomes[0].trial.treated.outcomes == Values{3});
  CHECK(list[1].data->outcomes[0].trial.treated.outcomes == Values{1});
  CHECK(mentions(list[1].data->steps, "Left out for being blank"));
}

}  // namespace
}  // namespace arate::testing
