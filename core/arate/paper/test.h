#pragma once

#include <optional>
#include <vector>

#include "arate/monitor.h"
#include "arate/options.h"
#include "arate/trial.h"

namespace arate {

enum class Decision { reject, not_rejected, undecided, contradicted };

/// What produced a bracket. `shell` is the asymptotic method's solver.
enum class SolverUsed { exhaustive, search, glpk, shell, design };

/// The solver and the kind of p-value that the options come to for a trial.
struct Plan {
  SolverUsed solver = SolverUsed::search;
  /// Random assignments; 0 when p-values are exact or asymptotic.
  int draws = 0;
};

/// The table whose p-value is the bracket's lower end. The *trimmed* arm is the one that may hold
/// if-reporters: the treated under `raises`, the controls under `lowers`.
struct Witness {
  /// Ascending positions in the trimmed arm's `outcomes` of the units that the table leaves out.
  std::vector<int> left_out;
  int always_reporters = 0;
  /// The table's observed statistic; may be infinite.
  double statistic = 0;
};

/// The worst-case p-value among the tables with `fewest` to `most` always-reporters: `lower` is
/// the best found and `upper` is proved. Sizes are grouped only when there are over 200.
struct SizeBracket {
  int fewest = 0;
  int most = 0;
  Bracket worst_p{};
};

/// The test under one direction of monotonicity.
struct DirectionResult {
  /// `raises` or `lowers`.
  Direction direction = Direction::raises;
  Decision decision = Decision::contradicted;
  Plan plan{};
  Ending ending = Ending::finished;
  /// The data allow `fewest_possible` to `most_possible` always-reporters, and the pretest keeps
  /// `fewest_kept` to `most_possible`: none, when `fewest_kept` is the larger.
  int fewest_possible = 0;
  int fewest_kept = 0;
  int most_possible = 0;
  /// This and the fields below are empty when the decision is `contradicted`.
  std::optional<Bracket> worst_p{};
  /// min(1, upper + beta).
  std::optional<double> p_value{};
  Witness witness{};
  std::vector<SizeBracket> by_size{};
};

/// The verdict under the direction in the options.
struct TestResult {
  Decision decision = Decision::contradicted;
  Plan plan{};
  Ending ending = Ending::finished;
  std::optional<Bracket> worst_p{};
  std::optional<double> p_value{};
  /// The direction whose witness gives the lower end; empty when `contradicted`.
  std::optional<Direction> worst_direction{};
  /// Every direction that was tested, whether or not the verdict rests on it.
  std::vector<DirectionResult> directions{};
};

/// Resolves `auto` and checks, at once, that the request can finish for the direction in the
/// options. Throws InputError, naming what to use instead, when it cannot.
Plan plan_test(const Trial& trial, const TestOptions& options);

/// Tests under `direction` (`raises` or `lowers`), whatever direction the options name. Calls are
/// independent, so they may run on separate threads or workers. Throws as plan_test does.
DirectionResult test_direction(const Trial& trial, Direction direction, const TestOptions& options,
                               const Monitor& monitor = {});

/// The verdict from tested directions, which must include those that the options name.
TestResult combine_directions(std::vector<DirectionResult> directions, const TestOptions& options);

/// Tests the directions that the options name, in turn, and combines them.
TestResult run_test(const Trial& trial, const TestOptions& options, const Monitor& monitor = {});

/// The decision for a bracket on the worst-case p-value.
Decision decide(Bracket worst_p, const TestOptions& options);

}  // namespace arate
