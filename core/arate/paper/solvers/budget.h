#pragma once

#include <optional>

#include "arate/supervisor.h"

namespace arate::paper {

/// Counts a solver's work, in units of about a nanosecond, so that where it gives up does not
/// depend on the machine's speed.
class Budget {
 public:
  Budget(double allowance, Supervisor& supervisor)
      : allowance_(allowance), supervisor_(supervisor), ending_(supervisor.interruption()) {}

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
    ending_ = supervisor_.check(progress);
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
  double allowance_;
  Supervisor& supervisor_;
  std::optional<Ending> ending_;
  double spent_ = 0;
  double unchecked_ = 0;
};

}  // namespace arate::paper
