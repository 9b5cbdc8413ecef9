#pragma once

#include <functional>

#include "arate/supervisor.h"

namespace arate::design {

/// Thrown from a step that was stopped, and that has nothing to show until it is finished.
struct Stopped {};

/// Lets the steps that grow with the covariates be stopped. They say how much they do, and it asks
/// whether to go on after every so much.
class WorkMeter {
 public:
  /// Some 20 ms of arithmetic.
  static constexpr double kPeriod = 2e7;

  WorkMeter() = default;
  explicit WorkMeter(std::function<bool()> go_on, double period = kPeriod)
      : go_on_(std::move(go_on)), period_(period) {}
  /// The supervisor must outlive it.
  WorkMeter(Supervisor& supervisor) : go_on_([&supervisor] { return !supervisor.check({}); }) {}

  /// Throws Stopped one period after it is told to, so that a step near its end still finishes.
  void count(double operations) const {
    if ((since_asking_ += operations) < period_ || !go_on_) return;
    if (is_stopping_) throw Stopped();
    since_asking_ = 0;
    is_stopping_ = !go_on_();
  }

 private:
  std::function<bool()> go_on_;
  double period_ = kPeriod;
  mutable double since_asking_ = 0;
  mutable bool is_stopping_ = false;
};

}  // namespace arate::design
