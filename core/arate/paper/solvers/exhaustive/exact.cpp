#include <cmath>
#include <numeric>

#include "arate/paper/solvers/exhaustive/exact_tail.h"
#include "arate/paper/solvers/exhaustive/exhaustive.h"
#include "arate/paper/solvers/shell.h"

namespace arate::paper {

ExactWork estimate_exact_work(const Problem& problem) {
  constexpr double kWorkPerTerm = 30;
  constexpr double kWorkPerPair = 80;
  constexpr double kWorkPerSet = 300;
  const std::vector<double> sets = count_sets(problem.candidates, problem.fewest_kept);
  if (sets.empty()) return {};
  const ExactTail::Terms terms = ExactTail::count_terms(problem);
  ExactWork work{0, 0, terms.levels, terms.arms_share_a_value};
  int members = problem.fixed.size() + problem.fewest_kept;
  for (const double count : sets) {
    const double all = kWorkPerTerm * std::min(terms.all, std::ldexp(1.0, members++));
    work.range += count * (kWorkPerSet + all);
    work.point += count * (kWorkPerSet + std::min(all, kWorkPerPair * terms.paired));
  }
  return work;
}

Solution solve_exact(const Problem& problem, const Goal& goal, Budget& budget) {
  Ledger ledger(problem, goal, budget);
  ExactTail exact(problem, budget);
  const auto evaluate = [&](const ReporterSet& set, double threshold) {
    const Bracket p_value = exact.tail(set, threshold);
    ledger.found(set, p_value.lower);
    // What the sum leaves out is within its rounding, unless the p-value is tiny.
    return p_value.upper > p_value.lower * (1 + 1e-13) ? p_value.upper : p_value.lower;
  };
  const auto stopped = [&] { return budget.interrupted() || ledger.decided_early(); };

  // A good witness at each size first: the rough bound then disposes of most other reporter sets.
  const ShellSums sums(problem);
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const ReporterSet set = Shell(problem, sums, kept).pick().set(SetBox(problem.candidates, kept));
    evaluate(set, problem.threshold(set));
    if (stopped()) return ledger.finish();
  }

  const std::vector<double> sets = count_sets(problem.candidates, problem.fewest_kept);
  const double set_count = std::accumulate(sets.begin(), sets.end(), 0.0);
  double visited = 0;
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const SetBox box(problem.candidates, kept);
    ReporterSet set = box.highest();
    double largest = 0;
    do {
      const double threshold = problem.threshold(set);
      const double beaten = std::max(ledger.lower(), ExactTail::kNegligible);
      const double rough = exact.rough_tail(set, threshold, beaten / 100);
      largest = std::max(largest, rough <= beaten ? rough : evaluate(set, threshold));
      ledger.report(++visited / set_count);
      budget.pass(300);
      if (stopped()) return ledger.finish();
    } while (box.advance(set));
    ledger.proved(kept, largest);
  }
  return ledger.finish();
}

}  // namespace arate::paper
