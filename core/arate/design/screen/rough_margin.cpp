#include "arate/design/screen/rough_margin.h"

#include <algorithm>
#include <cmath>

namespace arate::design {
namespace {

/// The integral of the allowance for noise, walked from below.
class AllowanceWalk {
 public:
  AllowanceWalk(const Margin::Sweep& sweep, double start)
      : steps_(sweep.steps), origin_(sweep.lowest_cut), at_(start - origin_) {}

  /// The integral from the last cut up to this one.
  double up_to(double cut) {
    const double from = at_;
    const double before = integral_at(from);
    const std::size_t first = next_;
    double position = start_;
    double integral = integral_;
    at_ = cut - origin_;
    while (next_ < steps_.size() && start_ + steps_[next_].length <= at_) {
      integral_ += steps_[next_].length * steps_[next_].allowance;
      start_ += steps_[next_++].length;
    }
    const double gain = integral_at(at_) - before;
    // The integral bends only where a step starts, so it is furthest from its chord at one.
    for (std::size_t step = first; step <= next_ && at_ > from; ++step) {
      if (position > from && position < at_) {
        const double chord = before + gain * ((position - from) / (at_ - from));
        bend_ = std::max(bend_, std::abs(integral - chord));
      }
      if (step == steps_.size()) break;
      integral += steps_[step].length * steps_[step].allowance;
      position += steps_[step].length;
    }
    return gain;
  }

  /// The furthest that it has been from a straight line between two cuts.
  double bend() const { return bend_; }

 private:
  double integral_at(double position) const {
    if (next_ == steps_.size() || position <= start_) return integral_;
    return integral_ + (position - start_) * steps_[next_].allowance;
  }

  const std::vector<Margin::Step>& steps_;
  double origin_;
  /// Positions are measured from the origin. The step `next_` begins at `start_`, with `integral_`.
  double at_;
  std::size_t next_ = 0;
  double start_ = 0;
  double integral_ = 0;
  double bend_ = 0;
};

struct Knot {
  double value;
  int number;
  bool treated;
};

}  // namespace

RoughMargin::RoughMargin(const Reporters& reporters, const Margin& margin, const Sketcher& sketcher)
    : view_(margin.view()) {
  for (int slope = 0; slope < reporters.slopes(); ++slope) {
    const Margin::Sweep& plain = margin.sweeps()[slope];
    Sweep& sweep = sweeps_.emplace_back();
    std::vector<Knot> knots;
    for (const bool treated : {false, true}) {
      const int line = reporters.line(slope, treated ? view_.treated : view_.controls);
      const int first = sketcher.first_knot(line);
      const int end = sketcher.first_knot(line + 1);
      sweep.lines[treated] = line;
      sweep.line_ranges[treated] = sketcher.knot(end - 1) - sketcher.knot(first);
      for (int knot = first; knot < end; ++knot) {
        knots.push_back(
            {view_.sign * sketcher.knot(knot) - (treated ? view_.null_effect : 0), knot, treated});
      }
    }
    std::stable_sort(knots.begin(), knots.end(),
                     [](const Knot& a, const Knot& b) { return a.value < b.value; });
    const double lowest = knots[0].value;
    sweep.range = std::max(knots.back().value, plain.highest_cut) - lowest;
    const auto scaled = [&](double length) {
      return sweep.range > 0 ? static_cast<float>(length / sweep.range) : 0;
    };
    AllowanceWalk walk(plain, lowest);
    for (std::size_t at = 0; at < knots.size(); ++at) {
      const double from = std::min(knots[at].value, plain.highest_cut);
      const double to =
          std::min(at + 1 < knots.size() ? knots[at + 1].value : kInfinity, plain.highest_cut);
      sweep.steps.push_back({knots[at].number, knots[at].treated ? 1.0F : 0.0F, scaled(to - from),
                             scaled(walk.up_to(to))});
      if (!knots[at].treated)
        sweep.controls.push_back({knots[at].number, scaled(knots[at].value - lowest)});
    }
    const double single =
        (4.0 * static_cast<double>(knots.size()) + 12) * kFloatRounding * sweep.range;
    sweep.slack_per_mass = single + plain.rounding(sweep.range);
    sweep.fixed_slack = walk.bend() + sweep.slack_per_mass *
                                          reporters.allowance(view_.group, view_.direction).most();
  }
}

template <int Treated>
BySlope RoughMargin::bound_as(const Sketch& sketch, const LaneMasses* knots, const Lanes& error,
                              Lanes& slack) const {
  const Lanes& mass = sketch.masses[view_.group];
  BySlope bounds;
  // Unlike their largest, the sum of the slacks shows any number that has gone wrong.
  Lanes sum;
  for (std::size_t slope = 0; slope < sweeps_.size(); ++slope) {
    const Sweep& sweep = sweeps_[slope];
    FloatLanes gradient;
    FloatLanes start;
    for (const auto [knot, height] : sweep.controls) {
      gradient += knots[knot][1 - Treated];
      start += knots[knot][1 - Treated] * height;
    }
    FloatLanes rise;
    FloatLanes best;
    for (const Step& step : sweep.steps) {
      const LaneMasses& own = knots[step.knot];
      gradient += own[1 - Treated] * step.treated - own[Treated];
      rise += gradient * step.length - step.allowance;
      best = larger(rise, best);
    }
    bounds[slope] = (best - start).widened() * sweep.range;
    const Lanes bends = sketch.bends[sweep.lines[0]].widened() * sweep.line_ranges[0] +
                        sketch.bends[sweep.lines[1]].widened() * sweep.line_ranges[1];
    const Lanes own =
        bends + error * (1.5 * sweep.range) + mass * sweep.slack_per_mass + sweep.fixed_slack;
    slack = larger(slack, own);
    sum += own;
  }
  FloatLanes treated;
  FloatLanes control;
  for (const Step& step : sweeps_[0].steps) {
    treated += knots[step.knot][Treated];
    control += knots[step.knot][1 - Treated];
  }
  const Lanes beyond_third = treated.widened() - control.widened() * kThirdForBound;
  const Lanes rounding =
      error + mass * (2.0 * static_cast<double>(sweeps_[0].steps.size()) * kFloatRounding);
  if (all_below(rounding, beyond_third) && all_below(sum, kInfinity)) return bounds;
  for (int lane = 0; lane < kBatch; ++lane) {
    // Written so that a number gone wrong leaves the draw unsettled.
    if (!(sum[lane] < kInfinity)) slack.set(lane, kInfinity);
    if (beyond_third[lane] > rounding[lane]) continue;
    if (!(beyond_third[lane] < -rounding[lane])) slack.set(lane, kInfinity);
    for (Lanes& bound : bounds) bound.set(lane, kInfinity);
  }
  return bounds;
}

BySlope RoughMargin::bound(const Sketch& sketch, const std::vector<LaneMasses>& knots,
                           Lanes& slack) const {
  const Lanes error = sketch.errors[view_.group] * (&knots == &sketch.knots ? 1 : 2);
  return view_.direction == Direction::raises ? bound_as<1>(sketch, knots.data(), error, slack)
                                              : bound_as<0>(sketch, knots.data(), error, slack);
}

}  // namespace arate::design
