#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <future>
#include <thread>
#include <vector>

namespace arate {

inline int core_count() {
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

/// Calls `work` with each of 0..count-1, in order, on this thread and up to `threads` - 1 others.
/// The first exception stops further calls and is thrown again here. So does `go_on` returning
/// false, without a throw.
inline void for_each_in_parallel(
    int count, int threads, const std::function<void(int)>& work,
    const std::function<bool()>& go_on = [] { return true; }) {
  std::atomic<int> next = 0;
  const auto take_work = [&] {
    try {
      while (go_on()) {
        const int index = next++;
        if (index >= count) return;
        work(index);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> others(std::max(std::min(threads, count) - 1, 0));
  for (std::future<void>& other : others) other = std::async(std::launch::async, take_work);
  take_work();
  for (std::future<void>& other : others) other.get();
}

}  // namespace arate
