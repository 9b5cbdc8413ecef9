// The solver for asymptotic p-values, whose released name is `shell`.

#include <cmath>
#include <queue>

#include "arate/paper/solvers/solver.h"
#include "arate/stats/hypergeometric.h"
#include "arate/stats/normal.h"

namespace arate::paper {
namespace {

Hypergeometric members_assigned(const Problem& problem, int kept) {
  return {problem.units, problem.trimmed_size, problem.fixed.size() + kept};
}

double tail_work(const Problem& problem, int kept) {
  return 200 + 600 * std::sqrt(members_assigned(problem, kept).variance());
}

// A bound on asymptotic_tail in constant time: Z² or g must reach half the statistic, and
// Hoeffding's inequality bounds the chance that g does.
double rough_tail(const Problem& problem, int kept, double statistic) {
  const Hypergeometric x = members_assigned(problem, kept);
  if (problem.statistic == Statistic::t0 || x.variance() == 0) {
    return squared_normal_tail(statistic);
  }
  const int trials = std::min({x.marked, x.units - x.marked, x.taken, x.units - x.taken});
  return squared_normal_tail(statistic / 2) + 2 * std::exp(-statistic * x.variance() / trials);
}

struct AsymptoticNode {
  double bound = 1;
  int kept = 0;
  std::vector<Cut> cuts{};
  int serial = 0;

  // Among equal bounds the newest goes first, since only a witness can close such a node.
  bool operator<(const AsymptoticNode& other) const {
    return std::tuple(bound, serial, kept) < std::tuple(other.bound, other.serial, other.kept);
  }
};

class AsymptoticSolver {
 public:
  AsymptoticSolver(const Problem& problem, const Goal& goal, Budget& budget)
      : problem_(problem), budget_(budget), bracket_(problem, goal, budget) {}

  Solution solve() {
    bound_sizes();
    while (!open_.empty() && open_.top().bound > bracket_.enough() && !bracket_.out_of_budget()) {
      const AsymptoticNode node = open_.top();
      bracket_.report(0.5 + budget_.share_spent() / 2, node.bound);
      open_.pop();
      branch(node);
    }
    for (; !open_.empty(); open_.pop()) bracket_.proved(open_.top().kept, open_.top().bound);
    return bracket_.finish();
  }

 private:
  double try_set(const ReporterSet& set) {
    const double p_value = asymptotic_tail(problem_, set.back(), problem_.observed(set));
    bracket_.found(set, p_value);
    return p_value;
  }

  void bound_sizes() {
    struct Size {
      int kept;
      double least_statistic;
      ObservedBounds::Pick pick;
    };
    const ExtremeSums sums(problem_);
    std::vector<Size> sizes;
    for (int kept = problem_.fewest_kept; kept <= problem_.candidates.size(); ++kept) {
      const ObservedBounds observed(problem_, sums, kept);
      sizes.push_back({kept, observed.least_statistic(), observed.pick()});
    }
    std::stable_sort(sizes.begin(), sizes.end(), [](const Size& a, const Size& b) {
      return a.pick.statistic < b.pick.statistic;
    });
    const auto set_of = [&](const Size& size) {
      return size.pick.set(SetBox(problem_.candidates, size.kept));
    };
    try_set(set_of(sizes.front()));

    // Building a reporter set takes O(n), so only the most promising one of the rest is built.
    const Size* best = &sizes.front();
    double best_p = bracket_.lower();
    for (const Size& size : sizes) {
      if (budget_.interrupted() || bracket_.decided_early()) break;
      const double rough = rough_tail(problem_, size.kept, size.least_statistic);
      if (rough <= std::min({std::max(best_p, Masses::kOmittedMass), 1e-4, bracket_.enough()})) {
        bracket_.proved(size.kept, rough);
        continue;
      }
      const double p_value = asymptotic_tail(problem_, size.kept, size.pick.statistic);
      bracket_.found_at_size(size.kept, p_value);
      if (p_value > best_p) std::tie(best, best_p) = std::pair(&size, p_value);
      open_.push({asymptotic_tail(problem_, size.kept, size.least_statistic), size.kept});
      bracket_.report(0.5 * static_cast<double>(&size - sizes.data()) / problem_.size_count());
      budget_.pass(2 * tail_work(problem_, size.kept));
    }
    if (best != &sizes.front()) try_set(set_of(*best));
  }

  void branch(const AsymptoticNode& node) {
    SetBox box(problem_.candidates, node.kept);
    box.apply(node.cuts);
    budget_.spend(60.0 * (problem_.candidates.size() + 20) + 2 * tail_work(problem_, node.kept));
    if (box.single()) {
      bracket_.proved(node.kept, try_set(box.lowest()));
      return;
    }
    const ExtremeSums sums(problem_, box);
    const ObservedBounds observed(problem_, sums, node.kept);
    try_set(observed.pick().set(box));
    const double bound = asymptotic_tail(problem_, node.kept, observed.least_statistic());
    const Cut cut = box.halving_cut();
    for (const Cut& side : {cut, cut.opposite()}) {
      AsymptoticNode child{std::min(bound, node.bound), node.kept, node.cuts, ++nodes_made_};
      child.cuts.push_back(side);
      open_.push(std::move(child));
    }
  }

  const Problem& problem_;
  Budget& budget_;
  RunningBracket bracket_;
  std::priority_queue<AsymptoticNode> open_;
  int nodes_made_ = 0;
};

}  // namespace

double asymptotic_tail(const Problem& problem, int kept, double statistic) {
  if (statistic <= 0) return 1;
  if (statistic == kInfinity) return 0;
  const Imbalance imbalance = problem.imbalance(kept);
  const Masses x = masses(members_assigned(problem, kept));
  const double balanced_tail = squared_normal_tail(statistic);
  double tail = x.omitted;
  int assigned = x.first;
  for (const double mass : x.masses) {
    const double balance_term = imbalance(assigned++);
    tail +=
        mass * (balance_term == 0 ? balanced_tail : squared_normal_tail(statistic - balance_term));
  }
  return std::min(1.0, tail);
}

Solution solve_asymptotic(const Problem& problem, const Goal& goal, Budget& budget) {
  return AsymptoticSolver(problem, goal, budget).solve();
}

}  // namespace arate::paper
