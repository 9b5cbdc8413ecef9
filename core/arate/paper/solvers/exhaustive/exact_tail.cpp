#include "arate/paper/solvers/exhaustive/exact_tail.h"

#include <cmath>

namespace arate::paper {
namespace {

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

ExactTail::ExactTail(const Problem& problem, Budget& budget)
    : problem_(problem), budget_(budget), masses_(problem.units) {
  // Running moments err with each level. A range must also cover the tests at its nulls.
  const double levels = problem.fixed.level_count() + problem.candidates.level_count();
  arithmetic_ = {(problem.shifts.is_range() ? 3 : 1) * levels * kEpsilon *
                 (problem.fixed.size() + problem.candidates.size())};
}

ExactTail::Terms ExactTail::count_terms(const Problem& problem) {
  const std::vector<Level> levels = pooled_levels(problem, problem.candidates.below);
  Terms terms;
  terms.levels = static_cast<int>(levels.size());
  terms.arms_share_a_value =
      terms.levels < problem.fixed.level_count() + problem.candidates.level_count();
  const auto values = [&](int count) {
    return likely_values({problem.units, problem.trimmed_size, count});
  };
  // The number assigned varies most at the size nearest to half the units.
  const int fewest = problem.fixed.size() + problem.fewest_kept;
  terms.all = values(
      std::clamp(problem.units / 2, fewest, problem.fixed.size() + problem.candidates.size()));
  for (int level = 0; level + 1 < terms.levels; ++level) {
    terms.paired = terms.all;
    terms.all *= values(levels[level].count);
  }
  if (!worth_pairing(problem, levels)) terms.paired = terms.all;
  return terms;
}

double ExactTail::rough_tail(const ReporterSet& set, double threshold, double slack) {
  return sum(set, threshold, slack, true).upper;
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
