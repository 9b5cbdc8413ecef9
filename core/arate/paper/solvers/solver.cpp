#include "arate/paper/solvers/solver.h"

namespace arate::paper {

double Goal::enough(double lower) const {
  if (scope == Scope::cheap_sizes) return level;
  const double close =
      decision_only ? 1 : lower + std::max(absolute_tolerance, relative_tolerance * lower);
  return lower > level ? close : std::min(close, level);
}

RunningBracket::RunningBracket(const Problem& problem, const Goal& goal, Budget& budget)
    : fewest_kept_(problem.fewest_kept),
      found_are_p_values_(!problem.shifts.is_range()),
      goal_(goal),
      budget_(budget),
      found_(problem.size_count()),
      proved_(problem.size_count()) {}

bool RunningBracket::out_of_budget() const {
  return budget_.over(lower_ > 2 * goal_.level ? 0.125 : 1);
}

void RunningBracket::found(const ReporterSet& set, double p_value) {
  found_at_size(set.back(), p_value);
  if (p_value <= lower_ && !witness_.empty()) return;
  lower_ = p_value;
  witness_ = set;
}

void RunningBracket::found_at_size(int kept, double p_value) {
  double& best = found_[kept - fewest_kept_];
  best = std::max(best, p_value);
}

void RunningBracket::proved(int kept, double bound) {
  std::optional<double>& largest = proved_[kept - fewest_kept_];
  largest = std::max(largest.value_or(0), bound);
  largest_proved_ = std::max(largest_proved_, bound);
}

void RunningBracket::report(double fraction, double open_bound) {
  const double upper = std::min(1.0, std::max({lower_, largest_proved_, open_bound}));
  budget_.progress = {fraction, {lower_, upper}};
}

bool RunningBracket::a_bound_failed() const {
  for (std::size_t size = 0; size < found_.size() && found_are_p_values_; ++size) {
    if (proved_[size].value_or(1) < found_[size] * (1 - kProbabilityError)) return true;
  }
  return false;
}

Solution RunningBracket::finish() const {
  const bool failed = a_bound_failed();
  Solution solution{{lower_, lower_}, witness_, {}, Ending::finished};
  for (std::size_t size = 0; size < found_.size(); ++size) {
    const double lower = std::min(found_[size], lower_);
    const double upper = failed ? 1 : std::clamp(proved_[size].value_or(1), lower, 1.0);
    solution.by_size.push_back({lower, upper});
    solution.worst_p.upper = std::max(solution.worst_p.upper, upper);
  }
  if (solution.worst_p.upper > enough()) solution.ending = budget_.ending();
  if (failed) solution.ending = Ending::bound_failed;
  return solution;
}

void try_likely_witnesses(const DrawCounter& counter, const ExtremeSums& all_sizes,
                          RunningBracket& bracket, Budget& budget) {
  constexpr int kLikeliest = 3;
  constexpr double kSpreadWork = 1e8;
  const Problem& problem = counter.problem();
  std::vector<ObservedBounds::Pick> picks;
  std::vector<std::pair<double, int>> ranked;
  for (int size = 0; size < problem.size_count(); ++size) {
    picks.push_back(ObservedBounds(problem, all_sizes, problem.fewest_kept + size).pick());
    ranked.emplace_back(picks.back().statistic, size);
  }
  std::sort(ranked.begin(), ranked.end());

  const double work = DrawCounter::work(problem.candidates.size(), counter.draws().count);
  const int stride = 1 + static_cast<int>(std::min(work / kSpreadWork, 1.0) * problem.size_count());
  for (int rank = 0; rank < problem.size_count(); ++rank) {
    const int size = ranked[rank].second;
    if (rank >= kLikeliest && bracket.decision_only()) return;
    if (rank >= kLikeliest && size % stride != 0) continue;
    const SetBox box(problem.candidates, problem.fewest_kept + size);
    const ReporterSet set = picks[size].set(box);
    // The solvers meet every lowest set anyway.
    if (rank >= kLikeliest && set == box.lowest()) continue;
    bracket.found(set, counter.p_value(set));
    bracket.report(0);
    budget.pass(work);
    if (budget.interrupted() || bracket.decided_early()) return;
  }
}

}  // namespace arate::paper
