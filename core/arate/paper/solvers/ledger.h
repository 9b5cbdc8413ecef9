#pragma once

#include <vector>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/problem.h"

namespace arate::paper {

/// When a solver may stop. With no tolerance it runs until the bracket closes.
struct Goal {
  /// The test rejects when the worst-case p-value is at most this.
  double level = 0;
  bool decision_only = false;
  double absolute_tolerance = 0;
  double relative_tolerance = 0;
  /// For the nulls of an interval; only the search heeds these. The sizes, from the smallest, that
  /// are already proved to be at most the level; may be empty. And whether to do no more than prove
  /// that for every size at which it is cheap, even if others fail.
  std::vector<bool> settled_sizes{};
  bool survey = false;
  /// Whether to try the lowest set of every size, and prove nothing.
  bool witnesses_only = false;

  /// The largest upper end that meets the goal. It never falls as `lower` rises.
  double enough(double lower) const;
};

/// What every solver returns.
struct Solution {
  Bracket worst_p;
  /// The reporter set whose p-value is the lower end.
  ReporterSet witness;
  /// For each size from Problem::fewest_kept up.
  std::vector<Bracket> by_size;
  Ending ending = Ending::finished;
};

/// A solver's record of what it has found and what it has proved.
class Ledger {
 public:
  Ledger(const Problem& problem, const Goal& goal, Budget& budget);

  double lower() const { return lower_; }
  /// Reporter sets whose bound is at most this need no more work.
  double enough() const { return goal_.enough(lower_); }
  /// What to aim at next for reporter sets with this bound: the decision's level while that is
  /// still to be proved, since it is far cheaper than a narrow bracket, and then enough(). For one
  /// bound, it never falls as witnesses improve.
  double next_aim(double bound) const {
    return lower_ <= goal_.level && bound > goal_.level ? goal_.level : enough();
  }
  bool decision_only() const { return goal_.decision_only; }
  /// Whether nothing more is wanted, not even bounds for the sizes.
  bool decided_early() const { return goal_.decision_only && enough() >= 1; }
  /// Whether a solver that branches must return. Narrowing a bracket that lies far above the level
  /// gets a smaller share of the budget than one whose digits matter.
  bool out_of_budget() const;

  /// Records a reporter set's p-value. The first call sets the witness, and a higher one replaces
  /// it.
  void found(const ReporterSet& set, double p_value);
  /// Records that some reporter set of this size has at least this p-value.
  void found_at_size(int kept, double p_value);

  /// Records a bound on some reporter sets of one size. A size that is never named has the bound 1;
  /// once it is named, the solver must cover all its sets before it finishes.
  void proved(int kept, double bound);

  /// Updates what the monitor hears. `open_bound` covers the reporter sets not yet passed to
  /// `proved`.
  void report(double fraction, double open_bound = 1);

  /// If a size's bound lies below a p-value found at that size, no bound is trusted: every upper
  /// end is 1 and the ending is `bound_failed`.
  Solution finish() const;

 private:
  bool a_bound_failed() const;

  int fewest_kept_;
  // Over a range of nulls they are upper bounds themselves, which a sharper bound may undercut.
  bool found_are_p_values_;
  Goal goal_;
  Budget& budget_;
  double lower_ = 0;
  double largest_proved_ = 0;
  ReporterSet witness_;
  std::vector<double> found_;
  std::vector<std::optional<double>> proved_;
};

}  // namespace arate::paper
