#include "arate/design/contrasts.h"

namespace arate::design {

const std::array<Lanes, 1 << kBatch>& signs_of_bytes() {
  static const auto kSigns = [] {
    std::array<Lanes, 1 << kBatch> signs;
    for (int byte = 0; byte < 1 << kBatch; ++byte) {
      for (int lane = 0; lane < kBatch; ++lane) signs[byte].set(lane, byte >> lane & 1 ? 1 : -1);
    }
    return signs;
  }();
  return kSigns;
}

Contrast contrast_in(const Block& block) {
  const double if_treated = 1 / block.treated_share();
  const double if_control = 1 / (1 - block.treated_share());
  return {(if_treated + if_control) / 2, (if_treated - if_control) / 2};
}

void ContrastSums::add(const Layout& layout, int cluster, double value) {
  if (value == 0) return;
  const Contrast contrast = contrast_in(layout.blocks[layout.clusters[cluster].block]);
  terms_.push_back({cluster, value * contrast.middle});
  sums_.back() = {sums_.back().offset + value * contrast.lean, terms_.size()};
}

void ContrastSums::add_sum(const Layout& layout, const std::vector<double>& values) {
  layout.meter.count(30.0 * layout.units());
  std::vector<double> totals(layout.clusters.size());
  for (int unit = 0; unit < layout.units(); ++unit) totals[layout.cluster_of[unit]] += values[unit];
  begin_sum();
  for (std::size_t at = 0; at < totals.size(); ++at) add(layout, static_cast<int>(at), totals[at]);
}

void ContrastSums::compute(const Batch& batch, std::vector<Lanes>& sums) const {
  // Among more terms it is quicker to add up those with the same byte first.
  constexpr int kFewestToTally = 600;
  const Lanes* signs = signs_of_bytes().data();
  sums.resize(sums_.size());
  const Term* term = terms_.data();
  for (std::size_t at = 0; at < sums_.size(); ++at) {
    Lanes sum = sums_[at].offset;
    const Term* end = terms_.data() + sums_[at].end;
    if (end - term > kFewestToTally) {
      std::array<double, 1 << kBatch> by_byte{};
      for (; term != end; ++term) by_byte[batch[term->cluster]] += term->loading;
      for (std::size_t byte = 0; byte < by_byte.size(); ++byte) sum += signs[byte] * by_byte[byte];
    }
    for (; term != end; ++term) sum += signs[batch[term->cluster]] * term->loading;
    sums[at] = sum;
  }
}

ContrastSums contrast_fit(const Layout& layout) {
  ContrastSums fit;
  if (layout.floor == 1) return fit;
  fit.reserve(layout.clusters.size() * layout.basis.rank());
  std::vector<double> loadings(layout.units());
  for (int column = 0; column < layout.basis.rank(); ++column) {
    for (int unit = 0; unit < layout.units(); ++unit) {
      loadings[unit] = layout.shares[unit] * layout.basis.row(unit)[column];
    }
    fit.add_sum(layout, loadings);
  }
  return fit;
}

}  // namespace arate::design
