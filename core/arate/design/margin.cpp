#include "arate/design/margin.h"

#include <algorithm>
#include <cmath>

#include "arate/design/noise_allowance.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

constexpr std::array kSlopes{0.0, 1.0 / 3, 2.0 / 3, 1.0};

// Equal weights often put a mass exactly at a third of another, where rounding must not decide.
// The observed margin has the looser test, so it finds a third wherever a bound relies on one.
constexpr double kThirdForBound = (1 - 1e-9) / 3;
constexpr double kThirdForObserved = (1 - 2e-9) / 3;

struct Reporter {
  /// As the hypothesis has them: perhaps negated, and less a part of the baseline.
  double outcome;
  /// The outcome that it would have had as a control.
  double value;
  int index;
  bool control;
};

/// The lowest value at which the treated reporters' weight reaches a third of the controls'; else
/// the highest value.
double third_of(const std::vector<Reporter>& sorted, const DirectedWeights& real) {
  double missing = kThirdForObserved * real.control_mass[0];
  for (const Reporter& reporter : sorted) {
    missing -= real.pulls[reporter.index][0];
    if (missing <= 0) return reporter.value;
  }
  return sorted.back().value;
}

double highest_cut_observed(const std::vector<Reporter>& sorted, double lift,
                            const DirectedWeights& real) {
  double highest = -kInfinity;
  bool binary = true;
  for (const Reporter& reporter : sorted) {
    if (reporter.control) highest = reporter.value;
    binary = binary && (reporter.outcome == 0 || reporter.outcome == 1);
  }
  return std::max((binary ? std::max(highest, 1.0) : highest) + lift, third_of(sorted, real));
}

/// Covers every assignment that could have shown only outcomes of 0 and 1.
double highest_cut_bounded(const std::vector<Reporter>& sorted, double lift, double null_effect,
                           double rounding) {
  const auto binary = [&](double outcome) {
    return std::min(std::abs(outcome), std::abs(outcome - 1)) <= rounding;
  };
  const bool could_be_binary = std::all_of(sorted.begin(), sorted.end(), [&](const Reporter& one) {
    return !one.control || binary(one.outcome) || binary(one.outcome + null_effect);
  });
  return std::max(sorted.back().value, could_be_binary ? 1 : -kInfinity) + lift;
}

}  // namespace

double Margin::steps_for(const Layout& layout) {
  return static_cast<double>(layout.reporters()) * (layout.baselines.empty() ? 1 : kSlopes.size());
}

Margin::Margin(const Layout& layout, const Hypothesis& hypothesis, const Weights& real)
    : direction_(hypothesis.direction), observed_(-kInfinity) {
  for (const double slope : kSlopes) {
    if (slope == 0 || !layout.baselines.empty()) add_sweep(layout, hypothesis, real, slope);
  }
}

void Margin::add_sweep(const Layout& layout, const Hypothesis& hypothesis, const Weights& real,
                       double slope) {
  const bool swapped = direction_ == Direction::lowers;
  const bool less = hypothesis.side == Alternative::less;
  const double sign = swapped == less ? 1 : -1;
  const double null_effect = less ? -hypothesis.null_effect : hypothesis.null_effect;
  const double lift = std::max(0.0, -null_effect);

  std::vector<Reporter> sorted;
  sorted.reserve(layout.reporters());
  double magnitude = 0;
  for (int index = 0; index < layout.reporters(); ++index) {
    const double predicted = slope * layout.baseline(index);
    const double outcome = sign * (layout.outcomes[index] - predicted);
    const bool control = (index < layout.control_reporters) != swapped;
    sorted.push_back({outcome, control ? outcome : outcome - null_effect, index, control});
    magnitude = std::max(magnitude, std::abs(layout.outcomes[index]) + std::abs(predicted));
  }
  const double first_control = sorted[swapped ? layout.control_reporters : 0].value;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const Reporter& a, const Reporter& b) { return a.value < b.value; });

  const NoiseAllowance allowance(layout, direction_);
  Sweep sweep{{}, first_control - sorted[0].value, sign, -sign * slope};
  const auto lay_steps = [&](double highest_cut) {
    sweep.steps.clear();
    sweep.steps.reserve(sorted.size());
    double below = 0;
    for (std::size_t at = 0; at < sorted.size() && sorted[at].value < highest_cut; ++at) {
      const double next = at + 1 < sorted.size() ? sorted[at + 1].value : kInfinity;
      below += layout.shares[sorted[at].index];
      sweep.steps.push_back(
          {std::min(next, highest_cut) - sorted[at].value, allowance(below), sorted[at].index});
    }
  };
  lay_steps(highest_cut_observed(sorted, lift, real.under(direction_)));
  observed_ = std::max(observed_, largest(sweep, real.under(direction_))[0]);

  const double rounding = 1e-14 * (magnitude + std::abs(null_effect));
  const double highest_cut = highest_cut_bounded(sorted, lift, null_effect, rounding);
  lay_steps(highest_cut);
  tolerance_ = std::max(tolerance_, 1e-11 * (highest_cut - sorted[0].value) + rounding);
  sweeps_.push_back(std::move(sweep));
}

// M is linear between neighbouring values, so it is largest at the end of a step. At the lowest
// cut only the uncapped controls count, and as the cut rises past a reporter, M's gradient falls by
// the reporter's pull.
Lanes Margin::largest(const Sweep& sweep, const DirectedWeights& weights) {
  const Lanes* pulls = weights.pulls.data();
  Lanes gradient = weights.uncapped_mass;
  Lanes rise;
  Lanes best;
  for (const Step& step : sweep.steps) {
    gradient = gradient - pulls[step.reporter];
    rise += (gradient - step.allowance) * step.length;
    best = larger(rise, best);
  }
  return best - (weights.uncapped_mass * sweep.first_control +
                 weights.uncapped_outcomes * sweep.outcome_factor +
                 weights.uncapped_baselines * sweep.baseline_factor);
}

Lanes Margin::bound(const Weights& weights) const {
  const DirectedWeights& directed = weights.under(direction_);
  Lanes best = -kInfinity;
  for (const Sweep& sweep : sweeps_) best = larger(best, largest(sweep, directed));
  for (int lane = 0; lane < kBatch; ++lane) {
    // Without a third, the cut could rise to an outcome that nobody has seen.
    if (directed.treated_mass[lane] < kThirdForBound * directed.control_mass[lane]) {
      best.set(lane, kInfinity);
    }
  }
  return best;
}

}  // namespace arate::design
