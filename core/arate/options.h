#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace arate {

/// `randomization` and `asymptotic` are Chang and Yu's tests, and `design` is arate's own.
enum class Method { randomization, asymptotic, design };
enum class Solver { automatic, exhaustive, search, glpk };
enum class Statistic { t0, t1, t2 };

/// What treatment may do to reporting. `raises`: it never makes a unit stop reporting.
enum class Direction { either, raises, lowers };

/// `raises`, `lowers`, or for `either` both.
std::vector<Direction> named_directions(Direction direction);

/// The effects that count as evidence against the null. Only the design test can take one side.
enum class Alternative { two_sided, greater, less };

/// How a table's randomization p-value is computed.
enum class Sampling { automatic, exact, monte_carlo };

/// `decision` stops once the verdict is settled; `precision` also narrows the bracket to
/// max(0.001, 2% of its lower end).
enum class StopAt { precision, decision };

constexpr int kMostDraws = 1'000'000;
constexpr double kMostDefiers = 0.9;
/// The largest trial, in units, and the most draws that the GLPK solver accepts.
constexpr int kGlpkMostUnits = 50;
constexpr int kGlpkMostDraws = 2'000;
/// The draws that it uses when sampling is automatic.
constexpr int kGlpkAutoDraws = 1'000;

struct TestOptions {
  Method method = Method::randomization;
  Solver solver = Solver::automatic;
  Sampling sampling = Sampling::automatic;
  /// Random assignments for a Monte Carlo p-value.
  int draws = 10'000;
  Statistic statistic = Statistic::t2;
  Direction direction = Direction::either;
  double alpha = 0.05;
  /// The pretest's level.
  double beta = 0.005;
  /// The effect under the null hypothesis.
  double null_effect = 0;
  std::uint32_t seed = 1;
  StopAt stop_at = StopAt::precision;
  /// Multiplies the fixed budget of work after which a solver returns the bracket that it has.
  double effort = 1;
  /// Seconds for one call. With a limit, the result depends on the machine's speed.
  std::optional<double> time_limit{};
  Alternative alternative = Alternative::two_sided;
  /// The share of the reporters in the arm with fewer who would have dropped out in the other arm.
  /// Only the design test allows for any.
  std::optional<double> defiers{};

  bool needs_design_test() const {
    return method == Method::design || alternative != Alternative::two_sided || defiers;
  }
};

/// Throws InputError when an option is out of range or two options conflict.
void validate(const TestOptions& options);

}  // namespace arate
