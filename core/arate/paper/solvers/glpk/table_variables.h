#pragma once

#include <span>

#include "arate/paper/solvers/glpk/session.h"
#include "arate/paper/solvers/table_box.h"

namespace arate {

/// A linear function of the binary variables.
struct Linear {
  double constant = 0;
  std::vector<double> coefficients;

  double least() const;
  double largest() const;
  /// `*this >= 0`, scaled, and loosened so that neither dropping tiny coefficients nor GLPK's
  /// tolerances can cut off a solution. With `switch_variable`, it binds only when that is 1.
  Constraint at_least_zero(std::optional<int> switch_variable = std::nullopt) const;
};

/// The tables of a box as binary variables, one for each slot and each boundary that it may cross:
/// 1 when the slot lies above the boundary. Any sum over slots is linear in them.
class TableVariables {
 public:
  TableVariables(const Problem& problem, const TableBox& box);

  int count() const { return static_cast<int>(crossings_.size()); }
  /// What makes the variables a table: slots stay in order, and no level is overfilled.
  std::vector<Constraint> ordering() const;
  Table table(const std::vector<bool>& values) const;
  /// Cuts off this table and no other.
  Constraint excluding(const Table& table) const;

  /// The sum over slots of weight * (the slot's value less its value in `anchor`).
  Linear weighted_change(std::span<const double> weights, const Table& anchor) const;
  /// The sum over slots of the change in the squared value.
  Linear squares_change(const Table& anchor) const;

 private:
  struct Crossing {
    int boundary;
    int slot;
  };

  std::optional<int> variable(int boundary, int slot) const;
  template <typename Coefficient>
  Linear change(const Table& anchor, Coefficient coefficient) const;

  const SortedOutcomes& candidates_;
  const TableBox& box_;
  std::vector<Crossing> crossings_;
  std::vector<int> first_variable_;
};

}  // namespace arate
