#include "arate/design/statistic.h"

#include <cmath>

namespace arate::design {

Workshop::Workshop(const Layout& layout) : reporters(layout), real(layout) {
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
      groups_(workshop.reporters.layout().groups()),
      choices_(hypothesis, groups_, workshop.reporters.slopes()) {
  std::vector<BySlope> tolerances;
  for (const Direction direction : choices_.directions()) {
    for (int group = 0; group < groups_; ++group) {
      const View view(group, direction, hypothesis.side, hypothesis.null_effect);
      const std::vector<int> defiers = workshop.defiers_in(view, hypothesis.defiers);
      const Margin& margin =
          margins_.emplace_back(workshop.reporters, view, defiers, workshop.real);
      parts_.push_back(margin.observed());
      tolerances.emplace_back().fill(margin.tolerance());
      if (!workshop.sketcher) continue;
      rough_margins_.emplace_back(workshop.reporters, margin, *workshop.sketcher);
      defiers_.push_back(defiers.empty() ? Sketcher::Binned() : workshop.sketcher->binned(defiers));
    }
  }
  choices_.combine(parts_, totals_);
  for (const Lanes& total : totals_) observed_.push_back(total[0]);
  choices_.combine(tolerances, totals_);
  for (int choice = 0; choice < choices_.size(); ++choice) {
    thresholds_.push_back(observed_[choice] - totals_[choice][0]);
  }
}

const std::vector<Lanes>& ExactStatistic::bounds(const Weights& weights) {
  for (std::size_t part = 0; part < parts_.size(); ++part)
    parts_[part] = margins_[part].bound(weights);
  choices_.combine(parts_, totals_);
  return totals_;
}

const std::vector<Lanes>& ExactStatistic::rough_bounds(const Sketch& sketch, Lanes& slack) {
  slack = 0;
  for (int group = 0; group < groups_; ++group) {
    Lanes own;
    for (std::size_t part = group; part < parts_.size(); part += groups_) {
      const bool has_defiers = !defiers_[part].units.empty();
      if (has_defiers) workshop_.sketcher->remove(defiers_[part], sketch, without_defiers_);
      parts_[part] =
          rough_margins_[part].bound(sketch, has_defiers ? without_defiers_ : sketch.knots, own);
    }
    slack += own;
  }
  choices_.combine(parts_, totals_);
  return totals_;
}

bool ExactStatistic::lacked_third(int group, int lane) const {
  return std::isinf(parts_[group][0][lane]) ||
         std::isinf(parts_[parts_.size() - groups_ + group][0][lane]);
}

}  // namespace arate::design
