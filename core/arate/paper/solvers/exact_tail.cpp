#include "arate/paper/solvers/exact_tail.h"

#include <cmath>

namespace arate::paper {
namespace {

/// The last step of an exact p-value: all units are placed but those of two levels, of which
/// `assigned` go to the first arm. Neither arm ends up empty.
struct LastPair {
  Moments first;
  Moments second;
  Level one;
  Level other;
  int assigned = 0;
};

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
Span short_span(const LastPair& pair, const Hypergeometric& x, double need, bool rough) {
  const GrownArm first(pair.first, pair, pair.assigned);
  const GrownArm second(pair.second, pair, x.units - pair.assigned);
  const auto difference = [&](double ones) {
    return first.mean(ones) - second.mean(pair.one.count - ones);
  };
  const auto variance = [&](double ones) {
    return first.variance(ones) + second.variance(pair.one.count - ones);
  };
  const auto falls_short = [&](int ones) {
    return studentized(difference(ones), variance(ones)) < need;
  };
  const auto within_support = [&](double ones) {
    return static_cast<int>(std::fmin(std::fmax(ones, x.least()), x.most()));
  };

  // The difference is linear in x and the variance concave, so difference² - need * variance is a
  // parabola that opens upward. If any x falls short, so does one next to its vertex, or the
  // nearest end.
  const double rate =
      (pair.one.value - pair.other.value) * (1.0 / (pair.first.count + pair.assigned) +
                                             1.0 / (pair.second.count + x.units - pair.assigned));
  const double a = square(rate) - need * (first.variance_bend() + second.variance_bend());
  const auto half_slope = [&](double ones) {
    return rate * difference(ones) -
           need * (first.variance_slope(ones) - second.variance_slope(pair.one.count - ones));
  };
  int centre = within_support(x.least() - half_slope(x.least()) / a);
  if (!falls_short(centre) && (centre == x.most() || !falls_short(++centre))) return {1, 0};

  // Its roots are only a guess, checked below.
  const double b = half_slope(centre);
  const double root =
      std::sqrt(square(b) - a * (square(difference(centre)) - need * variance(centre)));
  Span span{std::min(centre, within_support(std::ceil(centre - (b + root) / a))),
            std::max(centre, within_support(centre + (root - b) / a))};
  while (!falls_short(span.first)) ++span.first;
  while (!falls_short(span.last)) --span.last;
  while (!rough && span.first > x.least() && falls_short(span.first - 1)) --span.first;
  while (!rough && span.last < x.most() && falls_short(span.last + 1)) ++span.last;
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

/// The chance that t² reaches `need` > 0. As a function of how many units of one level are
/// assigned, difference² - need * variance is convex, so the chance is two hypergeometric tails.
/// With `rough`, it takes constant time and only the upper end is of use.
Bracket pair_tails(const LastPair& pair, double need, const HypergeometricTable& masses,
                   bool rough) {
  const Hypergeometric x{pair.one.count + pair.other.count, pair.one.count, pair.assigned};
  const Span span = short_span(pair, x, need, rough);
  if (span.first > span.last) return {1, 1};
  const double first_mass = masses.mass(x, span.first);
  const double last_mass = masses.mass(x, span.last);
  const int width = span.last - span.first + 1;

  // A tail that holds the mode is the complement of a short sum; summed from afar it may underflow.
  if (!rough && (x.mode() < span.first || x.mode() > span.last)) {
    const int step = x.mode() < span.first ? 1 : -1;
    double mass = step > 0 ? first_mass : last_mass;
    double total = 0;
    for (int i = 0, at = step > 0 ? span.first : span.last; i < width; ++i, at += step) {
      total += mass;
      mass *= x.ratio(at, step);
    }
    return {std::max(0.0, 1 - total), std::max(0.0, 1 - total)};
  }
  const Bracket low = tail_beyond(x, span.first, first_mass, -1, rough);
  const Bracket high = tail_beyond(x, span.last, last_mass, 1, rough);
  if (!rough) return {low.lower + high.lower, low.upper + high.upper};
  // The masses are log-concave, so on average those between two are above their geometric mean.
  return {0, std::min(low.upper + high.upper, 1 - width * std::sqrt(first_mass * last_mass))};
}

// The reporter set's outcomes, the most frequent last.
std::vector<Level> pooled_levels(const Problem& problem, const ReporterSet& set) {
  std::vector<Level> levels;
  int next = 0;
  const auto add_fixed_below = [&](double value) {
    for (; next < problem.fixed.level_count() && problem.fixed.levels[next] <= value; ++next) {
      levels.push_back({problem.fixed.levels[next], problem.fixed.count_at(next)});
    }
  };
  const bool moves = problem.shifts.is_range();
  for (int level = 0; level < problem.candidates.level_count(); ++level) {
    const Level kept{problem.candidates.levels[level], set[level + 1] - set[level], moves};
    add_fixed_below(kept.value);
    if (!moves && !levels.empty() && levels.back().value == kept.value) {
      levels.back().count += kept.count;
    } else if (kept.count > 0) {
      levels.push_back(kept);
    }
  }
  add_fixed_below(kInfinity);
  std::sort(levels.begin(), levels.end(), [](const Level& a, const Level& b) {
    return std::tuple(a.count, a.value, a.moves) < std::tuple(b.count, b.value, b.moves);
  });
  return levels;
}

bool worth_pairing(const Problem& problem, const std::vector<Level>& levels) {
  return !problem.shifts.is_range() && levels.size() >= 2 && levels[levels.size() - 2].count >= 4;
}

// About how many values of x have more than negligible probability.
double likely_values(const Hypergeometric& x) {
  return std::min(x.most() - x.least() + 1.0, 14 * std::sqrt(x.variance()) + 2);
}

}  // namespace

ExactWork estimate_exact_work(const Problem& problem) {
  constexpr double kWorkPerTerm = 30;
  constexpr double kWorkPerPair = 80;
  constexpr double kWorkPerSet = 300;
  const std::vector<double> sets = count_sets(problem.candidates, problem.fewest_kept);
  if (sets.empty()) return {};
  const std::vector<Level> levels = pooled_levels(problem, problem.candidates.below);
  ExactWork work{0, 0, static_cast<int>(levels.size())};
  work.arms_share_a_value =
      work.levels < problem.fixed.level_count() + problem.candidates.level_count();
  const auto values = [&](int count) {
    return likely_values({problem.units, problem.trimmed_size, count});
  };
  // About how many count vectors the full set has, and the same when the two most frequent outcomes
  // are summed in closed form. The number assigned varies most at the size nearest to half the
  // units.
  int members = problem.fixed.size() + problem.fewest_kept;
  double terms = values(
      std::clamp(problem.units / 2, members, problem.fixed.size() + problem.candidates.size()));
  double paired_terms = 1;
  for (int level = 0; level + 1 < work.levels; ++level) {
    paired_terms = terms;
    terms *= values(levels[level].count);
  }
  if (!worth_pairing(problem, levels)) paired_terms = terms;
  for (const double count : sets) {
    const double all = kWorkPerTerm * std::min(terms, std::ldexp(1.0, members++));
    work.range += count * (kWorkPerSet + all);
    work.point += count * (kWorkPerSet + std::min(all, kWorkPerPair * paired_terms));
  }
  return work;
}

ExactTail::ExactTail(const Problem& problem, Budget& budget)
    : problem_(problem), budget_(budget), masses_(problem.units) {
  // Running moments err with each level. A range must also cover the tests at its nulls.
  const double levels = problem.fixed.level_count() + problem.candidates.level_count();
  arithmetic_ = {(problem.shifts.is_range() ? 3 : 1) * levels * kEpsilon *
                 (problem.fixed.size() + problem.candidates.size())};
}

// Visits the values of x outward from the mode, and books the tails that are too light to matter.
template <typename Visit>
void ExactTail::for_each_count(const Hypergeometric& x, double weight, Visit visit) {
  if (x.least() == x.most()) return visit(x.least(), weight);
  if (x.taken == 1) {
    visit(1, weight * x.marked / x.units);
    return visit(0, weight * (x.units - x.marked) / x.units);
  }
  const int mode = x.mode();
  const double peak = weight * masses_.mass(x, mode);
  visit(mode, peak);
  for (const int step : {-1, 1}) {
    double mass = peak;
    for (int at = mode; at != (step > 0 ? x.most() : x.least()); at += step) {
      const double ratio = x.ratio(at, step);
      mass *= ratio;
      if (mass < cutoff_ * (1 - ratio)) {
        total_.upper += mass / (1 - ratio);
        break;
      }
      visit(at + step, mass);
    }
  }
}

Bracket ExactTail::sum(const ReporterSet& set, double threshold, double slack, bool rough) {
  threshold = arithmetic_.least(threshold);
  if (threshold <= 0) return {1, 1};
  levels_ = pooled_levels(problem_, set);
  paired_ = worth_pairing(problem_, levels_);
  if (rough && !paired_) return {0, 1};
  rough_ = rough;
  // Each further level multiplies the number of places where a tail is cut off.
  cutoff_ = slack / 2 / std::pow(100.0, std::clamp(static_cast<int>(levels_.size()) - 2, 0, 4));
  moving_ = set.back();
  moving_sum_ = 0;
  for (const Level& level : levels_) moving_sum_ += level.moves ? level.value * level.count : 0;

  total_ = {0, 0};
  const int members = problem_.fixed.size() + set.back();
  const Imbalance imbalance = problem_.imbalance(set.back());
  for_each_count({problem_.units, problem_.trimmed_size, members}, 1,
                 [&](int assigned, double mass) {
                   need_ = threshold - imbalance(assigned);
                   if (need_ <= 0) {
                     total_ = {total_.lower + mass, total_.upper + mass};
                   } else if (assigned > 0 && assigned < members) {
                     place(0, members, assigned, {}, mass);
                   }
                 });
  return {std::min(total_.lower, 1.0), std::min(total_.upper, 1.0)};
}

// `assigned` of the `units` in this level and the later ones go to the first arm.
void ExactTail::place(std::size_t level, int units, int assigned, const Placed& placed,
                      double weight) {
  if (level == levels_.size()) {
    budget_.pass(30);
    if (reaches(placed)) total_ = {total_.lower + weight, total_.upper + weight};
    return;
  }
  if (budget_.interrupted()) {
    total_.upper += weight;
    return;
  }
  const Level& next = levels_[level];
  if (paired_ && level + 2 == levels_.size()) {
    budget_.pass(rough_ ? 100 : 400);
    const Bracket chance = pair_tails({placed.first, placed.second, next, levels_.back(), assigned},
                                      need_, masses_, rough_);
    total_ = {total_.lower + weight * chance.lower, total_.upper + weight * chance.upper};
    return;
  }
  for_each_count({units, assigned, next.count}, weight, [&](int taken, double mass) {
    Placed grown = placed;
    grown.first.add(next.value, taken);
    grown.second.add(next.value, next.count - taken);
    if (next.moves) {
      grown.moved += taken;
      grown.moved_sum += taken * next.value;
    }
    place(level + 1, units - next.count, assigned - taken, grown, mass);
  });
}

bool ExactTail::reaches(const Placed& placed) const {
  if (!problem_.shifts.is_range()) return studentized(placed.first, placed.second) >= need_;
  // Outcomes lie within 1 of 0.
  const int members = placed.first.count + placed.second.count;
  const double error = members * 2 * summation_error(members);
  ShiftResponse response;
  response.add_arm(1, placed.first.count, placed.first.mean(), placed.moved, placed.moved_sum,
                   error);
  response.add_arm(-1, placed.second.count, placed.second.mean(), moving_ - placed.moved,
                   moving_sum_ - placed.moved_sum, error);
  const double difference = mean_difference(placed.first, placed.second);
  const double variance = placed.first.variance_of_mean() + placed.second.variance_of_mean();
  return problem_.shifts.may_reach_either_way(response, difference, 0, variance, need_);
}

}  // namespace arate::paper
