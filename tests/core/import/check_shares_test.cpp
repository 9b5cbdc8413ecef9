#include "arate/import/check/group_chances.h"
#include "import/remedied.h"

namespace arate::testing {
namespace {

struct Group {
  std::string value;
  int treated;
  int control;
};

SimulatedFile file_of_groups(const std::string& name, const std::vector<Group>& groups) {
  Kinds arms;
  Kinds values;
  for (const auto& [value, treated, control] : groups) {
    arms.insert(arms.end(), treated, "1");
    arms.insert(arms.end(), control, "0");
    values.resize(arms.size(), value);
  }
  SimulatedFile file = bare_file(21, 2, static_cast<int>(arms.size()));
  file["treat"] = arms;
  file.add(name, file.rows(), [&](int row) { return values[row]; });
  return file;
}

/// "doubt", "question" or "nothing".
std::string verdict_on(const std::vector<Group>& groups, const std::string& name = "q7") {
  SimulatedFile file = file_of_groups(name, groups);
  const ImportedData data = imported(file);
  if (data.doubts.empty()) return asks_about(data, name) ? "question" : "nothing";
  CHECK(doubts_about(data) == Kinds{"blocks: " + name});
  file.options.blocks = {name};
  CHECK(doubts_of(file).empty());
  return "doubt";
}

TEST_CASE("blocks with unequal shares are a doubt until they are named") {
  const std::vector<Group> uneven = {{"1", 12, 35}, {"2", 40, 15}, {"3", 20, 22}, {"4", 9, 30},
                                     {"5", 45, 20}, {"6", 14, 41}, {"7", 30, 9},  {"8", 21, 25}};
  CHECK(verdict_on(uneven) == "doubt");
  CHECK(imported(file_of_groups("q7", uneven)).doubts.at(0).evidence.find("from 23% to 77%") !=
        std::string::npos);
  // The share jumps with the number, but no outcome has such equal groups.
  CHECK(verdict_on({{"1", 15, 45}, {"2", 15, 45}, {"3", 45, 15}, {"4", 45, 15}}) == "doubt");
  CHECK(verdict_on({{"north", 30, 90}, {"south", 70, 30}}, "stratum") == "doubt");
}

TEST_CASE("where the contents cannot tell, there is a question and no doubt") {
  const std::vector<Group> two = {{"0", 30, 90}, {"1", 70, 30}};
  CHECK(verdict_on(two) == "question");
  CHECK(verdict_on(two, "hospital") == "question");
  CHECK(verdict_on({{"a", 20, 60}, {"b", 50, 40}, {"c", 60, 20}}) == "question");
  CHECK(verdict_on({{"1", 10, 50}, {"2", 23, 37}, {"3", 37, 23}, {"4", 50, 10}}) == "question");
  SimulatedFile file = file_of_groups("q7", two);
  file.options.assignment = Assignment::individual;
  CHECK(imported(file).warnings == Kinds{});
}

TEST_CASE("what the arm causes is neither blocks nor clusters") {
  CHECK(verdict_on({{"0", 30, 120}, {"1", 90, 2}}) == "nothing");
  CHECK(verdict_on({{"0", 30, 90}, {"1", 70, 30}}, "took_up") == "nothing");
  CHECK(verdict_on({{"1", 3, 17}, {"2", 20, 60}, {"3", 70, 70}, {"4", 65, 25}, {"5", 25, 5}}) ==
        "nothing");
  CHECK(verdict_on({{"0", 0, 90}, {"1", 0, 10}, {"10", 40, 0}, {"20", 60, 0}}) == "nothing");
  CHECK(verdict_on({{"0.1", 0, 40}, {"0.2", 0, 50}, {"5.5", 40, 0}, {"6.5", 50, 0}}) == "nothing");
  CHECK(verdict_on({{"a", 20, 60}, {"b", 60, 20}, {"", 15, 15}}) == "nothing");

  SimulatedFile file = with_mark(bare_file(22), "q7", "stayed", "left");
  for (int row = 0; row < file.rows(); ++row) {
    file["q7"][row] += file["treat"][row];
    if (file["y"][row].empty()) file["q7"][row] += std::to_string(row % 3);
  }
  CHECK(imported(file).warnings == Kinds{});
  CHECK(doubts_of(file).empty());
}

TEST_CASE("clusters are still noticed when some were lost whole, or the treated come first") {
  std::vector<Group> schools;
  schools.reserve(12);
  for (int school = 0; school < 12; ++school)
    schools.push_back({std::to_string(school), school < 6 ? 15 + school : 0, school < 6 ? 0 : 20});
  SimulatedFile file = file_of_groups("q7", schools);
  for (int row = 0; row < file.rows(); ++row)
    file["y"][row] = file["q7"][row] == "3" ? "" : std::to_string(row);
  CHECK(doubts_of(file) == Kinds{"clusters: q7"});
}

TEST_CASE("shares that the named blocks leave unexplained call for further blocks") {
  SimulatedFile file = file_of_groups("cohort", {{"spring", 40, 120}, {"autumn", 120, 40}});
  file.add("half", file.rows(), [](int row) { return row % 2; });
  file.options.blocks = {"half"};
  check_mended(file, "unequal_shares", file);
  // A trait of the named blocks says nothing new.
  const Kinds cohorts = file["cohort"];
  file.add("batch", file.rows(), [&](int row) { return cohorts[row] + std::to_string(row % 2); });
  file.options.blocks = {"batch"};
  CHECK(imported(file).warnings == Kinds{});
}

TEST_CASE("the chance of unequal shares errs high, against every lottery of a small trial") {
  // Three groups of 6, with each unit treated one time in four.
  constexpr int kSize = 6;
  constexpr double kShare = 0.25;
  const std::vector<double> ways = {1, 6, 15, 20, 15, 6, 1};
  std::vector<std::pair<double, double>> bounds_and_masses;
  bounds_and_masses.reserve(343);
  for (int lottery = 0; lottery < 343; ++lottery) {
    std::vector<importing::GroupSplit> groups;
    double mass = 1;
    for (const int treated : {lottery % 7, lottery / 7 % 7, lottery / 49}) {
      groups.push_back({treated, kSize - treated});
      mass *= ways[treated] * std::pow(kShare, treated) * std::pow(1 - kShare, kSize - treated);
    }
    bounds_and_masses.emplace_back(
        std::exp(importing::log_chance_of_unevenness(groups, {kShare, kShare, kShare})), mass);
  }
  std::sort(bounds_and_masses.begin(), bounds_and_masses.end());
  CHECK(bounds_and_masses[0].first < 1e-6);
  double tail = 0;
  for (const auto& [bound, mass] : bounds_and_masses) CHECK((tail += mass) <= bound + 1e-12);
}

TEST_CASE("clean trials with 30 ordinary columns are seldom doubted") {
  Random random(23);
  int doubted = 0;
  for (int round = 0; round < 60; ++round) {
    const int units = round == 0 ? 2000 : round % 3 == 0 ? 400 : round % 3 == 1 ? 120 : 40;
    doubted += doubts_of(any_clean_file(units, random)).empty() ? 0 : 1;
  }
  CHECK(doubted <= 1);
}

}  // namespace
}  // namespace arate::testing
