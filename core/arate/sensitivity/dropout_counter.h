#pragma once

#include "arate/design/contrasts.h"
#include "arate/sensitivity/dropouts.h"

// The checks on dropouts, a batch at a time, so that they can share the design test's draws.
namespace arate::design {

/// For each statistic, the assignments that reach the real one's. Counts add up.
using Reaching = std::vector<int>;

/// Statistics of an assignment, of which large values are evidence.
class RankedCheck {
 public:
  virtual ~RankedCheck() = default;

  void observe(const Batch& batch, int lanes);
  const Reaching& reaching() const { return reaching_; }

 protected:
  /// Call it last in the constructor.
  void take_real(const Layout& layout, std::size_t statistics);
  /// From the values of `sums`.
  virtual void summarize(const std::vector<Lanes>& sums, std::vector<Lanes>& statistics) const = 0;

  /// Each is scaled to have a spread of about 1.
  ContrastSums sums_;

 private:
  std::vector<Lanes> values_;
  std::vector<Lanes> statistics_;
  std::vector<double> real_;
  Reaching reaching_;
};

/// Two statistics for each way of dividing the units into cells: one against each direction.
class OppositeCheck final : public RankedCheck {
 public:
  /// The traits are in the design's order.
  OppositeCheck(const Layout& layout, const std::vector<Trait>& traits);

  /// What each division would give, but for its p-value.
  const std::vector<OppositeDirections>& divisions() const { return divisions_; }

 private:
  void add_division(const Layout& layout, const std::vector<int>& cell_of,
                    OppositeDirections about);
  void summarize(const std::vector<Lanes>& sums, std::vector<Lanes>& statistics) const override;

  std::vector<OppositeDirections> divisions_;
  /// Where each division's sums end.
  std::vector<std::size_t> ends_;
};

/// A statistic for each trait, and then their largest.
class BalanceCheck final : public RankedCheck {
 public:
  BalanceCheck(const Layout& layout, const std::vector<Trait>& traits);

  /// But for their p-values.
  const std::vector<TraitBalance>& rows() const { return rows_; }

 private:
  void summarize(const std::vector<Lanes>& sums, std::vector<Lanes>& statistics) const override;

  std::vector<TraitBalance> rows_;
};

/// What a share of the assignments showed.
struct DropoutCounts {
  int assignments = 0;
  std::vector<OppositeDirections> divisions{};
  Reaching opposite{};
  std::vector<TraitBalance> rows{};
  Reaching balance{};
};

class DropoutCounter {
 public:
  /// `dividing` traits make the cells, and `compared` ones are compared between the arms.
  DropoutCounter(const Layout& layout, const std::vector<Trait>& dividing,
                 const std::vector<Trait>& compared, const TestOptions& options);

  void observe(const Batch& batch, int lanes);
  DropoutCounts counts() const;

 private:
  int assignments_ = 0;
  std::optional<OppositeCheck> opposite_;
  BalanceCheck balance_;
};

/// An assignment that no share reached counts against finding anything.
DropoutChecks combine_checks(const Assignments& assignments,
                             const std::vector<DropoutCounts>& shares);

}  // namespace arate::design
