#include "arate/design/screen/sketch.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// A bin's share times its width is kept to this many of the margin's standard errors. Smaller bins
// leave fewer draws unsettled, but cost more for each null. It affects speed only.
constexpr double kBinSize = 0.12;

double spread_of(const std::vector<Reporters::Entry>& entries) {
  Moments moments;
  for (const Reporters::Entry& entry : entries) moments.add(entry.adjusted);
  return std::sqrt(moments.spread / moments.count);
}

}  // namespace

// docs/proofs/screen.md derives the limits on the errors.
RoughWeights::RoughWeights(const Layout& layout, const ContrastSums& fit)
    : layout_(layout),
      contrast_fit_(fit),
      rank_(static_cast<int>(contrast_fit_.size())),
      floor_(static_cast<float>(layout.floor)),
      errors_(layout.groups(), 1e-30),
      numbers_(layout.units()),
      weights_(layout.units()) {
  std::iota(numbers_.begin(), numbers_.end(), 0);
  for (const Lanes& signs : signs_of_bytes()) signs_.emplace_back(signs);
  // No assignment's contrasts are longer than this, and so neither are their fit's coefficients.
  double longest = 0;
  units_.reserve(layout.units());
  for (int unit = 0; unit < layout.units(); ++unit) {
    const auto [middle, lean] = contrast_in(layout.block_of(unit));
    const double share = layout.shares[unit];
    longest += share * square(middle + std::abs(lean));
    units_.push_back({layout.cluster_of[unit], static_cast<float>(share * middle),
                      static_cast<float>(share * lean)});
  }
  rows_.reserve(static_cast<std::size_t>(layout.units()) * rank_);
  for (int unit = 0; unit < layout.units(); ++unit) {
    layout.meter.count(3 * rank_);
    double row = 0;
    for (const double value : layout.basis.row(unit).first(rank_)) {
      rows_.push_back(static_cast<float>(layout.shares[unit] * value));
      row += square(layout.shares[unit] * value);
    }
    const double plain = units_[unit].middle + std::abs(units_[unit].lean);
    errors_[layout.group_of[unit]] +=
        kFloatRounding * (6 * plain + 1.1 * (rank_ + 4) * std::sqrt(longest * row));
  }
}

void RoughWeights::weigh(const Fit& fit, std::span<const int> units) {
  const Unit* all = units_.data();
  const std::uint8_t* batch = fit.batch.data();
  const FloatLanes* signs = signs_.data();
  const FloatLanes* coefficients = fit.coefficients.data();
  FloatLanes* weights = weights_.data();
  const float* rows = rows_.data();
  const std::size_t rank = rank_;
  const FloatLanes floor = floor_;
  if (rank == 0) {
    for (const int unit : units) {
      weights[unit] = signs[batch[all[unit].cluster]] * all[unit].middle + all[unit].lean;
    }
    return;
  }
  // Four units at a time share the loading of each coefficient.
  for (std::size_t first = 0; first < units.size(); first += 4) {
    const auto unit = [&](std::size_t at) { return units[std::min(first + at, units.size() - 1)]; };
    const std::array four{unit(0), unit(1), unit(2), unit(3)};
    const auto for_each = [](auto act) { act(0), act(1), act(2), act(3); };
    std::array<const float*, 4> row{};
    std::array<FloatLanes, 4> fitted;
    for_each([&](int at) {
      row[at] = rows + four[at] * rank;
      fitted[at] = coefficients[0] * row[at][0];
    });
    for (std::size_t column = 1; column < rank; ++column) {
      for_each([&](int at) { fitted[at] += coefficients[column] * row[at][column]; });
    }
    for_each([&](int at) {
      const auto [cluster, middle, lean] = all[four[at]];
      const FloatLanes sign = signs[batch[cluster]];
      const FloatLanes plain = sign * lean + middle;
      weights[four[at]] = sign * larger(plain - sign * fitted[at], plain * floor);
    });
  }
}

