#pragma once

#include <optional>

#include "arate/design/layout.h"

// Each throws InputError. The importer finds most of these faults first, and names their rows.
namespace arate::design {

int groups_in(const TrialDesign& design);

/// Options that the design test takes, with this design.
void check_options(const TrialDesign& design, const TestOptions& options);

/// Columns of one length with usable numbers; each cluster in one arm and one block; both arms in
/// each block; and two clusters and a reporter in each arm.
class CheckedDesign {
 public:
  /// The design must outlive it.
  CheckedDesign(const TrialDesign& given, const UnitOutcomes& outcomes);

  /// With any groups among its covariates, and perhaps as its blocks.
  const TrialDesign& design() const { return adjusted_ ? *adjusted_ : given_; }
  /// In the order of the rows, and without their `first`.
  const std::vector<Block>& blocks() const { return blocks_; }
  /// Whether a few units already show that the trial's covariates will be accepted.
  bool surely_varies(const UnitOutcomes& outcomes, const WorkMeter& meter) const;

 private:
  void count_blocks();
  void check_arms(const UnitOutcomes& outcomes) const;

  const TrialDesign& given_;
  std::optional<TrialDesign> adjusted_;
  std::vector<Block> blocks_;
  /// For each unit, a position in `blocks_`.
  std::vector<int> block_of_;
};

/// Covariates that leave some of the treatment, and of the outcome, unexplained.
void check_something_varies(const Layout& layout);

}  // namespace arate::design
