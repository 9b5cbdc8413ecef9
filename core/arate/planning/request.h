#pragma once

#include <cstdint>
#include <optional>

#include "arate/options.h"

namespace arate::planning {

/// A number for each arm.
struct Arms {
  double treated = 0;
  double control = 0;
};

/// What a plan finds, given the other two.
enum class Question { size, effect, power };

/// A trial that is being planned.
struct Request {
  /// In standard deviations of the outcome.
  std::optional<double> effect{};
  /// For an outcome of 0 or 1, the shares of 1s among always-reporters.
  std::optional<double> control_rate{};
  std::optional<double> treated_rate{};
  std::optional<int> units{};
  std::optional<int> clusters{};
  double power = 0.8;

  Arms reporting{1, 1};
  /// How far the outcomes of those who report in one arm only lean against the effect, in standard
  /// deviations. At 0 they are like the rest of their arm.
  double one_arm_shift = 0;

  double treated_share = 0.5;
  int cluster_size = 1;
  double size_variation = 0;
  double cluster_correlation = 0;
  double baseline_correlation = 0;

  Method method = Method::design;
  Direction direction = Direction::either;
  Alternative alternative = Alternative::two_sided;
  double alpha = 0.05;

  /// Trials to simulate at each size; by default it follows the size.
  std::optional<int> reps{};
  std::uint32_t seed = 1;

  Question question() const;
  /// For an outcome of 0 or 1, the difference of the rates.
  std::optional<double> given_effect() const;
  /// In clusters, which are single units in a trial that has none.
  std::optional<int> given_size() const;
  /// 1 when the effect raises the outcome, and -1 when it lowers it.
  double sign() const;
  bool has_design() const { return cluster_size > 1 || baseline_correlation > 0; }
  /// Whether the test is the design test or its large-sample part, and not one of the paper's.
  bool uses_design_test() const {
    return method == Method::design || has_design() || alternative != Alternative::two_sided;
  }
  /// The part of alpha that is spent on the effect's side.
  double tail() const { return alternative == Alternative::two_sided ? alpha / 2 : alpha; }
  /// The pretest's level, for the paper's test.
  double beta() const { return alpha / 10; }
  /// How many of `size` clusters are treated.
  int treated_of(int size) const;
};

/// No plan goes beyond these. The effect is in standard deviations.
constexpr int kMostUnits = 100'000'000;
constexpr double kMostEffect = 5;

/// Throws InputError for a request that is incomplete, out of range or at odds with itself.
void validate(const Request& request);

}  // namespace arate::planning
