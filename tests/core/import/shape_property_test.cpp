// Random trials, written tidily and in the shapes that trials keep, must be read alike.
#include <algorithm>
#include <functional>
#include <random>

#include "import/helpers.h"

namespace arate::testing {
namespace {

using Row = std::vector<std::string>;
using std::to_string;

struct Person {
  int id, arm, block, age, before;
  /// Negative for a dropout.
  int after;
};

class RandomTrial {
 public:
  explicit RandomTrial(int seed) : random_(seed) {
    const int size = 48 + below(40);
    for (int id = 1; id <= size; ++id) {
      // The first 24 give every block, arm and subgroup below a reporter.
      const bool fixed = id <= 24;
      people.push_back({id, fixed ? id % 4 : below(4), fixed ? id / 4 % 2 : below(2),
                        fixed ? 40 : 20 + below(40), below(100),
                        !fixed && below(3) == 0 ? -1 : below(100)});
    }
  }

  int below(int limit) { return static_cast<int>(random_() % limit); }

  /// One row for each person that is `kept`, with arms 0 and 1 as control.
  std::string tidy(const std::function<bool(const Person&)>& kept) const {
    std::string file = "arm,block,age,before,score\n";
    for (const Person& p : people) {
      if (!kept(p)) continue;
      file += line({to_string(p.arm / 2), to_string(p.block), to_string(p.age), to_string(p.before),
                    p.after < 0 ? "" : to_string(p.after)});
    }
    return file;
  }

  /// In any order, with each trait in some of a person's rows, and a middle round to mislead.
  std::string long_form(bool with_traits) {
    std::vector<Row> rows;
    for (const Person& p : people) {
      const auto add = [&](const char* round, int score, bool tells) {
        rows.push_back({typed(p.id), round, score < 0 ? "NA" : to_string(score)});
        for (const int trait : {p.arm, p.block, p.age}) {
          if (with_traits) rows.back().push_back(tells ? to_string(trait) : "");
        }
      };
      const bool has_end = p.after >= 0 || below(2) == 0;
      const bool start_tells = !has_end || below(2) == 0;
      add("Start", p.before, start_tells);
      if (below(2) == 0) add("Middle", below(100), below(2) == 0);
      if (has_end) add(below(2) == 0 ? "End" : "end", p.after, !start_tells || below(2) == 0);
    }
    return shuffled(with_traits ? "who,round,score,arm,block,age\n" : "who,round,score\n", rows);
  }

  std::string outcomes() {
    std::vector<Row> rows;
    for (const Person& p : people) {
      if (p.after >= 0) rows.push_back({to_string(p.after), typed(p.id), to_string(p.block)});
    }
    return shuffled("score,who,block\n", rows);
  }

  std::string roster() {
    std::vector<Row> rows;
    for (const Person& p : people) {
      rows.push_back({to_string(p.age), to_string(p.arm), to_string(p.block), typed(p.id),
                      to_string(p.before)});
    }
    return replaced(shuffled("age,arm,block,who,before\n", rows), ",", ";");
  }

  std::vector<Person> people;

 private:
  static std::string line(const Row& cells) {
    std::string text;
    for (const std::string& cell : cells) text += cell + ',';
    text.back() = '\n';
    return text;
  }
  std::string typed(int id) { return Row{"P", "p", "P 0", "p00"}[below(4)] + to_string(id); }
  std::string shuffled(std::string file, std::vector<Row> rows) {
    for (int left = static_cast<int>(rows.size()); left > 0; --left) {
      std::swap(rows[below(left)], rows[left - 1]);
      file += line(rows[left - 1]);
    }
    return file;
  }

  std::mt19937 random_;
};

/// Each unit's arm, block size, age, baseline and outcome, in an order that no file decides.
std::vector<Values> units_in(const ImportedData& data) {
  const TrialDesign& design = data.design.units;
  const UnitOutcomes& outcome = data.design.outcomes.at(0);
  std::vector<Values> units;
  for (std::size_t unit = 0; unit < design.treated.size(); ++unit) {
    const auto size = std::count(design.blocks.begin(), design.blocks.end(), design.blocks[unit]);
    units.push_back({design.treated[unit] ? 1.0 : 0.0, static_cast<double>(size),
                     design.covariates.at(0)[unit], outcome.baseline.at(unit),
                     std::isnan(outcome.values[unit]) ? -1 : outcome.values[unit]});
  }
  std::sort(units.begin(), units.end());
  return units;
}

TEST_CASE("long, roster, filtered and pooled forms of random trials give the tidy file's units") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    RandomTrial trial(seed);
    const int youngest = 20 + trial.below(20);
    const bool filtered = seed % 2 == 0;
    ImportOptions options{.treatment = "arm", .outcomes = {"score"}};
    options.blocks = {"block"};
    options.covariates = {"age"};
    options.baselines = {"before"};
    const auto expected = units_in(import_trials(
        trial.tidy([&](const Person& p) { return !filtered || (p.age > youngest && p.age <= 50); }),
        options));

    if (filtered) options.where = {"age>" + to_string(youngest), "age <= 50"};
    CHECK(units_in(import_trials(trial.tidy([](const Person&) { return true; }), options)) ==
          expected);

    options.treated = "2";
    options.also_treated = {"3"};
    options.control = "1";
    options.also_control = {"0"};
    options.id = "who";
    CHECK(units_in(import_trials(trial.outcomes(), trial.roster(), options)) == expected);

    options.time = "round";
    options.at = "END";
    CHECK(units_in(import_trials(trial.long_form(false), trial.roster(), options)) == expected);

    options.baselines.clear();
    options.baseline_at = "start";
    const std::string file = trial.long_form(true);
    const ImportedData data = import_trials(file, options);
    CHECK(units_in(data) == expected);
    CHECK(units_in(import_trials(file, data.options)) == expected);
  }
}

TEST_CASE("long data are noticed by their content, and tidy data are not") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    RandomTrial trial(seed);
    std::string file = "a,b,c,d,e\n";
    std::string tidy = file;
    for (const int round : {3, 7}) {
      for (const Person& p : trial.people) {
        const std::string row =
            to_string(p.age) + ',' + to_string(p.id) + ',' + to_string(p.arm / 2);
        if (round == 3 || p.after >= 0) file += row + ',' + to_string(round) + ",1\n";
        if (round == 3) tidy += row + ',' + to_string(p.before % 9) + ",1\n";
      }
    }
    const ImportOptions options{.treatment = "c", .outcomes = {"e"}};
    CHECK(mentions(import_trials(file, options).warnings,
                   R"(a row for each unit in column "b" and each time in column "d")"));
    CHECK_FALSE(mentions(import_trials(tidy, options).warnings, "long data"));
  }
}

}  // namespace
}  // namespace arate::testing
