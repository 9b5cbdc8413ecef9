#pragma once

#include <array>
#include <span>
#include <vector>

#include "arate/paper/solvers/search/penalty.h"
#include "arate/stats/simd.h"

namespace arate::paper {

/// Up to four forms side by side, in single precision.
class FormLanes {
 public:
  /// Each form is divided by its scale, and will be given values divided by `value_scale`.
  FormLanes(std::span<const SlotForm> forms, const std::array<double, kLanes>& scales,
            double value_scale) {
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      const SlotForm& form = forms[lane];
      const double unit = 1 / scales[lane];
      draws_[lane] = form.draw;
      assigned_constant_[lane] = static_cast<float>(form.assigned.constant * unit);
      assigned_slope_[lane] = static_cast<float>(form.assigned.slope * value_scale * unit);
      unassigned_constant_[lane] = static_cast<float>(form.unassigned.constant * unit);
      unassigned_slope_[lane] = static_cast<float>(form.unassigned.slope * value_scale * unit);
    }
  }

  /// The draws' words that hold a slot.
  Words words(const BitMatrix& slots, int slot) const {
    const std::uint32_t* column = slots.column(slot / BitMatrix::kWordBits);
    const auto bits = [&](int lane) { return static_cast<std::int32_t>(column[draws_[lane]]); };
    return Words{bits(0), bits(1), bits(2), bits(3)};
  }

  /// The coefficients of a slot with this value.
  Floats at(Words words, int slot, float value) const {
    return select_by_bit(words, slot % BitMatrix::kWordBits,
                         assigned_constant_ + assigned_slope_ * value,
                         unassigned_constant_ + unassigned_slope_ * value);
  }

 private:
  std::array<int, kLanes> draws_{};
  Floats assigned_constant_{}, assigned_slope_{}, unassigned_constant_{}, unassigned_slope_{};
};

/// Maximises linear functions over the reporter sets of a box, by dynamic programming over the
/// number of units kept below each boundary, for four functions at once.
class PathProgramme {
 public:
  /// The box must not be single, and must hold `anchor`.
  PathProgramme(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                const ReporterSet& anchor, const Penalty& penalty = {});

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
  /// but with `targets`, it need only be below a form's target when that maximum is, which is much
  /// quicker.
  /// If the anchor is the lowest set, runs of `long_run` slots and more can share one state, which
  /// takes the best of them at each gap. That is quicker again, and little looser under a penalty.
  using Lanes = std::array<double, kLanes>;
  Lanes largest_gains(std::span<const SlotForm> forms, const std::optional<Lanes>& targets = {},
                      std::optional<int> long_run = {});
  /// The most work that a call with this `long_run` takes.
  double work(int long_run) const;

 private:
  static constexpr float kUnreachable = -1e30F;

  // A boundary that slots can cross. The steps go from the top down.
  struct Step {
    // The slots above it: the least, the most, and the anchor's.
    int least, most, anchor;
    // How many more slots than at the step before can be above it.
    int capacity;
    float gap;
    // The penalty for one slot to cross it, over the largest penalty per unit.
    float penalty;
    // The later steps' gaps whose runs end at the same slot.
    float later_gaps = 0;
  };

  // On the steps' scales. The last two are set only when the anchor is the lowest set.
  struct Slot {
    float value;
    // The least penalty that it can incur, and the gaps whose runs end with it.
    float least_penalty, gaps;
  };

  // For so many slots: the best run that ends with the last, and at least what the runs that end
  // before it can gain.
  struct Lookahead {
    Floats excursion, remainder;
  };

  template <bool kWithRemainders>
  void sum_coefficients(std::span<const SlotForm> forms, const Lanes& scales, Floats weights);
  void carry_over(const Step& previous, const Step& step);
  Floats maximise(Floats weights, std::optional<Floats> targets, int long_run);

  const BitMatrix& slots_;
  std::vector<Step> steps_;
  // Runs [first, second) of slots that can move.
  std::vector<std::pair<int, int>> free_runs_;
  std::vector<Slot> slot_data_;
  bool anchor_is_lowest_ = false;
  double least_free_value_ = kInfinity;
  double largest_free_value_ = -kInfinity;
  double value_scale_ = 1;
  double penalty_scale_ = 1e-200;
  double sum_span_ = 0;
  double rounding_ = 0;
  double setup_work_ = 0;
  double cells_work_ = 0;
  double last_work_ = 0;
  std::vector<Lookahead> lookaheads_;
  // The numbers from -widest_ to widest_, the most slots that can cross one boundary.
  int widest_ = 0;
  std::vector<Floats> counts_;
  // Indexed by a number of slots, plus one so that -1 can be read.
  std::vector<Floats> prefix_, best_, from_left_, from_right_;
};

}  // namespace arate::paper