void RoughWeights::compute(Fit& fit) {
  contrast_fit_.compute(fit.batch, coefficients_);
  fit.coefficients.clear();
  for (const Lanes& coefficient : coefficients_) fit.coefficients.emplace_back(coefficient);

  if (rank_ == 0) {
    // With nothing to adjust for, both arms total 1 under every assignment.
    weigh(fit, std::span(numbers_).first(layout_.reporters()));
    fit.scales = {1.0F, 1.0F};
    fit.scale_error = kFloatRounding;
    return;
  }
  Lanes treated;
  Lanes control;
  for (int begin = 0; begin < layout_.units(); begin += kLongestRun) {
    FloatLanes positives;
    FloatLanes negatives;
    const int count = std::min(kLongestRun, layout_.units() - begin);
    weigh(fit, std::span(numbers_).subspan(begin, count));
    for (const FloatLanes& weight : std::span(weights_).subspan(begin, count)) {
      const FloatLanes positive = larger(weight, 0.0F);
      positives += positive;
      negatives += positive - weight;
    }
    treated += positives.widened();
    control += negatives.widened();
  }
  fit.scales = {FloatLanes(larger(treated, control) / control),
                FloatLanes(larger(treated, control) / treated)};
  const double error = std::accumulate(errors_.begin(), errors_.end(), 0.0);
  for (int lane = 0; lane < kBatch; ++lane) {
    const double of_total =
        error / std::min(treated[lane], control[lane]) + (kLongestRun + 2) * kFloatRounding;
    fit.scale_error.set(lane, of_total < 0.01 ? 2.1 * of_total : kInfinity);
  }
}

Sketcher::Sketcher(const Reporters& reporters, const ContrastSums& fit)
    : reporters_(reporters), weights_(reporters.layout(), fit) {
  const Layout& layout = reporters.layout();
  for (int line = 0; line < reporters.lines(); ++line) {
    const int group = line % static_cast<int>(layout.arms.size()) / 2;
    add_line(reporters.rising(line), reporters.allowance(group, Direction::raises).most());
  }
  std::vector<int> units(layout.reporters());
  std::iota(units.begin(), units.end(), 0);
  everyone_ = binned(units);

  bins_.resize(knots_.size());
  removed_.resize(knots_.size());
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

std::size_t Sketcher::bytes() const {
  const Layout& layout = reporters_.layout();
  return sizeof(Sketch) + knots_.size() * sizeof(LaneMasses) + layout.groups() * 2 * sizeof(Lanes) +
         (reporters_.lines() + layout.basis.rank()) * sizeof(FloatLanes);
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

void Sketcher::add_gains(int group, const Lanes& total, Sketch& sketch) const {
  // No line's running total of w varies by more than this.
  FloatLanes sway;
  for (int slope = 0; slope < reporters_.slopes(); ++slope) {
    for (const bool treated : {false, true}) {
      const int line = reporters_.line(slope, arm_of(group, treated));
      FloatLanes running;
      FloatLanes above;
      FloatLanes below;
      for (int knot = first_knot(line); knot < first_knot(line + 1); ++knot) {
        above = larger(above, bins_[knot][1] + running);
        below = larger(below, bins_[knot][0] - running);
        running += bins_[knot][1] - bins_[knot][0];
      }
      sway = larger(sway, above + below);
    }
  }
  const Lanes& mass = sketch.masses[group];
  const Lanes error =
      sketch.errors[group] + mass * (static_cast<double>(knots_.size() + 4) * kFloatRounding);
  const double noise = reporters_.allowance(group, Direction::raises).most();
  sketch.gains[0] += sway.widened() + error * 2 + noise;
  sketch.gains[1] += larger(total, 0 - total) + error;
  sketch.gains[2] += mass + error + noise;
}

void Sketcher::draw(Sketch& sketch) {
  weights_.compute(sketch.fit);
  sketch.knots.assign(knots_.size(), {});
  bins_.assign(knots_.size(), {});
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
  sketch.gains = {};
  for (int group = 0; group < groups; ++group) {
    Lanes total;
    for (int knot = first_knot(2 * group); knot < first_knot(2 * group + 2); ++knot) {
      sketch.masses[group] += (bins_[knot][1] + bins_[knot][0]).widened();
      total += (bins_[knot][1] - bins_[knot][0]).widened();
    }
    sketch.errors[group] = (sketch.masses[group] * (sketch.fit.scale_error + sum_error_) +
                            largest_scale * weights_.error_in(group)) *
                           1.05;
    sketch.reporting += total;
    add_gains(group, total, sketch);
  }
}

void Sketcher::remove(const Binned& some, const Sketch& sketch, std::vector<LaneMasses>& knots) {
  weights_.weigh(sketch.fit, some.units);
  gather(some, sketch.fit, removed_);
  knots = sketch.knots;
  for (const Binned::Run& run : some.runs) {
    for (const int knot : {run.knot, run.knot + 1}) {
      for (const int arm : {0, 1}) knots[knot][arm] = knots[knot][arm] - removed_[knot][arm];
      removed_[knot] = {};
    }
  }
}

}  // namespace arate::design
