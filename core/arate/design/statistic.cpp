#include "arate/design/statistic.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "arate/design/estimates.h"

namespace arate::design {

Choices::Choices(const Hypothesis& hypothesis, int groups, int slopes)
    : directions_(named_directions(hypothesis.direction)),
      groups_(groups),
      slopes_(slopes),
      mixed_(hypothesis.mixed && directions_.size() == 2),
      sums_(size()) {}

Direction Choices::direction_of(int choice) const {
  return directions_[mixed_ ? 2 * __builtin_popcount(choice) > groups_ : choice];
}

void Choices::combine(const std::vector<BySlope>& margins, std::vector<Lanes>& totals) const {
  totals.resize(sums_.size());
  for (int slope = 0; slope < slopes_; ++slope) {
    sums_[0] = 0;
    if (!mixed_) sums_.back() = 0;
    for (int group = 0; group < groups_; ++group) {
      if (!mixed_) {
        for (int choice = 0; choice < size(); ++choice) {
          sums_[choice] += margins[choice * groups_ + group][slope];
        }
        continue;
      }
      // A choice has a bit for each group that it gives `lowers`.
      for (int earlier = 0; earlier < 1 << group; ++earlier) {
        sums_[earlier | 1 << group] = sums_[earlier] + margins[groups_ + group][slope];
        sums_[earlier] += margins[group][slope];
      }
    }
    for (std::size_t choice = 0; choice < sums_.size(); ++choice) {
      totals[choice] = slope == 0 ? sums_[choice] : larger(totals[choice], sums_[choice]);
    }
  }
}

DefierOrder::DefierOrder(const Layout& layout, bool treated, double sign) {
  constexpr double kSameWeight = 1e-12;
  struct Candidate {
    double value;
    double lightness;
    /// How many of its cluster tie with it and come before it.
    int turn;
    int unit;
  };
  const auto before = [](const Candidate& a, const Candidate& b) {
    return std::tie(a.value, a.lightness, a.turn, a.unit) <
           std::tie(b.value, b.lightness, b.turn, b.unit);
  };
  const std::vector<double> weights = real_weights(layout, layout.floor);
  const double slope = baseline_slope(layout);
  std::vector<Candidate> candidates;
  for (const int unit : layout.arms[arm_of(0, treated)]) {
    candidates.push_back({sign * (layout.outcomes[unit] - slope * layout.baseline(unit)),
                          -std::abs(weights[unit]), 0, unit});
  }
  std::sort(candidates.begin(), candidates.end(), before);
  std::map<int, int> turns;
  for (std::size_t at = 0; at < candidates.size(); ++at) {
    Candidate& own = candidates[at];
    if (at > 0 && own.value == candidates[at - 1].value &&
        own.lightness - candidates[at - 1].lightness <= kSameWeight) {
      own.lightness = candidates[at - 1].lightness;
    } else {
      turns.clear();
    }
    own.turn = turns[layout.cluster_of[own.unit]]++;
  }
  std::sort(candidates.begin(), candidates.end(), before);
  double total = 0;
  for (const Candidate& candidate : candidates) {
    units_.push_back(candidate.unit);
    weights_.push_back(total += std::abs(weights[candidate.unit]));
  }
}

std::vector<int> DefierOrder::up_to(double share) const {
  const double most = share * (1 + 1e-9) * weights_.back();
  const auto count = std::upper_bound(weights_.begin(), weights_.end(), most) - weights_.begin();
  return {units_.begin(), units_.begin() + count};
}

Workshop::Workshop(const Layout& layout)
    : reporters(layout), fit(contrast_fit(layout)), real(layout, fit) {
  real.compute(real_assignment(layout));
}

std::vector<int> Workshop::defiers_in(const View& view, double share) {
  if (share == 0) return {};
  const bool treated = view.direction == Direction::lowers;
  return defier_orders_
      .try_emplace({view.controls, view.sign}, reporters.layout(), treated, view.sign)
      .first->second.up_to(share);
}

ExactStatistic::ExactStatistic(Workshop& workshop, const Hypothesis& hypothesis)
    : workshop_(workshop),
      hypothesis_(hypothesis),
      groups_(workshop.reporters.layout().groups()),
      choices_(hypothesis, groups_, workshop.reporters.slopes()) {
  std::vector<BySlope> tolerances;
  for (const Direction direction : choices_.directions()) {
    for (int group = 0; group < groups_; ++group) {
      const View view(group, direction, hypothesis.side, hypothesis.null_effect);
      const std::vector<int> defiers = workshop.defiers_in(view, hypothesis.defiers);
      const Margin& margin =
          margins_.emplace_back(workshop.reporters, view, defiers, workshop.real);
      values_.push_back(margin.observed());
      tolerances.emplace_back().fill(margin.tolerance());
      if (!workshop.sketcher) continue;
      rough_margins_.emplace_back(workshop.reporters, margin, *workshop.sketcher);
      defiers_.push_back(defiers.empty() ? Sketcher::Binned() : workshop.sketcher->binned(defiers));
    }
  }
  choices_.combine(values_, totals_);
  for (const Lanes& total : totals_) observed_.push_back(total[0]);
  choices_.combine(tolerances, totals_);
  for (int choice = 0; choice < choices_.size(); ++choice) {
    thresholds_.push_back(observed_[choice] - totals_[choice][0]);
  }
}

Origin ExactStatistic::origin() const {
  Origin origin{hypothesis_};
  for (const Margin& margin : margins_) {
    for (const Margin::Sweep& sweep : margin.sweeps())
      origin.highest_cuts.push_back(sweep.highest_cut);
  }
  return origin;
}

std::optional<Move> ExactStatistic::move_from(const Origin& origin) const {
  Hypothesis moved = origin.hypothesis;
  moved.null_effect = hypothesis_.null_effect;
  if (moved != hypothesis_ || moved.defiers > 0) return std::nullopt;
  Move move{std::abs(hypothesis_.null_effect - origin.hypothesis.null_effect)};
  auto old_cut = origin.highest_cuts.begin();
  for (const Margin& margin : margins_) {
    for (const Margin::Sweep& sweep : margin.sweeps()) {
      move.cut_rise = std::max(move.cut_rise, sweep.highest_cut - *old_cut++);
      move.rounding = std::max(move.rounding, sweep.rounding(sweep.highest_cut - sweep.lowest_cut));
    }
  }
  return move;
}

const std::vector<Lanes>& ExactStatistic::bounds(const Weights& weights, Direction wanted) {
  for (std::size_t at = 0; at < values_.size(); ++at) {
    if (wanted == Direction::either || wanted == margins_[at].view().direction)
      values_[at] = margins_[at].bound(weights);
  }
  choices_.combine(values_, totals_);
  return totals_;
}

const std::vector<Lanes>& ExactStatistic::rough_bounds(const Sketch& sketch, Lanes& slack) {
  slack = 0;
  for (int group = 0; group < groups_; ++group) {
    Lanes own;
    for (std::size_t at = group; at < values_.size(); at += groups_) {
      const bool has_defiers = !defiers_[at].units.empty();
      if (has_defiers) workshop_.sketcher->remove(defiers_[at], sketch, without_defiers_);
      values_[at] =
          rough_margins_[at].bound(sketch, has_defiers ? without_defiers_ : sketch.knots, own);
    }
    slack += own;
  }
  choices_.combine(values_, totals_);
  return totals_;
}

bool ExactStatistic::lacked_third(int group, int lane) const {
  return std::isinf(values_[group][0][lane]) ||
         std::isinf(values_[values_.size() - groups_ + group][0][lane]);
}

}  // namespace arate::design
