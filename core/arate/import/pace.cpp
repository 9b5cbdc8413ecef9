#include "arate/import/pace.h"

#include <utility>

#include "arate/import/files.h"

namespace arate::importing {
namespace {

thread_local Pacer* current_pacer = nullptr;

}  // namespace

Pacer::Pacer(const std::function<bool()>& go_on)
    : go_on_(go_on), outer_(std::exchange(current_pacer, this)) {}

Pacer::~Pacer() {
  current_pacer = outer_;
}

void pace(std::size_t cells) {
  // The slowest cells take about a microsecond.
  constexpr std::size_t kCellsBetweenAsking = 50'000;
  Pacer* const pacer = current_pacer;
  if (pacer == nullptr || (pacer->cells_ += cells) < kCellsBetweenAsking) return;
  pacer->cells_ = 0;
  if (pacer->go_on_ && !pacer->go_on_()) throw Stopped();
}

}  // namespace arate::importing
