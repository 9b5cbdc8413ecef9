#pragma once

#include "arate/paper/grid.h"
#include "arate/paper/interval.h"
#include "arate/paper/null_prover.h"

namespace arate::paper {

/// Finds one end from the outside in, so that the nulls beyond it are proved to be rejected at
/// every moment. Positions are nulls for the lower end and their negatives for the upper: they grow
/// inward.
class EndFinder {
 public:
  EndFinder(NullProver& prover, Side side);

  IntervalEnd find();

  /// The end as far as it is proved; it only moves inward.
  double proved_so_far() const {
    return inward_ * std::min({proved_, exact_limit_, grid_.at_or_below(centre_ - grid_.step())}) +
           0.0;
  }
  /// The share of the work that is done. Each call moves it a little toward the next stage.
  double next_fraction();

 private:
  void begin_stage(double fraction_at_end);
  double tolerance() const;
  NullRange nulls(double from, double to) const;
  bool blocks(double position);
  bool has_witness(double position);
  void admit_tie_nulls(double from, double to);
  double outermost_witness(double inward, double share_of_distance);
  double target() const;
  bool prove_far_tail();
  void close_in();

  NullProver& prover_;
  double inward_;
  double centre_;
  double scale_;
  // A null this far from the centre that is not rejected makes the end infinite.
  double far_;
  Grid grid_;
  // Everything up to `proved_` is rejected. `inside_` is not, and `limit_` is not or is undecided.
  double proved_ = -kInfinity;
  double inside_ = kInfinity;
  double limit_ = kInfinity;
  // A position near the other end that is not rejected.
  double opposite_ = -kInfinity;
  // What the exact tests at tie nulls keep: the end may go no further in.
  double exact_limit_ = kInfinity;
  double fraction_ = 0;
  double stage_end_ = 0;
  int stage_calls_ = 0;
};

}  // namespace arate::paper
