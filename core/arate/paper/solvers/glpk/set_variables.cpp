#include "arate/paper/solvers/glpk/set_variables.h"

#include <cmath>

namespace arate::paper {
namespace {

// What a constraint gives up, as a share of its size, for rounding and GLPK's tolerances.
constexpr double kSlack = 1e-5;

}  // namespace

double Linear::size() const {
  double total = 0;
  for (const double coefficient : coefficients) total += std::abs(coefficient);
  return std::max({total, std::abs(constant), 1e-300});
}

Linear Linear::combined(double times, const Linear& other, double other_times) const {
  Linear sum{times * constant + other_times * other.constant, coefficients};
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    sum.coefficients[i] = times * coefficients[i] + other_times * other.coefficients[i];
  }
  return sum;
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

// From boundary to boundary, the best total for each number of slots below it.
double SetVariables::extreme(const Linear& linear, double sign) const {
  std::vector<double> best(box_.kept() + 1, -kInfinity);
  best[0] = sign * linear.constant;
  for (int boundary = 1; boundary <= candidates_.level_count(); ++boundary) {
    double crossed = 0;
    for (int below = box_.lowest()[boundary]; below >= box_.highest()[boundary]; --below) {
      if (const auto index = variable(boundary, below))
        crossed += sign * linear.coefficients[*index];
      const int fewest =
          std::max(box_.highest()[boundary - 1], below - candidates_.count_at(boundary - 1));
      best[below] = crossed + *std::max_element(best.begin() + fewest, best.begin() + below + 1);
    }
  }
  return best.back();
}

bool SetVariables::may_hold(const Linear& linear) const {
  return largest(linear) >= -kSlack * linear.size();
}

Constraint SetVariables::at_least_zero(const Linear& linear,
                                       std::optional<int> switch_variable) const {
  const double scale = linear.size();
  Constraint constraint{{}, -linear.constant / scale - kSlack};
  for (int index = 0; index < count(); ++index) {
    const double coefficient = linear.coefficients[index] / scale;
    if (std::abs(coefficient) > kSlack) {
      constraint.add(index, coefficient);
    } else {
      constraint.at_least -= std::max(0.0, coefficient);
    }
  }
  if (switch_variable) {
    const double big_m = std::max(-least(linear) / scale, kSlack);
    constraint.add(*switch_variable, -big_m);
    constraint.at_least -= big_m;
  }
  return constraint;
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
