#include "arate/paper/solvers/witnesses.h"

namespace arate::paper {

void try_likely_witnesses(const DrawCounter& counter, const ShellSums& all_sizes, Ledger& ledger,
                          Budget& budget) {
  constexpr int kLikeliest = 3;
  constexpr double kSurveyWork = 1e8;
  const Problem& problem = counter.problem();
  std::vector<Shell::Pick> picks;
  std::vector<std::pair<double, int>> ranked;
  for (int size = 0; size < problem.size_count(); ++size) {
    picks.push_back(Shell(problem, all_sizes, problem.fewest_kept + size).pick());
    ranked.emplace_back(picks.back().statistic, size);
  }
  std::sort(ranked.begin(), ranked.end());

  const double work = DrawCounter::work(problem.candidates.size(), counter.draws().count);
  const int stride = 1 + static_cast<int>(std::min(work / kSurveyWork, 1.0) * problem.size_count());
  for (int rank = 0; rank < problem.size_count(); ++rank) {
    const int size = ranked[rank].second;
    if (rank >= kLikeliest && ledger.decision_only()) return;
    if (rank >= kLikeliest && size % stride != 0) continue;
    const SetBox box(problem.candidates, problem.fewest_kept + size);
    const ReporterSet set = picks[size].set(box);
    // The solvers meet every lowest set anyway.
    if (rank >= kLikeliest && set == box.lowest()) continue;
    ledger.found(set, counter.p_value(set));
    ledger.report(0);
    budget.pass(work);
    if (budget.interrupted() || ledger.decided_early()) return;
  }
}

}  // namespace arate::paper
