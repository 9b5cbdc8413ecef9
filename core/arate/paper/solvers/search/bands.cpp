#include "arate/paper/solvers/search/bands.h"

#include "arate/paper/solvers/draw_counter.h"

namespace arate::paper {

Bands::Bands(const Problem& problem, const DriftBounds& drift, const ReporterSet& lowest,
             const Region& region)
    : kept(lowest.back()), head(std::min(kept, DriftBounds::kHead)) {
  const SortedOutcomes& candidates = problem.candidates;
  const auto take = [](Band& band, const Band& gap) {
    band = band.length == 0 ? gap
                            : Band{band.length + gap.length,
                                   gap.low,
                                   band.high,
                                   std::min(band.shortest, gap.shortest),
                                   std::max(band.longest, gap.longest),
                                   gap.stretch,
                                   band.rise + gap.rise};
  };
  int first_longest = 0;
  int longest = 0;
  double bottom = 0;
  double top_rise = 0;
  for (int boundary = candidates.level_count() - 1; boundary > 0; --boundary) {
    const double middle = (candidates.levels[boundary - 1] + candidates.levels[boundary]) / 2;
    Band gap{candidates.gap(boundary), middle, middle,
             lowest[boundary] - region.box.lowest()[boundary],
             lowest[boundary] - region.box.highest()[boundary]};
    if (gap.longest == 0) continue;
    if (span == 0) top = candidates.levels[boundary];
    bottom = candidates.levels[boundary - 1];
    longest = std::max(longest, gap.longest);
    span += gap.length * gap.longest;
    if (lowest[boundary] < kept) {
      gap.stretch = drift.stretch_of(candidates.below[boundary]);
      gap.rise = gap.length * gap.longest;
      if (below.empty() || below.back().stretch != gap.stretch) below.emplace_back();
      take(below.back(), gap);
      continue;
    }
    top_rise += gap.length;
    for (int slot = 0; slot < std::min(gap.shortest, head); ++slot) {
      forced[slot].length += gap.length;
      forced[slot].moment += gap.length * middle;
    }
    // Long runs are seldom the best, so their limits matter less.
    const double growth = first_longest > head ? 3 : 1.5;
    if (above.empty() || gap.longest > growth * first_longest ||
        std::min(gap.shortest, head) != std::min(above.back().shortest, head)) {
      above.emplace_back();
      first_longest = gap.longest;
    }
    take(above.back(), gap);
  }
  const double rounding = 2 * summation_error(candidates.size());
  const Sums total = sums_of({candidates.values.data(), static_cast<std::size_t>(kept)});
  span *= 1 + rounding;
  rise = std::clamp(
      region.sums.to - total.sum + rounding * (std::sqrt(kept * total.squares) + span), 0.0, span);
  tail = LowTail(problem, kept, rise);
  tail.bottom = bottom;
  tail.longest = longest;
  tail.top_rise = top_rise * (1 + rounding);
  for (Band& band : below) band.rise = std::min(band.rise * (1 + rounding), rise);
}

}  // namespace arate::paper
