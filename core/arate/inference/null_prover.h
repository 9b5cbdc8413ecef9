#pragma once

#include <vector>

#include "arate/inference/plan.h"

namespace arate {

/// Answers, for one trial and one set of options, whether the test rejects a null or every null of
/// a range. The draws are made once and shared by all the questions.
class NullProver {
 public:
  NullProver(const Trial& trial, const TestOptions& options, Supervisor& supervisor);

  /// The reporters' difference in means, and its standard error.
  double centre() const { return centre_; }
  double standard_error() const { return standard_error_; }
  /// The largest outcome less the smallest, within an arm.
  double outcome_range() const { return outcome_range_; }
  /// The size of the largest outcome.
  double magnitude() const { return magnitude_; }
  /// False when an arm has no reporters, so that every null gives the same result.
  bool null_matters() const { return null_matters_; }
  /// Whether the work allowed for one end of the interval is used up.
  bool exhausted() const { return spent_ >= allowance_ || supervisor_.interruption().has_value(); }

  /// The decision at one null; `reject` also when the data contradict the direction.
  Decision test(double null);
  /// Whether a quickly found witness shows that the null is not rejected.
  bool plainly_inside(double null);
  /// True only when every null in the range is proved to be rejected.
  bool rejects_all(NullRange nulls);

 private:
  struct Part {
    Direction direction;
    std::optional<Draws> draws;
  };

  // One end gets one test's allowance, and no single question more than a quarter of it.
  double question_allowance() const { return allowance_ / 4; }
  Decision decide_on(NullRange nulls, double allowance);

  Trial trial_;
  TestOptions options_;
  Supervisor& supervisor_;
  Plan plan_;
  std::vector<Part> parts_;
  double centre_ = 0;
  double standard_error_ = 0;
  double outcome_range_ = 0;
  double magnitude_ = 0;
  bool null_matters_ = false;
  double allowance_ = 0;
  double spent_ = 0;
};

}  // namespace arate
