#pragma once

#include <cstddef>
#include <functional>

namespace arate::importing {

/// While it lives, `pace` on this thread answers to `go_on`. That spares every loop, down to the
/// unzipping, a parameter.
class Pacer {
 public:
  explicit Pacer(const std::function<bool()>& go_on);
  ~Pacer();
  Pacer(const Pacer&) = delete;
  Pacer& operator=(const Pacer&) = delete;

 private:
  friend void pace(std::size_t cells);

  const std::function<bool()>& go_on_;
  Pacer* outer_;
  std::size_t cells_ = 0;
};

/// Counts work, in cells read or the like. After enough of it, throws `Stopped` unless the reading
/// may go on. Every long loop calls it.
void pace(std::size_t cells = 1);

}  // namespace arate::importing
