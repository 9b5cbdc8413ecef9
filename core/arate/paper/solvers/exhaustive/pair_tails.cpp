#include "arate/paper/solvers/exhaustive/pair_tails.h"

#include <cmath>

#include "arate/stats/statistic.h"

namespace arate::paper {
namespace {

// An arm after it takes `taken` units of the pair, as a function of how many are of level `one`.
// Every term of the spread is non-negative, so a constant arm has exactly none.
class GrownArm {
 public:
  GrownArm(const Moments& arm, const LastPair& pair, int taken)
      : arm_(arm),
        taken_(taken),
        gap_(pair.one.value - pair.other.value),
        weight_(1.0 / (arm.count + taken)) {
    if (arm.count == 0) arm_.origin = pair.other.value;
    one_ = pair.one.value - arm_.origin - arm_.offset;
    other_ = pair.other.value - arm_.origin - arm_.offset;
    const double per_taken = taken > 0 ? 1.0 / taken : 0;
    within_ = square(gap_) * per_taken;
    between_ = arm.count * weight_ * per_taken;
  }

  double mean(double ones) const { return arm_.mean() + pull(ones) * weight_; }
  double variance(double ones) const {
    return (arm_.spread + within_ * ones * (taken_ - ones) + between_ * square(pull(ones))) *
           square(weight_);
  }
  /// The variance is a parabola that opens downward: half its slope, and half its second
  /// derivative.
  double variance_slope(double ones) const {
    return (within_ * (taken_ / 2 - ones) + between_ * pull(ones) * gap_) * square(weight_);
  }
  double variance_bend() const { return -square(gap_ * weight_) * weight_; }

 private:
  double pull(double ones) const { return ones * one_ + (taken_ - ones) * other_; }

  Moments arm_;
  double taken_;
  double gap_;
  double weight_;
  double one_, other_, within_, between_;
};

struct Span {
  int first;
  int last;
};

// The values of x, the units of level `one` in the first arm, at which t² stays below `need`.
// With `rough`, some of them.
Span quiet_span(const LastPair& pair, const Hypergeometric& x, double need, bool rough) {
  const GrownArm first(pair.first, pair, pair.assigned);
  const GrownArm second(pair.second, pair, x.units - pair.assigned);
  const auto difference = [&](double ones) {
    return first.mean(ones) - second.mean(pair.one.count - ones);
  };
  const auto variance = [&](double ones) {
    return first.variance(ones) + second.variance(pair.one.count - ones);
  };
  const auto quiet = [&](int ones) { return studentized(difference(ones), variance(ones)) < need; };
  const auto within_support = [&](double ones) {
    return static_cast<int>(std::fmin(std::fmax(ones, x.least()), x.most()));
  };

  // The difference is linear in x and the variance concave, so difference² - need * variance is a
  // parabola that opens upward. If any x is quiet, one next to its vertex, or the nearest end, is.
  const double rate =
      (pair.one.value - pair.other.value) * (1.0 / (pair.first.count + pair.assigned) +
                                             1.0 / (pair.second.count + x.units - pair.assigned));
  const double a = square(rate) - need * (first.variance_bend() + second.variance_bend());
  const auto half_slope = [&](double ones) {
    return rate * difference(ones) -
           need * (first.variance_slope(ones) - second.variance_slope(pair.one.count - ones));
  };
  int centre = within_support(x.least() - half_slope(x.least()) / a);
  if (!quiet(centre) && (centre == x.most() || !quiet(++centre))) return {1, 0};

  // Its roots are only a guess, checked below.
  const double b = half_slope(centre);
  const double root =
      std::sqrt(square(b) - a * (square(difference(centre)) - need * variance(centre)));
  Span span{std::min(centre, within_support(std::ceil(centre - (b + root) / a))),
            std::max(centre, within_support(centre + (root - b) / a))};
  while (!quiet(span.first)) ++span.first;
  while (!quiet(span.last)) --span.last;
  while (!rough && span.first > x.least() && quiet(span.first - 1)) --span.first;
  while (!rough && span.last < x.most() && quiet(span.last + 1)) ++span.last;
  return span;
}

// The mass beyond `from`, whose own mass is `mass`. Ratios only fall further out, so a geometric
// series bounds whatever is not added up.
Bracket tail_beyond(const Hypergeometric& x, int from, double mass, int step, bool rough) {
  const int end = step > 0 ? x.most() : x.least();
  double total = 0;
  for (; from != end; from += step) {
    const double ratio = x.ratio(from, step);
    mass *= ratio;
    if (ratio < 1 && (rough || mass <= 1e-16 * (1 - ratio) * total || mass == 0)) {
      return {total, total + mass / (1 - ratio)};
    }
    if (rough) return {0, 1};
    total += mass;
  }
  return {total, total};
}

}  // namespace

Bracket pair_tails(const LastPair& pair, double need, const HypergeometricTable& masses,
                   bool rough) {
  const Hypergeometric x{pair.one.count + pair.other.count, pair.one.count, pair.assigned};
  const Span quiet = quiet_span(pair, x, need, rough);
  if (quiet.first > quiet.last) return {1, 1};
  const double first_mass = masses.mass(x, quiet.first);
  const double last_mass = masses.mass(x, quiet.last);
  const int width = quiet.last - quiet.first + 1;

  // A tail that holds the mode is the complement of a short sum; summed from afar it may underflow.
  if (!rough && (x.mode() < quiet.first || x.mode() > quiet.last)) {
    const int step = x.mode() < quiet.first ? 1 : -1;
    double mass = step > 0 ? first_mass : last_mass;
    double total = 0;
    for (int i = 0, at = step > 0 ? quiet.first : quiet.last; i < width; ++i, at += step) {
      total += mass;
      mass *= x.ratio(at, step);
    }
    return {std::max(0.0, 1 - total), std::max(0.0, 1 - total)};
  }
  const Bracket low = tail_beyond(x, quiet.first, first_mass, -1, rough);
  const Bracket high = tail_beyond(x, quiet.last, last_mass, 1, rough);
  if (!rough) return {low.lower + high.lower, low.upper + high.upper};
  // The masses are log-concave, so on average those between two are above their geometric mean.
  return {0, std::min(low.upper + high.upper, 1 - width * std::sqrt(first_mass * last_mass))};
}

}  // namespace arate::paper
