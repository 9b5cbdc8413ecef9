#pragma once

#include <chrono>
#include <optional>

#include "arate/monitor.h"

namespace arate {

/// The clock and the caller's monitor, shared by all the solving that one request does.
class Supervisor {
 public:
  Supervisor() = default;
  Supervisor(std::optional<double> time_limit, Monitor monitor)
      : time_limit_(time_limit), monitor_(std::move(monitor)) {}

  /// Tells the monitor of progress if it has not heard lately. Returns why to stop, if at all.
  std::optional<Ending> check(Progress progress);
  std::optional<Ending> interruption() const { return interruption_; }

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<double> time_limit_;
  Monitor monitor_;
  Clock::time_point start_ = Clock::now();
  double next_report_ = 0;
  double fraction_ = 0;
  std::optional<Ending> interruption_;
};

}  // namespace arate
