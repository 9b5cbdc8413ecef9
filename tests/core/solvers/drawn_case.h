#pragma once

#include <array>
#include <numeric>

#include "arate/paper/solvers/search/penalty.h"
#include "arate/paper/solvers/solver.h"
#include "support/random_trials.h"
#include "support/reference.h"

/// A random problem with its draws, and the literal answers to questions about them.
struct DrawnCase {
  /// With `shift_room`, the problem stands for a range of nulls.
  static DrawnCase make(arate::Random& random, int largest_arm, int draws, double shift_room = 0) {
    for (;;) {
      const arate::Trial trial = simulated::trial(random, largest_arm);
      const arate::TestOptions options = simulated::options(random);
      arate::paper::Problem problem =
          arate::paper::make_problem(trial, arate::Direction::raises, options);
      problem.shifts = {shift_room};
      if (problem.contradicted()) continue;
      return {problem, options.beta, arate::Draws(problem.draw_sizes(), draws, options.seed)};
    }
  }

  reference::LiteralTest literal() const {
    return {problem.units, problem.trimmed_size, problem.statistic};
  }
  double observed(const reference::Values& kept) const {
    return literal()(kept, problem.fixed.values);
  }

  double statistic(const reference::Values& kept, int draw) const {
    const int fixed = problem.fixed.size();
    return literal().under(problem.fixed.values, kept, [&](int i) {
      return i < fixed ? draws.fixed.assigned(draw, i) : draws.slots.assigned(draw, i - fixed);
    });
  }

  /// The variance of the draw's difference in means; no arm may be empty.
  double variance(const reference::Values& kept, int draw) const {
    std::array<reference::Values, 2> arms;
    for (int unit = 0; unit < problem.fixed.size(); ++unit) {
      arms[draws.fixed.assigned(draw, unit) ? 0 : 1].push_back(problem.fixed.values[unit]);
    }
    for (int slot = 0; slot < static_cast<int>(kept.size()); ++slot) {
      arms[draws.slots.assigned(draw, slot) ? 0 : 1].push_back(kept[slot]);
    }
    double total = 0;
    for (const reference::Values& arm : arms) {
      const auto size = static_cast<double>(arm.size());
      const double mean = std::accumulate(arm.begin(), arm.end(), 0.0) / size;
      for (const double value : arm) total += arate::square((value - mean) / size);
    }
    return total;
  }

  double p_value(const reference::Values& kept) const {
    const double threshold = problem.threshold(observed(kept));
    int reaching = 0;
    for (int draw = 0; draw < draws.count; ++draw) {
      reaching += statistic(kept, draw) >= threshold ? 1 : 0;
    }
    return (1.0 + reaching) / (1.0 + draws.count);
  }

  /// The worst p-value at each size, from the smallest that the pretest keeps.
  std::vector<double> worst_by_size() const {
    std::vector<double> worst(problem.size_count());
    reference::worst(literal(), problem.fixed.size(), problem.candidates.values, beta,
                     [&](const reference::Values& kept) {
                       double& largest = worst.at(kept.size() - problem.fewest_kept);
                       return largest = std::max(largest, p_value(kept));
                     });
    return worst;
  }

  std::vector<arate::paper::ReporterSet> sets(const arate::paper::SetBox& box) const {
    std::vector<arate::paper::ReporterSet> all{box.highest()};
    for (arate::paper::ReporterSet set = box.highest(); box.advance(set);) all.push_back(set);
    return all;
  }

  bool few_sets(const arate::paper::SetBox& box, int most) const {
    arate::paper::ReporterSet set = box.highest();
    while (most > 0 && box.advance(set)) --most;
    return most > 0;
  }

  double sum(const arate::paper::ReporterSet& set) const {
    double total = 0;
    for (const double value : problem.slot_values(set)) total += value;
    return total;
  }

  int random_size(arate::Random& random) const {
    return problem.fewest_kept + static_cast<int>(random.below(problem.size_count()));
  }

  /// A box after a few random branchings.
  arate::paper::SetBox random_box(arate::Random& random) const {
    arate::paper::SetBox box(problem.candidates, random_size(random));
    for (int cuts = static_cast<int>(random.below(4)); cuts > 0 && !box.single(); --cuts) {
      box.apply({random.below(2) == 0 ? box.halving_cut() : box.halving_cut().opposite()});
    }
    return box;
  }

  /// A range whose ends are infinite or are the sums of reporter sets, which is where rounding
  /// bites.
  arate::paper::SumRange random_sums(arate::Random& random,
                                     const std::vector<arate::paper::ReporterSet>& among) const {
    const double one = sum(among[random.below(among.size())]);
    const double other = sum(among[random.below(among.size())]);
    return {random.below(3) == 0 ? -arate::kInfinity : std::min(one, other),
            random.below(3) == 0 ? arate::kInfinity : std::max(one, other)};
  }

  /// The reporter set's values at several shifts within the problem's room.
  std::vector<reference::Values> shifted(const arate::paper::ReporterSet& set) const {
    const double room = std::min(problem.shifts.room, 64.0);
    std::vector<reference::Values> all{problem.slot_values(set)};
    for (const double share : {1.0, 0.5, 1.0 / 16, 1.0 / 512}) {
      if (room == 0) break;
      reference::Values values = all.front();
      for (double& value : values) value += share * room;
      all.push_back(values);
    }
    return all;
  }

  arate::paper::Problem problem;
  double beta;
  arate::Draws draws;
};

inline bool within(double sum, arate::paper::SumRange sums) {
  return sums.from <= sum && sum <= sums.to;
}

/// No shift for most cases; else a small, a large or an infinite one.
inline double random_room(arate::Random& random) {
  return std::vector{0.0, 0.0, 0.0, 1.0 / 64, 1.0, arate::kInfinity}[random.below(6)];
}

/// What a form gains in one slot, less its penalty.
inline double slot_gain(const DrawnCase& drawn, const arate::paper::SlotForm& form,
                        const arate::paper::Penalty& penalty, int slot, double low, double value) {
  const bool assigned = drawn.draws.slots.assigned(form.draw, slot);
  return (value - low) * ((assigned ? form.assigned : form.unassigned).at(low) -
                          form.penalty_weight * penalty.per_unit((value + low) / 2));
}

inline double gain_between(const DrawnCase& drawn, const arate::paper::SlotForm& form,
                           const arate::paper::Penalty& penalty, const reference::Values& from,
                           const reference::Values& to) {
  double gain = 0;
  for (int slot = 0; slot < static_cast<int>(from.size()); ++slot) {
    gain += slot_gain(drawn, form, penalty, slot, from[slot], to[slot]);
  }
  return gain;
}
