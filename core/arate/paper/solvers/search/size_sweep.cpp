#include "arate/paper/solvers/search/size_sweep.h"

#include "arate/paper/solvers/search/chord_screen.h"

namespace arate::paper {

SizeSweep::SizeSweep(const DrawCounter& counter, Budget& budget, int kept)
    : counter_(counter),
      problem_(counter.problem()),
      budget_(budget),
      lowest_(counter, kept, budget),
      drift_(problem_, counter.draws()),
      slices_(counter, drift_) {}

std::optional<LiveDraws> SizeSweep::screen(const LiveDraws& live, SumRange sums, double threshold) {
  constexpr int kSlotsBetweenChecks = 256;
  constexpr double kWorkPerDraw = 12;
  while (drift_kept_ < kept()) {
    const int slots = std::min(kept() - drift_kept_, kSlotsBetweenChecks);
    drift_.grow_to(drift_kept_ += slots);
    budget_.pass(slots * drift_.work_per_slot());
    if (budget_.interrupted()) return std::nullopt;
  }
  if (loaded_kept_ != kept()) slices_.load(lowest_);
  loaded_kept_ = kept();
  budget_.pass(kWorkPerDraw * live.size());
  return slices_.screen(live, Slice(problem_, lowest_.total(), sums), threshold);
}

LiveDraws SizeSweep::screen(const LiveDraws& live, const Region& region) const {
  const ChordScreen chords(problem_, counter_.draws().slots, drift_, lowest_.set(), region);
  budget_.spend(chords.work() * live.size());
  const DrawCounter::View view = lowest_.view();
  return live.filtered([&](int draw, Signs signs) -> Signs {
    const DrawnArms arms = view.arms(draw, lowest_.assigned()[draw]);
    const double need = region.threshold - view.balance_term(arms);
    if (need <= 0) return signs;
    return arms.has_empty_arm() ? 0 : chords.possible_signs(draw, arms, need, signs);
  });
}

LiveDraws SizeSweep::recall(const LiveDraws& live, const Region& region) {
  if (!memo_ || !memo_->covers(region)) memo_ = GainMemo::make(counter_, region, budget_);
  return memo_ ? memo_->screen(live, region, lowest_, budget_) : live;
}

}  // namespace arate::paper
