#include "arate/paper/solvers/glpk/set_variables.h"

#include <cmath>

namespace arate::paper {

double Linear::least() const {
  double total = constant;
  for (const double coefficient : coefficients) total += std::min(0.0, coefficient);
  return total;
}

double Linear::largest() const {
  double total = constant;
  for (const double coefficient : coefficients) total += std::max(0.0, coefficient);
  return total;
}

Constraint Linear::at_least_zero(std::optional<int> switch_variable) const {
  constexpr double kSlack = 1e-5;
  const double scale = std::max({largest() - least(), std::abs(constant), 1e-300});
  Constraint constraint{{}, -constant / scale - kSlack};
  for (int variable = 0; variable < static_cast<int>(coefficients.size()); ++variable) {
    const double coefficient = coefficients[variable] / scale;
    if (std::abs(coefficient) > kSlack) {
      constraint.add(variable, coefficient);
    } else {
      constraint.at_least -= std::max(0.0, coefficient);
    }
  }
  if (switch_variable) {
    const double big_m = std::max(-least() / scale, kSlack);
    constraint.add(*switch_variable, -big_m);
    constraint.at_least -= big_m;
  }
  return constraint;
}

SetVariables::SetVariables(const Problem& problem, const SetBox& box)
    : candidates_(problem.candidates), box_(box) {
  for (int boundary = 0; boundary <= candidates_.level_count(); ++boundary) {
    first_variable_.push_back(count());
    for (int slot = box.highest()[boundary]; slot < box.lowest()[boundary]; ++slot) {
      crossings_.push_back({boundary, slot});
    }
  }
}

std::optional<int> SetVariables::variable(int boundary, int slot) const {
  if (slot < box_.highest()[boundary] || slot >= box_.lowest()[boundary]) return std::nullopt;
  return first_variable_[boundary] + slot - box_.highest()[boundary];
}

std::vector<Constraint> SetVariables::ordering() const {
  // Where the implied crossing has no variable, the box makes it 1 already.
  std::vector<Constraint> constraints;
  for (int from = 0; from < count(); ++from) {
    const auto [boundary, slot] = crossings_[from];
    for (const std::optional<int> implied :
         {variable(boundary, slot + 1), variable(boundary - 1, slot),
          variable(boundary + 1, slot + candidates_.count_at(boundary))}) {
      if (implied) constraints.push_back({{{*implied, 1}, {from, -1}}, 0});
    }
  }
  return constraints;
}

ReporterSet SetVariables::set(const std::vector<bool>& values) const {
  ReporterSet set = box_.lowest();
  for (int i = 0; i < count(); ++i) set[crossings_[i].boundary] -= values[i] ? 1 : 0;
  return set;
}

Constraint SetVariables::excluding(const ReporterSet& set) const {
  // Any other reporter set differs in a crossing next to this one's path.
  Constraint constraint{{}, 1};
  for (int boundary = 1; boundary < candidates_.level_count(); ++boundary) {
    if (const auto below = variable(boundary, set[boundary] - 1)) constraint.add(*below, 1);
    if (const auto above = variable(boundary, set[boundary])) {
      constraint.add(*above, -1);
      constraint.at_least -= 1;
    }
  }
  return constraint;
}

template <typename Coefficient>
Linear SetVariables::change(const ReporterSet& anchor, Coefficient coefficient) const {
  Linear linear;
  for (const Crossing& crossing : crossings_) {
    linear.coefficients.push_back(coefficient(crossing));
    if (crossing.slot >= anchor[crossing.boundary]) linear.constant -= linear.coefficients.back();
  }
  return linear;
}

Linear SetVariables::weighted_change(std::span<const double> weights,
                                     const ReporterSet& anchor) const {
  return change(anchor, [&](const Crossing& crossing) {
    return weights[crossing.slot] * candidates_.gap(crossing.boundary);
  });
}

Linear SetVariables::squares_change(const ReporterSet& anchor) const {
  return change(anchor, [&](const Crossing& crossing) {
    return candidates_.gap(crossing.boundary) *
           (candidates_.levels[crossing.boundary] + candidates_.levels[crossing.boundary - 1]);
  });
}

}  // namespace arate::paper
