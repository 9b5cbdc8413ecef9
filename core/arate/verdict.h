#pragma once

#include <optional>
#include <vector>

#include "arate/monitor.h"
#include "arate/options.h"

// What either test concludes.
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

/// The reporter set whose p-value is the bracket's lower end. The *trimmed* arm is the one that may
/// hold if-reporters: the treated under `raises`, the controls under `lowers`.
struct Witness {
  /// Ascending positions in the trimmed arm's `outcomes` of the units that the set leaves out.
  std::vector<int> left_out;
  int always_reporters = 0;
  /// The set's observed statistic; may be infinite.
  double statistic = 0;
};

/// The worst-case p-value among the reporter sets with `fewest` to `most` always-reporters: `lower`
/// is the best found and `upper` is proved. Sizes are grouped only when there are over 200.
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

}  // namespace arate
