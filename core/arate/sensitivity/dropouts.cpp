#include "arate/sensitivity/dropouts.h"

#include <algorithm>

#include "arate/sensitivity/dropout_counter.h"

namespace arate {
namespace design {

void RankedCheck::take_real(const Layout& layout, std::size_t statistics) {
  statistics_.resize(statistics);
  reaching_.resize(statistics);
  sums_.compute(real_assignment(layout), values_);
  summarize(values_, statistics_);
  // Less an allowance for ties.
  for (const Lanes& real : statistics_) real_.push_back(real[0] - 1e-9 * (1 + real[0]));
}

void RankedCheck::observe(const Batch& batch, int lanes) {
  sums_.compute(batch, values_);
  summarize(values_, statistics_);
  for (std::size_t at = 0; at < real_.size(); ++at) {
    for (int lane = 0; lane < lanes; ++lane)
      reaching_[at] += statistics_[at][lane] < real_[at] ? 0 : 1;
  }
}

DropoutCounter::DropoutCounter(const Layout& layout, const std::vector<Trait>& dividing,
                               const std::vector<Trait>& compared, const TestOptions& options)
    : balance_(layout, compared) {
  if (layout.groups() == 1 && options.defiers.value_or(0) == 0) opposite_.emplace(layout, dividing);
}

void DropoutCounter::observe(const Batch& batch, int lanes) {
  assignments_ += lanes;
  if (opposite_) opposite_->observe(batch, lanes);
  balance_.observe(batch, lanes);
}

DropoutCounts DropoutCounter::counts() const {
  if (!opposite_) return {assignments_, {}, {}, balance_.rows(), balance_.reaching()};
  return {assignments_, opposite_->divisions(), opposite_->reaching(), balance_.rows(),
          balance_.reaching()};
}

DropoutChecks combine_checks(const Assignments& assignments,
                             const std::vector<DropoutCounts>& shares) {
  const auto p_value = [&](Reaching DropoutCounts::*counts, std::size_t statistic) {
    int reaching = assignments.size();
    for (const DropoutCounts& share : shares)
      reaching -= share.assignments - (share.*counts)[statistic];
    return assignments.p_value(reaching);
  };
  DropoutChecks checks{.balance = shares[0].rows};
  for (std::size_t row = 0; row < checks.balance.size(); ++row) {
    checks.balance[row].p_value = p_value(&DropoutCounts::balance, row);
  }
  checks.balance_p_value = p_value(&DropoutCounts::balance, checks.balance.size());
  const std::vector<OppositeDirections>& divisions = shares[0].divisions;
  for (std::size_t at = 0; at < divisions.size(); ++at) {
    OppositeDirections own = divisions[at];
    own.p_value = std::min(1.0, static_cast<double>(divisions.size()) *
                                    std::max(p_value(&DropoutCounts::opposite, 2 * at),
                                             p_value(&DropoutCounts::opposite, 2 * at + 1)));
    if (!checks.opposite || own.p_value < checks.opposite->p_value) checks.opposite = own;
  }
  return checks;
}

}  // namespace design

DropoutChecks check_dropouts(const TrialDesign& design, const UnitOutcomes& outcomes,
                             const TestOptions& options) {
  validate(options);
  const design::Layout layout = design::lay_out(design, outcomes);
  std::vector<Trait> traits;
  traits.reserve(design.covariates.size() + 1);
  for (const std::vector<double>& column : design.covariates) traits.push_back({column});
  if (!outcomes.baseline.empty()) traits.push_back({outcomes.baseline});
  design::DropoutCounter counter(layout, traits, traits, options);
  const design::Assignments assignments(layout.blocks, options);
  design::Batch batch;
  for (int first = 0; first < assignments.size(); first += design::kBatch) {
    assignments.fill(first, batch);
    counter.observe(batch, std::min(design::kBatch, assignments.size() - first));
  }
  return combine_checks(assignments, {counter.counts()});
}

}  // namespace arate
