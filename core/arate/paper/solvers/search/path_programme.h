#pragma once

#include <array>
#include <span>
#include <vector>

#include "arate/paper/solvers/search/toll.h"
#include "arate/paper/solvers/set_box.h"
#include "arate/paper/solvers/tangent.h"
#include "arate/stats/simd.h"

namespace arate::paper {

/// Maximises linear functions over the reporter sets of a box, by dynamic programming over the
/// number of units kept below each boundary, for four functions at once.
class PathProgramme {
 public:
  /// The box must not be single, and must hold `anchor`.
  PathProgramme(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                const ReporterSet& anchor, const Toll& toll = {});

  /// The range of the anchor's values in the slots that can move.
  double least_free_value() const { return least_free_value_; }
  double largest_free_value() const { return largest_free_value_; }
  /// The highest set's sum less the lowest's.
  double sum_span() const { return sum_span_; }
  /// The most work that one call takes, and what the last one took.
  double work() const { return setup_work_ + cells_work_; }
  double last_work() const { return last_work_; }

  /// For each of up to four forms, a proved upper bound on its value at a reporter set of the box
  /// less its value at the anchor. It exceeds the true maximum only by an allowance for rounding;
  /// but with `hurdles`, it need only be below a form's hurdle when that maximum is, which is much
  /// quicker.
  using Lanes = std::array<double, kLanes>;
  Lanes largest_gains(std::span<const SlotForm> forms, const std::optional<Lanes>& hurdles = {});

 private:
  // A boundary that slots can cross. The steps go from the top down.
  struct Step {
    // The slots above it: the least, the most, and the anchor's.
    int least, most, anchor;
    // How many more slots than at the step before can be above it.
    int capacity;
    float gap;
    // The toll for one slot to cross it, over the largest toll per unit.
    float toll;
  };

  void sum_coefficients(std::span<const SlotForm> forms, const Lanes& scales);
  void bound_remainders(Floats tolls);
  void carry_over(const Step& previous, const Step& step);
  Floats maximise(Floats tolls, std::optional<Floats> hurdles);

  const BitMatrix& slots_;
  std::vector<Step> steps_;
  // Runs [first, second) of slots that can move.
  std::vector<std::pair<int, int>> free_runs_;
  std::vector<float> values_;
  double least_free_value_ = kInfinity;
  double largest_free_value_ = -kInfinity;
  double value_scale_ = 1;
  double toll_scale_ = 1e-200;
  double sum_span_ = 0;
  double rounding_ = 0;
  double setup_work_ = 0;
  double cells_work_ = 0;
  double last_work_ = 0;
  // When the anchor is the lowest set: the least toll that each slot pays, on the steps' scale.
  std::vector<float> least_tolls_;
  // For each step, at least what the later steps can gain; and the excursions that give that.
  std::vector<Floats> remainders_, excursions_;
  // The numbers from -widest_ to widest_, the most slots that can cross one boundary.
  int widest_ = 0;
  std::vector<Floats> counts_;
  // Indexed by a number of slots, plus one so that -1 can be read.
  std::vector<Floats> prefix_, best_, from_left_, from_right_;
};

}  // namespace arate::paper
