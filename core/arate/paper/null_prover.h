#pragma once

#include <vector>

#include "arate/paper/solver_choice.h"

namespace arate::paper {

/// Answers, for one trial and one set of options, whether the test rejects a null or every null of
/// a range. The draws are made once, and a size that is proved for a range is not searched again
/// for any null in it.
class NullProver {
 public:
  NullProver(const Trial& trial, const TestOptions& options, Supervisor& supervisor);

  /// The reporters' difference in means.
  double centre() const { return centre_; }
  /// Its standard error, or a positive stand-in where that is 0 or lost in rounding.
  double scale() const { return scale_; }
  /// The largest outcome less the smallest, within an arm.
  double outcome_range() const { return outcome_range_; }
  /// False when an arm has no reporters, so that every null gives the same result.
  bool null_matters() const { return null_matters_; }
  /// Whether the work allowed for one end of the interval is used up.
  bool exhausted() const { return spent_ >= allowance_ || supervisor_.interruption().has_value(); }

  /// About the work of sweeping every size once.
  double sweep_work() const { return sweep_work_; }

  /// The decision at one null; `reject` also when the data contradict the direction.
  Decision test(double null) { return decide_on({null, null}, question_allowance()); }
  /// Whether a quickly found witness shows that the null is not rejected.
  bool plainly_inside(double null) { return decide_on({null, null}, 0) == Decision::not_rejected; }
  /// The same with more witnesses, at a fraction of the cost of a proof.
  bool has_witness(double null) {
    return decide_on({null, null}, question_allowance(), Scope::witnesses) ==
           Decision::not_rejected;
  }
  /// `reject` only when every null in the range is proved to be rejected. `undecided` when about
  /// this much work did not tell, and `not_rejected` when no amount can prove the range whole.
  Decision test_range(NullRange nulls, double work);
  /// Proves the sizes for which that is cheap over the whole range, to spare later questions. The
  /// range must lie on one side of the centre.
  void prove_cheap_sizes(NullRange nulls);

  /// The nulls, in ascending order, at which the options may come to an exact test although the
  /// questions above use draws; and the decision at one of them, if they do.
  std::vector<double> tie_nulls() const;
  std::optional<Decision> exact_test(double null);

  /// Whether some solver ended with `bound_failed`, so that no answer can be trusted.
  bool a_bound_failed() const { return a_bound_failed_; }

 private:
  // The sizes whose worst p-value is at most the level at every null of a range.
  struct Proof {
    NullRange nulls;
    std::vector<bool> sizes;
  };

  struct DirectionProofs {
    Direction direction;
    std::optional<Draws> draws;
    std::vector<Proof> proofs{};
  };

  // One end gets one test's allowance, and no single question more than a quarter of it.
  double question_allowance() const { return allowance_ / 4; }
  Decision decide_on(NullRange nulls, double allowance, Scope scope = Scope::everything);
  Decision decide_direction(DirectionProofs& known, NullRange nulls, double allowance, Scope scope);

  Trial trial_;
  TestOptions options_;
  Supervisor& supervisor_;
  Plan choice_;
  std::vector<DirectionProofs> directions_;
  double centre_ = 0;
  double scale_ = 0;
  double outcome_range_ = 0;
  bool null_matters_ = false;
  double allowance_ = 0;
  double sweep_work_ = 0;
  double spent_ = 0;
  bool a_bound_failed_ = false;
};

}  // namespace arate::paper
