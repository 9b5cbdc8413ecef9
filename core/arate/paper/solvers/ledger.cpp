#include "arate/paper/solvers/ledger.h"

namespace arate::paper {

double Goal::enough(double lower) const {
  if (survey) return level;
  const double close =
      decision_only ? 1 : lower + std::max(absolute_tolerance, relative_tolerance * lower);
  return lower > level ? close : std::min(close, level);
}

Ledger::Ledger(const Problem& problem, const Goal& goal, Budget& budget)
    : fewest_kept_(problem.fewest_kept),
      found_are_p_values_(!problem.shifts.is_range()),
      goal_(goal),
      budget_(budget),
      found_(problem.size_count()),
      proved_(problem.size_count()) {}

bool Ledger::out_of_budget() const {
  return budget_.over(lower_ > 2 * goal_.level ? 0.125 : 1);
}

void Ledger::found(const ReporterSet& set, double p_value) {
  found_at_size(set.back(), p_value);
  if (p_value <= lower_ && !witness_.empty()) return;
  lower_ = p_value;
  witness_ = set;
}

void Ledger::found_at_size(int kept, double p_value) {
  double& best = found_[kept - fewest_kept_];
  best = std::max(best, p_value);
}

void Ledger::proved(int kept, double bound) {
  std::optional<double>& largest = proved_[kept - fewest_kept_];
  largest = std::max(largest.value_or(0), bound);
  largest_proved_ = std::max(largest_proved_, bound);
}

void Ledger::report(double fraction, double open_bound) {
  const double upper = std::min(1.0, std::max({lower_, largest_proved_, open_bound}));
  budget_.progress = {fraction, {lower_, upper}};
}

bool Ledger::a_bound_failed() const {
  for (std::size_t size = 0; size < found_.size() && found_are_p_values_; ++size) {
    if (proved_[size].value_or(1) < found_[size] * (1 - kProbabilityError)) return true;
  }
  return false;
}

Solution Ledger::finish() const {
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

}  // namespace arate::paper
