#pragma once

// The solvers, and what they share: a problem, a goal and a budget go in, and a bracket comes out.

#include <optional>
#include <vector>

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/observed_bounds.h"
#include "arate/supervisor.h"

namespace arate::paper {

/// Counts a solver's work, in units of about a nanosecond, so that where it gives up does not
/// depend on the machine's speed.
class Budget {
 public:
  /// Never runs out, and is never interrupted.
  Budget() = default;
  Budget(double allowance, Supervisor& supervisor)
      : allowance_(allowance), supervisor_(&supervisor), ending_(supervisor.interruption()) {}

  /// Work that counts against the allowance.
  void spend(double work) {
    spent_ += work;
    pass(work);
  }

  /// Work of a known, affordable amount, which only a time limit or the monitor may cut short.
  void pass(double work) {
    constexpr double kWorkBetweenChecks = 1e6;
    unchecked_ += work;
    if (unchecked_ < kWorkBetweenChecks) return;
    unchecked_ = 0;
    if (supervisor_ != nullptr) ending_ = supervisor_->check(progress);
  }

  /// Whether the solver must return, when it may use `share` of the allowance.
  bool over(double share = 1) const { return interrupted() || spent_ >= share * allowance_; }
  bool interrupted() const { return ending_.has_value(); }
  /// Why a solver that has not met its goal returned.
  Ending ending() const { return ending_.value_or(Ending::work_budget); }
  double spent() const { return spent_; }
  double share_spent() const { return allowance_ > 0 ? spent_ / allowance_ : 1; }

  /// What the monitor hears next; the solver keeps it current.
  Progress progress;

 private:
  double allowance_ = kInfinity;
  Supervisor* supervisor_ = nullptr;
  std::optional<Ending> ending_;
  double spent_ = 0;
  double unchecked_ = 0;
};

enum class Scope {
  everything,
  /// Only prove the level for every size at which that is cheap, even if others fail.
  cheap_sizes,
  /// Only try the lowest set of every size, and prove nothing.
  witnesses,
};

/// When a solver may stop. With no tolerance it runs until the bracket closes.
struct Goal {
  /// The test rejects when the worst-case p-value is at most this.
  double level = 0;
  bool decision_only = false;
  double absolute_tolerance = 0;
  double relative_tolerance = 0;
  /// For the nulls of an interval; only the search heeds these two. The sizes, from the smallest,
  /// that are already proved to be at most the level; may be empty.
  std::vector<bool> settled_sizes{};
  Scope scope = Scope::everything;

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
class RunningBracket {
 public:
  RunningBracket(const Problem& problem, const Goal& goal, Budget& budget);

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

/// Evaluates the pick of ObservedBounds at the few sizes where its statistic is smallest, and at
/// least one even when the budget is interrupted. Unless only the decision is wanted, also at sizes
/// spread over the whole range, so that the best found is telling at every size.
void try_likely_witnesses(const DrawCounter& counter, const ExtremeSums& all_sizes,
                          RunningBracket& bracket, Budget& budget);

/// P(Z² + g(X) >= statistic) for a reporter set that keeps `kept` candidates; too high by at most
/// 1e-40.
double asymptotic_tail(const Problem& problem, int kept, double statistic);

/// The worst asymptotic p-value. At each size it belongs to the reporter set with the smallest
/// observed statistic, which ObservedBounds gives; branching closes what that leaves.
Solution solve_asymptotic(const Problem& problem, const Goal& goal, Budget& budget);

/// Estimated work, in the units of Budget; infinite when the reporter sets are too many to count.
struct ExactWork {
  /// For one null.
  double point = kInfinity;
  /// For a range of nulls, where no two outcomes can be summed in closed form.
  double range = kInfinity;
  int levels = 0;
  bool arms_share_a_value = false;
};

ExactWork estimate_exact_work(const Problem& problem);
double estimate_monte_carlo_work(const Problem& problem, int draws);

/// The largest exact p-value, by visiting every reporter set. Only a time limit, the monitor or a
/// goal of the decision alone stops it early.
Solution solve_exact(const Problem& problem, const Goal& goal, Budget& budget);

/// The same for Monte Carlo p-values.
Solution solve_exhaustive(const Problem& problem, const Draws& draws, const Goal& goal,
                          Budget& budget);

/// The worst Monte Carlo p-value by branch and bound. The bracket is proved whenever it returns.
Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget);

/// The worst Monte Carlo p-value by Chang and Yu's decomposition: for each size and each interval
/// of the observed statistic, an integer programme that GLPK solves. For one null, not a range.
Solution solve_glpk(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget);

}  // namespace arate::paper
