#include "arate/methods/paper/method.h"

#include <fmt/format.h>

#include "arate/analysis/names.h"
#include "arate/analysis/packing.h"
#include "arate/estimators/rare_events.h"
#include "arate/paper/interval.h"
#include "arate/paper/solver_choice.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate {
namespace {

constexpr std::array kDirectionOfJob{Direction::raises, Direction::lowers};

/// Empty for a direction that the verdict does not need and the chosen solver cannot take.
struct TestedDirection {
  std::optional<DirectionResult> test{};
  std::optional<NullDistribution> distribution{};
};

bool decides(Direction direction, const TestOptions& options) {
  return options.direction == Direction::either || options.direction == direction;
}

std::vector<int> left_out_rows(const Trial& trial, const DirectionResult& test) {
  const Arm& trimmed = test.direction == Direction::raises ? trial.treated : trial.control;
  std::vector<int> rows = test.witness.left_out;
  for (int& unit : rows) unit = trimmed.rows.at(unit);
  return rows;
}

}  // namespace

std::vector<Stage> PaperMethod::jobs_for(const Comparison& comparison) const {
  plan_test(comparison.trial(), comparison.options());
  const auto stage = [&](Direction direction) {
    return decides(direction, comparison.options()) ? Stage::verdict : Stage::aside;
  };
  return {stage(kDirectionOfJob[0]), stage(kDirectionOfJob[1])};
}

Part PaperMethod::run(const Comparison& comparison, const Task& task) const {
  // The other direction is shown only for comparison, and must not hold up the verdict.
  constexpr double kEffortForComparison = 1.0 / 16;
  const Direction direction = kDirectionOfJob.at(task.number);
  TestOptions options = task.options;
  if (!decides(direction, options)) options.effort *= kEffortForComparison;
  TestedDirection tested;
  try {
    tested.test = test_direction(comparison.trial(), direction, options, task.monitor);
  } catch (const InputError&) {
    if (decides(direction, options)) throw;
    return pack(tested);
  }
  if (task.monitor) task.monitor({1, tested.test->worst_p.value_or(Bracket{0, 0})});
  if (task.with_plots && tested.test->worst_p) {
    tested.distribution =
        evaluate_table(comparison.trial(), direction, tested.test->witness.left_out, options)
            .distribution;
  }
  return pack(tested);
}

Part PaperMethod::not_begun(const Job& /*job*/, Ending /*cause*/) const {
  return pack(TestedDirection{});
}

JobStatus PaperMethod::status(const Job& job, const Progress& progress) const {
  const bool has_bracket = job.stage == Stage::verdict && progress.bracket.upper > 0;
  return {"Searching for the worst case",
          has_bracket ? fmt::format("If {}, the worst-case p-value is {}.",
                                    report::direction_text(kDirectionOfJob.at(job.number)),
                                    report::bracket_text(progress.bracket))
                      : ""};
}

void PaperMethod::assemble(const Comparison& comparison, const Parts& parts, OutcomeResult& outcome,
                           Json& plots) const {
  const Trial& trial = comparison.trial();
  const TestOptions& options = outcome.options();
  outcome.naive = naive_difference(trial, options.alpha, options.null_effect);
  outcome.lee = lee_bounds(trial, options.alpha);
  if (outcome.lee && two_values_of(trial.treated.outcomes, trial.control.outcomes)) {
    outcome.rare_events = rare_event_interval({trial.treated.outcomes}, {trial.control.outcomes},
                                              outcome.lee->bounds, options);
  }
  outcome.reporting = reporting_test_of(trial);
  std::vector<DirectionResult> tests;
  for (std::size_t job = 0; job < kDirectionOfJob.size(); ++job) {
    const auto [test, distribution] =
        parts[job] ? unpack<TestedDirection>(*parts[job]) : TestedDirection{};
    outcome.directions.push_back({kDirectionOfJob[job], test});
    if (!test) continue;
    tests.push_back(*test);
    if (test->worst_p) outcome.directions.back().left_out_rows = left_out_rows(trial, *test);
    if (distribution) {
      plots[std::string(name(test->direction))] = plots_of(trial, *test, *distribution);
    }
  }
  outcome.test = combine_directions(std::move(tests), options);
}

void PaperMethod::check_interval(const Comparison& comparison) {
  const TestOptions& options = comparison.options();
  paper::choose_solver(comparison.trial(), named_directions(options.direction), options, true);
}

std::vector<IntervalEnd> PaperMethod::find_ends(const Comparison& comparison, const Task& task) {
  return {find_interval_end(comparison.trial(), task.number == 0 ? Side::lower : Side::upper,
                            task.options, task.monitor)};
}

}  // namespace arate
