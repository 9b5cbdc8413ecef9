#include "arate/design/margin.h"

#include <algorithm>
#include <cmath>

namespace arate::design {
namespace {

// Equal weights often put a mass exactly at a third of another, where rounding must not decide.
// The observed margin has the looser test, so it finds a third wherever a bound relies on one.
constexpr double kThirdForObserved = (1 - 2e-9) / 3;

struct Reporter {
  /// As the view has them: perhaps negated, and less a share of the baseline.
  double outcome;
  /// The outcome that it would have had as a control.
  double value;
  int index;
  bool control;
};

/// Merges the two arms into `sorted`, controls first at a tie.
void sort_by_value(const Reporters& reporters, int slope, const View& view,
                   const std::vector<bool>& is_defier, std::vector<Reporter>& sorted) {
  const auto& controls = reporters.rising(reporters.line(slope, view.controls));
  const auto& treated = reporters.rising(reporters.line(slope, view.treated));
  const auto next = [&](bool control, std::size_t taken) -> Reporter {
    const auto& arm = control ? controls : treated;
    if (taken == arm.size()) return {0, kInfinity, 0, control};
    const auto [adjusted, unit] = arm[view.sign > 0 ? taken : arm.size() - 1 - taken];
    const double outcome = view.sign * adjusted;
    return {outcome, control ? outcome : outcome - view.null_effect, unit, control};
  };
  sorted.resize(controls.size() + treated.size());
  std::size_t controls_taken = 0;
  for (std::size_t at = 0; at < sorted.size(); ++at) {
    const std::array heads{next(false, at - controls_taken), next(true, controls_taken)};
    const bool control = heads[1].value <= heads[0].value;
    sorted[at] = heads[control];
    controls_taken += control;
  }
  if (!is_defier.empty())
    std::erase_if(sorted, [&](const Reporter& one) { return is_defier[one.index]; });
}

/// The lowest value at which the treated reporters' weight reaches a third of the controls'; else
/// the highest value.
double third_of(const std::vector<Reporter>& sorted, const Lanes* pulls, double control_mass) {
  double missing = kThirdForObserved * control_mass;
  for (const Reporter& reporter : sorted) {
    missing -= pulls[reporter.index][0];
    if (missing <= 0) return reporter.value;
  }
  return sorted.back().value;
}

/// So that an event that no control had still counts: 1 if every reporter `fits` outcomes of 0 and
/// 1, else 0 if every one fits -1 and 0.
template <typename Fits>
double event_value(const std::vector<Reporter>& sorted, Fits fits) {
  for (const double event : {1.0, 0.0}) {
    const auto either = [&](const Reporter& one) {
      return fits(one, event) || fits(one, event - 1);
    };
    if (std::all_of(sorted.begin(), sorted.end(), either)) return event;
  }
  return -kInfinity;
}

double highest_control(const std::vector<Reporter>& sorted) {
  const auto is = [](const Reporter& one, double outcome) { return one.outcome == outcome; };
  const auto last =
      std::find_if(sorted.rbegin(), sorted.rend(), [](const Reporter& one) { return one.control; });
  return std::max(last->value, event_value(sorted, is));
}

/// Covers every assignment that could have shown only an event and its absence.
double highest_value(const std::vector<Reporter>& sorted, double null_effect, double rounding) {
  const auto could_be = [&](const Reporter& one, double outcome) {
    return !one.control || std::abs(one.outcome - outcome) <= rounding ||
           std::abs(one.outcome + null_effect - outcome) <= rounding;
  };
  return std::max(sorted.back().value, event_value(sorted, could_be));
}

/// Lays the steps on from the last that is there, as far as the sweep's highest cut.
void lay_steps(const std::vector<Reporter>& sorted, const std::vector<double>& allowances,
               Margin::Sweep& sweep) {
  std::size_t at = std::max<std::size_t>(sweep.steps.size(), 1) - 1;
  sweep.steps.resize(sorted.size());
  for (; at < sorted.size() && sorted[at].value < sweep.highest_cut; ++at) {
    const double next = at + 1 < sorted.size() ? sorted[at + 1].value : kInfinity;
    sweep.steps[at] = {std::min(next, sweep.highest_cut) - sorted[at].value, allowances[at],
                       sorted[at].index};
  }
  sweep.steps.resize(at);
}

}  // namespace

View::View(int group, Direction direction, Alternative side, double null)
    : direction(direction),
      group(group),
      controls(arm_of(group, direction == Direction::lowers)),
      treated(arm_of(group, direction != Direction::lowers)),
      sign((direction == Direction::lowers) == (side == Alternative::less) ? 1 : -1),
      null_effect(side == Alternative::less ? -null : null) {}

Margin::Margin(const Reporters& reporters, const View& view, const std::vector<int>& defiers,
               const Weights& real)
    : view_(view) {
  const Layout& layout = reporters.layout();
  std::vector<bool> is_defier(defiers.empty() ? 0 : layout.reporters());
  for (const int unit : defiers) is_defier[unit] = true;
  for (const int unit : layout.arms[view.controls]) {
    if (!defiers.empty() && !is_defier[unit]) remaining_.push_back(unit);
  }
  const int first = (defiers.empty() ? layout.arms[view.controls] : remaining_)[0];
  const ArmSums controls = control_sums(real);
  const NoiseAllowance& allowance = reporters.allowance(view.group, view.direction);
  const double lift = std::max(0.0, -view.null_effect);

  std::vector<Reporter> sorted;
  std::vector<double> allowances;
  for (int slope = 0; slope < reporters.slopes(); ++slope) {
    sort_by_value(reporters, slope, view, is_defier, sorted);
    Sweep& sweep = sweeps_.emplace_back(Sweep{.lowest_cut = sorted[0].value});
    sweep.first_control =
        view.sign * (layout.outcomes[first] - kSlopes[slope] * layout.baseline(first)) -
        sweep.lowest_cut;
    allowances.resize(sorted.size());
    double below = 0;
    for (std::size_t at = 0; at < sorted.size(); ++at) {
      const int unit = sorted[at].index;
      allowances[at] = allowance(below += layout.shares[unit]);
      sweep.magnitude =
          std::max(sweep.magnitude, std::abs(layout.outcomes[unit]) +
                                        std::abs(kSlopes[slope] * layout.baseline(unit)));
    }
    sweep.magnitude += std::abs(view.null_effect);

    sweep.highest_cut = std::max(highest_control(sorted) + lift,
                                 third_of(sorted, real.pulls(view.direction), controls.stayed[0]));
    lay_steps(sorted, allowances, sweep);
    observed_[slope] = largest(sweep, slope, real, controls);

    // A bound's cuts reach at least as far.
    const double rounding = 1e-14 * sweep.magnitude;
    sweep.highest_cut = highest_value(sorted, view.null_effect, rounding) + lift;
    lay_steps(sorted, allowances, sweep);
    const double range = layout.group_shares[view.group] * (sweep.highest_cut - sweep.lowest_cut);
    tolerance_ = std::max(tolerance_, 1e-11 * range + rounding);
  }
}

ArmSums Margin::control_sums(const Weights& weights) const {
  return remaining_.empty() ? weights.sums(view_.controls) : weights.sums_over(remaining_);
}

// M is linear between neighbouring values, so it is largest at the end of a step. At the lowest
// cut only the controls that stay controls count, and as the cut rises past a reporter, M's
// gradient falls by the reporter's pull.
Lanes Margin::largest(const Sweep& sweep, int slope, const Weights& weights,
                      const ArmSums& controls) const {
  const Lanes* pulls = weights.pulls(view_.direction);
  Lanes gradient = controls.stayed;
  Lanes rise;
  Lanes best;
  for (const Step& step : sweep.steps) {
    gradient = gradient - pulls[step.reporter];
    rise += (gradient - step.allowance) * step.length;
    best = larger(rise, best);
  }
  return best - (controls.stayed * sweep.first_control + controls.outcomes * view_.sign +
                 controls.baselines * (-view_.sign * kSlopes[slope]));
}

BySlope Margin::bound(const Weights& weights) const {
  const ArmSums controls = control_sums(weights);
  const ArmSums& treated = weights.sums(view_.treated);
  const Lanes treated_mass = controls.moved + treated.stayed;
  const Lanes control_mass = controls.stayed + treated.moved;
  BySlope bounds;
  for (int slope = 0; slope < static_cast<int>(sweeps_.size()); ++slope) {
    bounds[slope] = largest(sweeps_[slope], slope, weights, controls);
    for (int lane = 0; lane < kBatch; ++lane) {
      // Without a third, the cut could rise to an outcome that nobody has seen.
      if (treated_mass[lane] < kThirdForBound * control_mass[lane])
        bounds[slope].set(lane, kInfinity);
    }
  }
  return bounds;
}

}  // namespace arate::design
