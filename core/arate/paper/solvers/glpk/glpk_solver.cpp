#include "arate/paper/solvers/glpk/glpk_solver.h"

#include <queue>

#include "arate/paper/solvers/glpk/subproblem.h"
#include "arate/paper/solvers/witnesses.h"
#include "arate/stats/bisect.h"

namespace arate::paper {
namespace {

// GLPK's first try at a subproblem gets this much work, and each later one twice the last.
constexpr double kFirstTryWork = 5e6;
// Narrower intervals, in units of t, are not bisected.
constexpr double kNarrowest = 0.01;
// GLPK's work grows steeply with the draws that must go, and a narrower interval leaves fewer. So
// while they are more than this, the first few splits are made untried.
constexpr int kLargestSurplus = 20;
constexpr double kMostUntriedWork = 16 * kFirstTryWork;

// The reporter sets of one size whose observed statistic lies in [from, to].
struct Piece {
  double bound = 1;
  int kept = 0;
  double from = 0;
  double to = kInfinity;
  double work = kFirstTryWork;

  bool operator<(const Piece& other) const {
    return std::tuple(bound, other.from, kept) < std::tuple(other.bound, from, other.kept);
  }
};

// The sums that reporter sets with an observed statistic of at most `statistic` can have.
SumRange sums_within(const Shell& shell, double statistic) {
  constexpr int kSteps = 1 << 20;
  const auto limit = [&](double end, double beyond) {
    const auto sum_at = [&](int step) {
      return shell.weakest_sum() + (end - shell.weakest_sum()) * step / kSteps;
    };
    const int step = first_true(1, kSteps, [&](int at) {
      const SumRange outside{std::min(sum_at(at), beyond), std::max(sum_at(at), beyond)};
      return shell.least_statistic(outside) > statistic * (1 + 1e-9);
    });
    return step < kSteps ? sum_at(step) : beyond;
  };
  return {limit(shell.extent().from, -kInfinity), limit(shell.extent().to, kInfinity)};
}

class GlpkSolver {
 public:
  GlpkSolver(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
      : problem_(problem),
        draws_(draws),
        budget_(budget),
        ledger_(problem, goal, budget),
        counter_(problem, draws),
        all_sizes_(problem) {}

  Solution solve() {
    try_likely_witnesses(counter_, all_sizes_, ledger_, budget_);
    for (int kept = problem_.fewest_kept; kept <= problem_.candidates.size(); ++kept) {
      open_.push({1, kept, Shell(problem_, all_sizes_, kept).least_statistic()});
    }
    while (!open_.empty() && open_.top().bound > ledger_.enough() && !ledger_.out_of_budget()) {
      const Piece piece = open_.top();
      ledger_.report(std::sqrt(budget_.share_spent()), piece.bound);
      open_.pop();
      work_on(piece);
    }
    for (; !open_.empty(); open_.pop()) ledger_.proved(open_.top().kept, open_.top().bound);
    Solution solution = ledger_.finish();
    if (failed_ && solution.ending == Ending::work_budget) solution.ending = Ending::solver_error;
    return solution;
  }

 private:
  void work_on(Piece piece) {
    const Shell shell(problem_, all_sizes_, piece.kept);
    SetBox box(problem_.candidates, piece.kept);
    if (!box.restrict(sums_within(shell, piece.to))) return ledger_.proved(piece.kept, 0);
    const ShellSums sums(problem_, box);
    const ReporterSet anchor = Shell(problem_, sums, piece.kept).pick().set(box);
    const double anchor_p = counter_.p_value(anchor);
    ledger_.found(anchor, anchor_p);
    budget_.spend(100.0 * draws_.count * problem_.units);
    if (box.single()) return ledger_.proved(piece.kept, anchor_p);

    const Subproblem subproblem(counter_, box, anchor, piece.from, piece.to);
    piece.bound = std::min(piece.bound, draws_.p_value(subproblem.analytic_bound()));
    if (piece.bound <= ledger_.enough()) return ledger_.proved(piece.kept, piece.bound);
    const double low = std::sqrt(piece.from);
    const double high = std::sqrt(piece.to);
    const bool can_split =
        high - low > kNarrowest && piece.from < kLargestNeed && piece.work < 1e12;
    const int surplus =
        subproblem.analytic_bound() - draws_.most_reaching(ledger_.next_aim(piece.bound));
    const bool premature = can_split && surplus > kLargestSurplus && piece.work < kMostUntriedWork;
    const GlpkOutcome outcome = premature
                                    ? GlpkOutcome::abandoned
                                    : subproblem.solve(piece.bound, piece.work, ledger_, budget_);
    if (outcome == GlpkOutcome::infeasible) {
      const double aim = ledger_.next_aim(piece.bound);
      piece.bound = std::min(piece.bound, draws_.p_value(draws_.most_reaching(aim)));
      return open_.push(piece);
    }

    piece.work *= 2;
    if (can_split) {
      Piece upper = piece;
      piece.to = upper.from =
          square(high == kInfinity ? low + 0.5 + low / 8 : low + (high - low) / 3);
      open_.push(upper);
    }
    if (outcome == GlpkOutcome::failed && piece.work > 64 * kFirstTryWork) {
      failed_ = true;
      return ledger_.proved(piece.kept, piece.bound);
    }
    open_.push(piece);
  }

  const Problem& problem_;
  const Draws& draws_;
  Budget& budget_;
  Ledger ledger_;
  DrawCounter counter_;
  ShellSums all_sizes_;
  std::priority_queue<Piece> open_;
  bool failed_ = false;
};

}  // namespace

Solution solve_glpk(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget) {
  return GlpkSolver(problem, draws, goal, budget).solve();
}

}  // namespace arate::paper
