#pragma once

#include <span>

#include "arate/paper/solvers/glpk/binary_programme.h"
#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

/// A linear function of the binary variables.
struct Linear {
  double constant = 0;
  std::vector<double> coefficients;

  /// The sum of the sizes of the coefficients, or the constant's size if that is more; never 0.
  double size() const;
  /// `times` this plus `other_times` the other.
  Linear combined(double times, const Linear& other, double other_times) const;
};

/// The reporter sets of a box as binary variables, one for each slot and each boundary that it may
/// cross: 1 when the slot lies above the boundary. Any sum over slots is linear in them.
class SetVariables {
 public:
  SetVariables(const Problem& problem, const SetBox& box);

  int count() const { return static_cast<int>(crossings_.size()); }
  /// What makes the variables a reporter set: slots stay in order, and no level is overfilled.
  std::vector<Constraint> ordering() const;
  ReporterSet set(const std::vector<bool>& values) const;
  /// Cuts off this reporter set and no other.
  Constraint excluding(const ReporterSet& set) const;

  /// A function's extremes over the box's sets, to rounding.
  double largest(const Linear& linear) const { return extreme(linear, 1); }
  double least(const Linear& linear) const { return -extreme(linear, -1); }
  /// False only if no set makes the function 0 or more.
  bool may_hold(const Linear& linear) const;
  /// `linear >= 0`, scaled, and loosened so that neither dropping tiny coefficients nor GLPK's
  /// tolerances can cut off a solution. With `switch_variable`, it binds only when that is 1.
  Constraint at_least_zero(const Linear& linear, std::optional<int> switch_variable = {}) const;

  /// The sum over slots of weight * (the slot's value less its value in `anchor`).
  Linear weighted_change(std::span<const double> weights, const ReporterSet& anchor) const;
  /// The sum over slots of the change in the squared value.
  Linear squares_change(const ReporterSet& anchor) const;

 private:
  struct Crossing {
    int boundary;
    int slot;
  };

  double extreme(const Linear& linear, double sign) const;
  std::optional<int> variable(int boundary, int slot) const;
  template <typename Coefficient>
  Linear change(const ReporterSet& anchor, Coefficient coefficient) const;

  const SortedOutcomes& candidates_;
  const SetBox& box_;
  std::vector<Crossing> crossings_;
  std::vector<int> first_variable_;
};

}  // namespace arate::paper
