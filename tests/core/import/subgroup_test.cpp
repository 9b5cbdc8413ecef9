#include "import/helpers.h"

namespace arate::testing {
namespace {

// Each treated unit has a control just like it.
std::string file_of(const std::vector<std::string>& cells, const std::string& name = "x") {
  std::string file = "treat;outcome;" + name + '\n';
  for (std::size_t index = 0; index < cells.size(); ++index) {
    for (const char* arm : {"1;", "0;"})
      file += arm + std::to_string(index) + ';' + cells[index] + '\n';
  }
  return file;
}

/// The indices of the cells that pass.
Values passing(const std::vector<std::string>& cells, const std::vector<std::string>& where) {
  return trial_in(file_of(cells), {.where = where}).treated.outcomes;
}

TEST_CASE("each comparison keeps its rows") {
  const std::vector<std::string> ages = {"9", "10", "10.0", "100"};
  CHECK(passing(ages, {"x=10"}) == Values{1, 2});
  CHECK(passing(ages, {"X == 10"}) == Values{1, 2});
  CHECK(passing(ages, {"x!=10"}) == Values{0, 3});
  CHECK(passing(ages, {"x<10"}) == Values{0});
  CHECK(passing(ages, {"x<=10"}) == Values{0, 1, 2});
  CHECK(passing(ages, {"x>10"}) == Values{3});
  CHECK(passing(ages, {"x>=10"}) == Values{1, 2, 3});
  CHECK(passing(ages, {"x>9", "x<100"}) == Values{1, 2});
  CHECK(passing({"1,5", "2,5"}, {"x<2.25"}) == Values{0});
  CHECK(passing({"2023-12-31", "2024-01-01T09:00", "2024-01-02"}, {"x<=2024-01-01"}) ==
        Values{0, 1});
  CHECK(passing({"North", "south", "East"}, {"x=north", "x='South'"}) == Values{0, 1});
  CHECK(passing({"<5", "5+"}, {"x=<5"}) == Values{0});
  CHECK(trial_in(file_of({"no", "yes"}, "age>=65"), {.where = {"age>=65=yes"}}).treated.outcomes ==
        Values{1});
}

TEST_CASE("a filter is counted, and warns that its column must predate treatment") {
  const ImportedData data = import_trials(file_of({"1", "2", "3"}), {.where = {"x>1"}});
  const StepCounts& step = data.step_counts.at(0);
  CHECK(std::vector{step.before, step.after, step.count} == std::vector{6, 4, 2});
  CHECK(mentions(data.steps, R"("x" is above 1)"));
  CHECK(mentions(data.warnings, "before treatment"));
  CHECK(mentions(import_trials(file_of({"-99", "30"}), {.where = {"x<40"}}).warnings, "not known"));
}

TEST_CASE("blanks stop a filter until the user says what they mean") {
  const std::string file = file_of({"1", "NA", "3"});
  for (const char* where : {"x=1", "x!=3", "x<2"}) {
    check_refused(file, "blank for 2 units (rows 4 and 5)", {.where = {where}});
    CHECK(trial_in(file, {.where = {where}, .keep_blank = {"x"}}).treated.outcomes == Values{0, 1});
    const ImportedData data = import_trials(file, {.where = {where}, .drop_blank = {"x"}});
    CHECK(data.outcomes[0].trial.treated.outcomes == Values{0});
    CHECK(data.step_counts.at(1).count == 2);
    CHECK(data.step_counts.at(1).after == 2);
  }
  check_refused(file, "both kept and dropped",
                {.where = {"x=1"}, .keep_blank = {"x"}, .drop_blank = {"x"}});
  // A row that another filter rules out raises no question.
  CHECK(trial_in("treat,outcome,x,z\n1,1,1,1\n0,2,1,1\n0,3,,2\n", {.where = {"x=1", "z=1"}})
            .control.size == 1);
}

TEST_CASE("a filter that cannot mean what it says is refused") {
  const std::string file = file_of({"North", "South"}, "site");
  check_refused(file, "must be a column, then", {.where = {"site"}});
  check_refused(file, "must be a column, then", {.where = {"site="}});
  check_refused(file, R"(Did you mean "site"?)", {.where = {"stie=North"}});
  check_refused(file, R"(Did you mean "North")", {.where = {"site!=Nort"}});
  check_refused(file, "needs a number", {.where = {"site<3"}});
  check_refused(file, "No unit passes", {.where = {"site=North", "site!=North"}});
  check_refused(file, "an outcome", {.where = {"outcome>0"}});
  check_refused(file_of({"900", "1100"}), "thousands", {.where = {"x<1,000"}});
}

TEST_CASE("arms can be pooled") {
  const std::string file = "arm,outcome\na,1\nb,2\nc,3\nd,4\n";
  ImportOptions options{.treated = "a", .control = "d", .also_treated = {"B"}};
  const ImportedData data = import_trials(file, options);
  CHECK(data.outcomes[0].trial.treated.outcomes == Values{1, 2});
  CHECK(data.outcomes[0].trial.control.outcomes == Values{4});
  CHECK(data.treated_label == "a + b");
  CHECK(data.rows_left_out == 1);
  options.also_control = {"b"};
  check_refused(file, "are the same", options);
  options.also_control = {"e"};
  check_refused(file, "is not a value", options);
}

}  // namespace
}  // namespace arate::testing
