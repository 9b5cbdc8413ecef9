#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "arate/design/screen/rough_margin.h"

namespace arate::design {

struct Hypothesis {
  double null_effect = 0;
  /// `greater` or `less`.
  Alternative side = Alternative::greater;
  /// Under `either`, each direction is counted on its own.
  Direction direction = Direction::raises;
  /// Under `either`, whether each group may have a direction of its own.
  bool mixed = false;
  double defiers = 0;

  bool operator==(const Hypothesis&) const = default;
};

/// Adds the groups' margins under each *choice* of their directions, and takes the largest sum
/// over the slopes. The first choice is `raises` for all and the last is `lowers` for all, as far
/// as the hypothesis allows them.
class Choices {
 public:
  Choices(const Hypothesis& hypothesis, int groups, int slopes);

  /// The directions that any group may take. Margins come in this order, each with every group.
  const std::vector<Direction>& directions() const { return directions_; }
  int size() const { return mixed_ ? 1 << groups_ : static_cast<int>(directions_.size()); }
  /// The direction that most groups have under a choice.
  Direction direction_of(int choice) const;

  void combine(const std::vector<BySlope>& margins, std::vector<Lanes>& totals) const;

 private:
  std::vector<Direction> directions_;
  int groups_;
  int slopes_;
  bool mixed_;
  mutable std::vector<Lanes> sums_;
};

/// One real arm's reporters, in the order in which they are taken for defiers: those first whose
/// dropping out would most weaken the evidence. For a trial without groups.
class DefierOrder {
 public:
  /// `sign` is -1 where the hypothesis negates the outcomes.
  DefierOrder(const Layout& layout, bool treated, double sign);

  /// The longest run from the start that has at most this share of the arm's weight.
  std::vector<int> up_to(double share) const;

 private:
  std::vector<int> units_;
  /// The weight up to and including each.
  std::vector<double> weights_;
};

/// What the statistics of one trial share.
struct Workshop {
  /// The layout must outlive it.
  explicit Workshop(const Layout& layout);
  Workshop(const Workshop&) = delete;

  std::vector<int> defiers_in(const View& view, double share);

  Reporters reporters;
  ContrastSums fit;
  /// Those of the real assignment.
  Weights real;
  /// Empty until a screen is wanted.
  std::optional<Sketcher> sketcher;

 private:
  std::map<std::pair<int, double>, DefierOrder> defier_orders_;
};

/// What a Move needs to know of the statistic that it starts from.
struct Origin {
  Hypothesis hypothesis{};
  /// For each direction, group and slope.
  std::vector<double> highest_cuts{};
};

/// From one null to another.
struct Move {
  double null_change = 0;
  /// The most by which a highest cut rises, and that a sweep at the second null loses to rounding.
  double cut_rise = 0;
  double rounding = 0;

  /// No less than what a draw's bound gains, under any choice.
  Lanes most_gain(const Sketch& sketch) const {
    return (sketch.gains[0] * null_change + sketch.gains[1] * cut_rise +
            sketch.gains[2] * rounding) *
           1.01;
  }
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

  double least_threshold() const {
    return *std::min_element(thresholds_.begin(), thresholds_.end());
  }
  Origin origin() const;
  /// Empty unless the two hypotheses differ in nothing but their nulls, and have no defiers.
  std::optional<Move> move_from(const Origin& origin) const;

  /// For each choice that gives all groups the `wanted` direction, or for every choice. They are
  /// valid until the next call.
  const std::vector<Lanes>& bounds(const Weights& weights, Direction wanted = Direction::either);
  /// The same from a sketch, each within `slack` of the true one.
  const std::vector<Lanes>& rough_bounds(const Sketch& sketch, Lanes& slack);
  /// Whether, in the last call, a group had no third under some direction.
  bool lacked_third(int group, int lane) const;

 private:
  Workshop& workshop_;
  Hypothesis hypothesis_;
  int groups_;
  Choices choices_;
  /// For each direction and group.
  std::vector<Margin> margins_;
  std::vector<RoughMargin> rough_margins_;
  std::vector<Sketcher::Binned> defiers_;
  std::vector<BySlope> values_;
  std::vector<double> observed_;
  std::vector<double> thresholds_;
  std::vector<Lanes> totals_;
  std::vector<LaneMasses> without_defiers_;
};

}  // namespace arate::design
