#include "terminal.h"

#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace arate::cli {
namespace {

std::atomic<bool> interrupt_seen = false;

}  // namespace

void catch_interrupt() {
  std::signal(SIGINT, [](int) {
    interrupt_seen = true;
    std::signal(SIGINT, SIG_DFL);
  });
}

bool interrupted() {
  return interrupt_seen;
}

ProgressBar::~ProgressBar() {
  if (visible_) std::fputs("\r\033[K", stderr);
}

void ProgressBar::show(double fraction, const std::string& detail) {
  constexpr int kWidth = 12;
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (now < next_ || isatty(STDERR_FILENO) == 0) return;
  next_ = now + std::chrono::milliseconds(100);
  visible_ = true;
  const std::string filled(static_cast<int>(std::clamp(fraction, 0.0, 1.0) * kWidth), '#');
  std::fprintf(stderr, "\r\033[K[%-*s] %s", kWidth, filled.c_str(), detail.c_str());
}

}  // namespace arate::cli
