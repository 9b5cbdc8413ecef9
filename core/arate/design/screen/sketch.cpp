#include "arate/design/screen/sketch.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace arate::design {
namespace {

// A bin's share times its width is kept to this many of the margin's standard errors. Smaller bins
// leave fewer draws in doubt, but cost more for each null. It affects speed only.
constexpr double kBinSize = 0.12;

double spread_of(const std::vector<Reporters::Entry>& entries) {
  Moments moments;
  for (const Reporters::Entry& entry : entries) moments.add(entry.adjusted);
  return std::sqrt(moments.spread / moments.count);
}

}  // namespace

Sketcher::Sketcher(const Reporters& reporters)
    : reporters_(reporters), weights_(reporters.layout()) {
  const Layout& layout = reporters.layout();
  for (int line = 0; line < reporters.lines(); ++line) {
    const int group = line % static_cast<int>(layout.arms.size()) / 2;
    add_line(reporters.rising(line), reporters.allowance(group, Direction::raises).most());
  }
  std::vector<int> units(layout.reporters());
  std::iota(units.begin(), units.end(), 0);
  everyone_ = binned(units);

  bulges_.resize(knots_.size());
  std::vector<int> runs(knots_.size());
  int at = 0;
  for (const auto [knot, end] : everyone_.runs) {
    ++runs[knot];
    for (; at < end; ++at) {
      const float place = everyone_.entries[at].place;
      bulges_[knot] = std::max(bulges_[knot], place * (1 - place));
    }
  }
  for (int line = 0; line < reporters.lines(); ++line) {
    const int last = first_knot(line + 1) - 1;
    const double range = knots_[last] - knots_[first_knot(line)];
    for (int knot = first_knot(line); knot < last && range > 0; ++knot) {
      bulges_[knot] *= static_cast<float>((knots_[knot + 1] - knots_[knot]) / range);
    }
  }
  const int most_runs = *std::max_element(runs.begin(), runs.end());
  sum_error_ = 3.0 * (kLongestRun + 2 * most_runs + 4) * kFloatRounding;
}

void Sketcher::add_line(const std::vector<Reporters::Entry>& entries, double noise) {
  const double most = kBinSize * noise * spread_of(entries);
  knots_.push_back(entries[0].adjusted);
  // The share of the reporters between the last knot and the entry at hand.
  double between = 0;
  for (std::size_t at = 1; at < entries.size(); ++at) {
    const double last = entries[at - 1].adjusted;
    if (last > knots_.back()) between += reporters_.layout().shares[entries[at - 1].unit];
    if (last == entries[at].adjusted || between * (entries[at].adjusted - knots_.back()) <= most) {
      continue;
    }
    knots_.push_back(last);
    between = 0;
  }
  knots_.push_back(entries.back().adjusted);
  first_knots_.push_back(static_cast<int>(knots_.size()));
}

double Sketcher::bytes() const {
  return static_cast<double>(knots_.size() * sizeof(LaneMasses) +
                             (reporters_.lines() + reporters_.layout().basis.rank()) *
                                 sizeof(FloatLanes) +
                             reporters_.layout().groups() * 2 * sizeof(Lanes) + sizeof(Sketch));
}

Sketcher::Binned Sketcher::binned(const std::vector<int>& units) const {
  Binned some{.units = units};
  std::vector<bool> chosen(reporters_.layout().reporters());
  for (const int unit : units) chosen[unit] = true;
  for (int line = 0; line < reporters_.lines(); ++line) {
    int knot = first_knot(line);
    int in_run = kLongestRun;
    for (const auto [adjusted, unit] : reporters_.rising(line)) {
      if (!chosen[unit]) continue;
      for (; adjusted > knots_[knot + 1]; ++knot) in_run = kLongestRun;
      if (in_run == kLongestRun) {
        some.runs.push_back({knot, 0});
        in_run = 0;
      }
      const double width = knots_[knot + 1] - knots_[knot];
      some.entries.push_back(
          {unit, width > 0 ? static_cast<float>((adjusted - knots_[knot]) / width) : 0});
      some.runs.back().end = static_cast<int>(some.entries.size());
      ++in_run;
    }
  }
  return some;
}

void Sketcher::gather(const Binned& some, const RoughWeights::Fit& fit,
                      std::vector<LaneMasses>& knots) {
  knots.assign(knots_.size(), {});
  bins_.assign(knots_.size(), {});
  const FloatLanes* weights = weights_.unscaled();
  const Binned::Entry* entry = some.entries.data();
  for (const auto [knot, end] : some.runs) {
    FloatLanes control;
    FloatLanes treated;
    FloatLanes upper_control;
    FloatLanes upper_treated;
    for (const Binned::Entry* last = some.entries.data() + end; entry != last; ++entry) {
      const FloatLanes positive = larger(weights[entry->unit], 0.0F);
      const FloatLanes negative = positive - weights[entry->unit];
      const FloatLanes place = entry->place;
      treated += positive;
      control += negative;
      upper_treated += positive * place;
      upper_control += negative * place;
    }
    const LaneMasses whole{control * fit.scales[0], treated * fit.scales[1]};
    const LaneMasses upper{upper_control * fit.scales[0], upper_treated * fit.scales[1]};
    for (const int arm : {0, 1}) {
      bins_[knot][arm] += whole[arm];
      knots[knot][arm] += whole[arm] - upper[arm];
      knots[knot + 1][arm] += upper[arm];
    }
  }
}

void Sketcher::draw(Sketch& sketch) {
  weights_.compute(sketch.fit);
  gather(everyone_, sketch.fit, sketch.knots);
  sketch.bends.assign(reporters_.lines(), {});
  for (int line = 0; line < reporters_.lines(); ++line) {
    FloatLanes bend;
    for (int knot = first_knot(line); knot < first_knot(line + 1); ++knot) {
      bend = larger(bend, larger(bins_[knot][0], bins_[knot][1]) * bulges_[knot]);
    }
    sketch.bends[line] = bend;
  }
  const int groups = reporters_.layout().groups();
  const Lanes largest_scale = larger(sketch.fit.scales[0], sketch.fit.scales[1]).widened();
  sketch.masses.assign(groups, {});
  sketch.errors.resize(groups);
  sketch.reporting = 0;
  for (int group = 0; group < groups; ++group) {
    for (int knot = first_knot(2 * group); knot < first_knot(2 * group + 2); ++knot) {
      sketch.masses[group] += (bins_[knot][1] + bins_[knot][0]).widened();
      sketch.reporting += (bins_[knot][1] - bins_[knot][0]).widened();
    }
    sketch.errors[group] = (sketch.masses[group] * (sketch.fit.scale_error + sum_error_) +
                            largest_scale * weights_.error_in(group)) *
                           1.05;
  }
}

void Sketcher::remove(const Binned& some, const Sketch& sketch, std::vector<LaneMasses>& knots) {
  weights_.compute_only(sketch.fit, some.units);
  gather(some, sketch.fit, knots);
  for (std::size_t knot = 0; knot < knots.size(); ++knot) {
    for (const int arm : {0, 1}) knots[knot][arm] = sketch.knots[knot][arm] - knots[knot][arm];
  }
}

}  // namespace arate::design
