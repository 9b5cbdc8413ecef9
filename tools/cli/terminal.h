#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace arate::cli {

/// After this, the first Ctrl-C only sets `interrupted()`, and a second ends the program.
void catch_interrupt();
bool interrupted();

/// A bar on standard error, when that is a terminal and the work lasts long enough to need one.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// May be called from any thread.
  void show(double fraction, const std::string& detail);

 private:
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_ =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(300);
  bool visible_ = false;
};

}  // namespace arate::cli
