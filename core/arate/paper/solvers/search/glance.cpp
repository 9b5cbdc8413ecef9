#include "arate/paper/solvers/search/glance.h"

#include "arate/paper/solvers/lanes.h"
#include "arate/paper/solvers/search/form_lanes.h"

namespace arate::paper {
namespace {

// Longer runs seldom pay their toll.
constexpr int kLongestGlancedRun = 48;
// A band ends where its runs could be this many times longer.
constexpr double kBandGrowth = 1.3;

}  // namespace

Glance::Glance(const Problem& problem, const BitMatrix& slots, const SetBox& box, const Toll& toll)
    : slots_(slots), kept_(box.kept()) {
  const SortedOutcomes& candidates = problem.candidates;
  int deepest = 0;
  for (int boundary = candidates.level_count() - 1;
       boundary > 0 && candidates.below[boundary] >= kept_; --boundary) {
    const int above = kept_ - box.lowest()[boundary];
    const int longest = std::min(box.width(boundary), kLongestGlancedRun);
    if (longest == 0) continue;
    if (bands_.empty() || above != bands_.back().above || longest < bands_.back().longest ||
        longest > kBandGrowth * bands_.back().longest) {
      bands_.push_back({above, longest, 0, 0});
      deepest = std::max(deepest, above + longest);
      work_ += 3 + longest;
    }
    const double gap = candidates.gap(boundary);
    bands_.back().length += gap;
    bands_.back().toll += gap * toll.per_unit(candidates.levels[boundary] - gap / 2);
  }
  for (int level = candidates.level_count() - 1; level >= 0; --level) {
    const int filled = std::min(deepest, kept_ - box.lowest()[level]);
    values_.resize(filled, static_cast<float>(candidates.levels[level]));
    if (filled == deepest) break;
  }
  prefix_.resize(deepest + 1);
  work_ += 30 + 2.0 * deepest;
}

std::array<double, kLanes> Glance::gains(std::span<const SlotForm> forms) {
  const FormLanes lanes(forms, {1, 1, 1, 1}, 1);
  Floats tolls{};
  for (std::size_t lane = 0; lane < forms.size(); ++lane) {
    tolls[lane] = static_cast<float>(forms[lane].tolls);
  }
  for (int depth = 0; depth < static_cast<int>(values_.size()); ++depth) {
    const int slot = kept_ - 1 - depth;
    prefix_[depth + 1] = prefix_[depth] + lanes.at(lanes.words(slots_, slot), slot, values_[depth]);
  }
  Floats total{};
  for (const Band& band : bands_) {
    const Floats* prefix = prefix_.data() + band.above;
    const Floats length = as<Floats>(band.length);
    const Floats toll = tolls * as<Floats>(band.toll);
    Floats paid = length * prefix[0];
    Floats best{};
    for (int run = 1; run <= band.longest; ++run) {
      best = larger(best, length * prefix[run] - (paid += toll));
    }
    total += best;
  }
  return {total[0], total[1], total[2], total[3]};
}

}  // namespace arate::paper
