#include "arate/supervisor.h"

#include <algorithm>

namespace arate {

std::optional<Ending> Supervisor::check(Progress progress) {
  constexpr double kSecondsBetweenReports = 0.04;
  if (interruption_) return interruption_;
  const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
  if (time_limit_ && seconds >= *time_limit_) interruption_ = Ending::time_limit;
  if (monitor_ && seconds >= next_report_) {
    next_report_ = seconds + kSecondsBetweenReports;
    progress.fraction = fraction_ = std::clamp(progress.fraction, fraction_, 1.0);
    if (!monitor_(progress)) interruption_ = Ending::cancelled;
  }
  return interruption_;
}

}  // namespace arate
