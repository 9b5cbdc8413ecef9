#pragma once

#include <map>
#include <optional>

#include "arate/design/choices.h"
#include "arate/design/defiers.h"
#include "arate/design/screen/rough_margin.h"

namespace arate::design {

/// What the statistics of one trial share.
struct Workshop {
  /// The layout must outlive it.
  explicit Workshop(const Layout& layout);
  Workshop(const Workshop&) = delete;

  std::vector<int> defiers_in(const View& view, double share);

  Reporters reporters;
  /// Those of the real assignment.
  Weights real;
  /// Empty until a screen is wanted.
  std::optional<Sketcher> sketcher;

 private:
  std::map<std::pair<int, double>, DefierOrder> defier_orders_;
};

/// The exact part's statistic for one hypothesis, under each of its choices of direction.
class ExactStatistic {
 public:
  /// The workshop must outlive it, and have its sketcher already if `rough_bounds` is to be called.
  ExactStatistic(Workshop& workshop, const Hypothesis& hypothesis);

  const Choices& choices() const { return choices_; }
  double observed(int choice) const { return observed_[choice]; }
  /// A bound ties with or passes the observed margin when it is at least this.
  double threshold(int choice) const { return thresholds_[choice]; }

  /// For each choice. They are valid until the next call.
  const std::vector<Lanes>& bounds(const Weights& weights);
  /// The same from a sketch, each within `slack` of the true one.
  const std::vector<Lanes>& rough_bounds(const Sketch& sketch, Lanes& slack);
  /// Whether, in the last call, a group had no third under some direction.
  bool lacked_third(int group, int lane) const;

 private:
  Workshop& workshop_;
  int groups_;
  Choices choices_;
  /// For each direction and group.
  std::vector<Margin> margins_;
  std::vector<RoughMargin> rough_margins_;
  std::vector<Sketcher::Binned> defiers_;
  std::vector<BySlope> parts_;
  std::vector<double> observed_;
  std::vector<double> thresholds_;
  std::vector<Lanes> totals_;
  std::vector<LaneMasses> without_defiers_;
};

}  // namespace arate::design
