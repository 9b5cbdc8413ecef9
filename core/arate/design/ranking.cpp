#include "arate/design/ranking.h"

#include <algorithm>

#include "arate/stats/bisect.h"

namespace arate::design {
namespace {

constexpr double kMostSketchBytes = 96e6;
constexpr double kMostSteps = 3e6;

}  // namespace

bool Ranking::reached(std::size_t hypothesis, int enough) const {
  return std::any_of(standings[hypothesis].begin(), standings[hypothesis].end(),
                     [&](const Standing& standing) { return standing.reaching >= enough; });
}

Ranker::Ranker(const Layout& layout, const Assignments& assignments, Passes passes,
               bool with_defiers)
    : assignments_(assignments), workshop_(layout), weights_(layout), keeps_batches_(with_defiers) {
  if (passes != Passes::plain) workshop_.sketcher.emplace(workshop_.reporters);
  if (passes != Passes::repeated) return;
  const double batch = with_defiers ? static_cast<double>(layout.clusters.size()) : 0;
  most_kept_ = static_cast<std::size_t>(kMostSketchBytes / (workshop_.sketcher->bytes() + batch));
}

int Ranker::enough_for(double level) const {
  return first_true(0, assignments_.size() + 1,
                    [&](int reaching) { return assignments_.p_value(reaching) > level; });
}

std::size_t Ranker::at_once() const {
  if (most_kept_ * kBatch >= static_cast<std::size_t>(assignments_.size())) return 1;
  // Hypotheses then share a pass, and so its weights.
  const double steps = 2.0 * layout().reporters() * workshop_.reporters.slopes();
  return static_cast<std::size_t>(std::max(1.0, kMostSteps / steps));
}

const Sketch& Ranker::sketch_from(int first) {
  const std::size_t position = first / kBatch;
  if (position < kept_.size()) return kept_[position];
  assignments_.fill(first, latest_.fit.batch);
  workshop_.sketcher->draw(latest_);
  if (position == kept_.size() && position < most_kept_) {
    kept_.push_back(latest_);
    if (!keeps_batches_) kept_.back().fit.batch = Batch();
  }
  return latest_;
}

}  // namespace arate::design
