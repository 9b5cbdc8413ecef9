#pragma once

// Uses every name in the headers that release 0.1.0 installed.

#include <arate/error.h>
#include <arate/import/import.h>
#include <arate/inference/holm.h>
#include <arate/inference/interval.h>
#include <arate/inference/lee.h>
#include <arate/inference/naive.h>
#include <arate/inference/table.h>
#include <arate/inference/test.h>
#include <arate/monitor.h>
#include <arate/options.h>
#include <arate/trial.h>
#include <arate/version.h>

#include <cmath>
#include <cstdlib>
#include <initializer_list>
#include <iostream>
#include <numeric>
#include <set>

namespace first_release {

using namespace arate;

inline void expect(bool holds, const char* what) {
  if (holds) return;
  std::cerr << "wrong: " << what << '\n';
  std::exit(1);
}

inline bool near(double value, double truth) {
  return std::abs(value - truth) < 1e-9;
}

template <class Enum>
void expect_distinct(std::initializer_list<Enum> values) {
  expect(std::set<Enum>(values).size() == values.size(), "an enumeration");
}

constexpr std::string_view kFile =
    "arm,y,seen\nT,high,1\nT,12,1\nT,13,1\nT,14,1\nT,15,1\nC,1,1\nC,2,1\nC,3,1\nC,4,1\nC,-9,0\n";

inline ImportOptions reading() {
  return {.treatment = "arm",
          .outcomes = {"y"},
          .reported = {"seen"},
          .treated = "T",
          .control = "C",
          .missing = {"-9"},
          .levels = {{"high", 11}},
          .decimal = DecimalMark::point,
          .delimiter = Delimiter::comma,
          .encoding = Encoding::utf8,
          .header_row = 1,
          .first_data_row = 2};
}

constexpr TestOptions kOptions{.method = Method::randomization,
                               .solver = Solver::exhaustive,
                               .sampling = Sampling::exact,
                               .draws = 999,
                               .statistic = Statistic::t2,
                               .direction = Direction::raises,
                               .alpha = 0.2,
                               .beta = 0.005,
                               .null_effect = 0,
                               .seed = 7,
                               .stop_at = StopAt::precision,
                               .effort = 1,
                               .time_limit = std::nullopt};

inline void use_constants() {
  static_assert(kMostFileBytes > 0 && kMostRows > 0 && kMostColumns > 0 && kGlpkMostUnits > 0);
  static_assert(kGlpkAutoDraws <= kGlpkMostDraws && kGlpkMostDraws <= kMostDraws);
  expect(version() >= "0.1.0", "version");
  expect_distinct({Delimiter::semicolon, Delimiter::tab, Delimiter::pipe, Delimiter::space});
  expect_distinct({Encoding::utf16le, Encoding::utf16be, Encoding::windows1252});
  expect_distinct({DecimalMark::point, DecimalMark::comma});
  expect_distinct({Method::randomization, Method::asymptotic});
  expect_distinct({Solver::automatic, Solver::search, Solver::glpk});
  expect_distinct({Statistic::t0, Statistic::t1});
  expect_distinct({Direction::either, Direction::lowers});
  expect_distinct({Sampling::automatic, Sampling::monte_carlo});
  expect_distinct({StopAt::precision, StopAt::decision});
  expect_distinct({Decision::not_rejected, Decision::undecided, Decision::contradicted});
  expect_distinct({SolverUsed::search, SolverUsed::glpk, SolverUsed::shell});
  expect_distinct(
      {Ending::work_budget, Ending::time_limit, Ending::cancelled, Ending::solver_error});
}

inline Trial use_import() {
  const ImportedData data = arate::import_trials(kFile, reading());
  const ImportedOutcome& outcome = data.outcomes.at(0);
  const Arm& control = outcome.trial.control;
  expect(outcome.name == "y" && data.options.treatment == "arm", "the columns");
  expect(data.treated_label == "T" && data.control_label == "C", "the labels");
  expect(data.rows_left_out == 0 && control.size == 5 && control.reported() == 4, "the counts");
  expect(control.outcomes.at(0) == 1 && control.rows.at(0) == 7, "a row");
  for (const auto& texts : {data.notes, data.warnings}) {
    for (const std::string& text : texts) expect(!text.empty(), "a message");
  }
  expect(ImportError("Why", {"treated"}).options().at(0) == "treated", "ImportError");
  try {
    arate::import_trials("");
  } catch (const InputError&) {
    return outcome.trial;
  }
  throw InputError("An empty file was read.");
}

inline void use_test(const Trial& trial) {
  validate(trial);
  validate(kOptions);
  const Monitor monitor = [](const Progress& now) {
    return now.fraction >= 0 && now.bracket.lower <= now.bracket.upper;
  };
  expect(monitor(Progress{0.5, Bracket{0, 1}}), "Progress");
  const Plan plan = plan_test(trial, kOptions);
  expect(plan.solver == SolverUsed::exhaustive && plan.draws == 0, "the plan");

  const DirectionResult one = test_direction(trial, Direction::raises, kOptions, monitor);
  const Bracket worst = one.worst_p.value_or(Bracket{});
  expect(one.direction == Direction::raises && one.ending == Ending::finished, "the direction");
  expect(decide(worst, kOptions) == one.decision, "the decision");
  expect(decide(Bracket{0, 0.1}, kOptions) == Decision::reject, "decide");
  expect(one.plan.draws == 0 && near(one.p_value.value_or(1), worst.upper + 0.005), "p_value");
  expect(one.fewest_possible <= one.fewest_kept && one.most_possible == 9, "the sizes");
  const SizeBracket size = one.by_size.at(0);
  expect(size.fewest <= size.most && size.worst_p.lower <= worst.upper, "by_size");

  const TestResult all = run_test(trial, kOptions, monitor);
  expect(all.p_value == combine_directions({one}, kOptions).p_value, "combine_directions");
  expect(all.decision == one.decision && all.ending == one.ending && all.plan.draws == 0, "all");
  expect(all.worst_p && all.worst_direction == all.directions.at(0).direction, "the worst");

  const Witness& witness = one.witness;
  const TableResult table = evaluate_table(trial, Direction::raises, witness.left_out, kOptions);
  const NullDistribution& chance = table.distribution;
  const double shares = std::accumulate(chance.shares.begin(), chance.shares.end(), 0.0);
  expect(witness.always_reporters + witness.left_out.size() == 9, "the witness");
  expect(near(table.p_value, worst.lower) && near(table.statistic, witness.statistic), "a table");
  expect(chance.bin_width > 0 && near(shares + chance.share_beyond, 1), "the distribution");
  expect(near(pretest_p_value(trial, Direction::raises, 5), 1), "the pretest");
  expect(near(table_statistic(Trial{Arm{2, {3, 5}}, Arm{2, {0, 2}}}, Statistic::t0), 9), "t0");

  const Interval interval = find_interval(trial, kOptions, monitor);
  const IntervalEnd end = find_interval_end(trial, Side::lower, kOptions, monitor);
  expect(!interval.empty() && !end.empty && end.ending == Ending::finished, "the interval");
  expect(interval.lower.value == end.value && end.inside >= end.value, "its lower end");
  expect(interval.upper.value == find_interval_end(trial, Side::upper, kOptions).value, "upper");
}

inline void use_estimators(const Trial& trial) {
  const LeeBounds lee = lee_bounds(trial, 0.05).value_or(LeeBounds{});
  expect(near(lee.bounds.lower, 10) && near(lee.bounds.upper, 11), "Lee's bounds");
  expect(lee.trims_treated && near(lee.trimmed_share, 0.2), "the trimming");
  expect(lee.standard_errors && lee.interval.value_or(Range{0, 0}).holds(10), "Lee's interval");
  const NaiveDifference naive = naive_difference(trial, 0.05, 10.5).value_or(NaiveDifference{});
  const NaiveDifference::Welch welch = naive.welch.value_or(NaiveDifference::Welch{});
  expect(near(naive.estimate, 10.5) && near(welch.p_value, 1), "the naive difference");
  expect(near(welch.standard_error, std::sqrt(11.0 / 12)) && welch.interval.holds(10), "Welch");
  expect(near(holm_adjust({0.01, 0.04}).at(0), 0.02), "Holm");
}

inline void use_everything() {
  use_constants();
  const Trial trial = use_import();
  use_test(trial);
  use_estimators(trial);
}

}  // namespace first_release
