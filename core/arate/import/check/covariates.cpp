#include <algorithm>
#include <cmath>

#include "arate/design/large_sample.h"
#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"

namespace arate::importing {
namespace {

using Values = std::vector<double>;

bool blank_together(const Values& first, const Values& second) {
  const auto blank = [](double value) { return std::isnan(value); };
  return std::any_of(first.begin(), first.end(), blank) &&
         std::equal(first.begin(), first.end(), second.begin(),
                    [&](double a, double b) { return blank(a) == blank(b); });
}

/// Whether the arms' means of a column differ by more than this design's lottery would make them.
bool out_of_balance(const TrialDesign& groups, const Values& column, double level) {
  const design::Layout layout =
      design::lay_out(groups, {design::with_blanks_filled(column, Values(column.size(), 1))});
  const design::Estimate gap = design::Estimator(layout).naive();
  return design::BoundsInference(gap, gap).p_value(0, Alternative::two_sided) < level;
}

void review_covariate(const Covariate& covariate, const TrialDesign& groups, const Reading& reading,
                      Messages& messages) {
  // Each check sorts the units, and the first values of a text covariate tell enough.
  constexpr std::size_t kMostChecked = 10;
  constexpr double kLevel = 1e-4;
  if (covariate.columns.empty()) return;
  const auto warn = [&](const std::string& sign) {
    messages.add_doubt(
        {"late_covariate", quote(covariate.name) + " may not have been fixed before treatment",
         concat("Column ", quote(covariate.name), sign,
                ". Adjust for it only if it was fixed before treatment; otherwise the test is not "
                "valid.")});
  };
  for (const Outcome& outcome : reading.outcomes) {
    if (blank_together(kept_rows(covariate.columns[0], reading.arms.roles),
                       kept_rows(outcome.values, reading.arms.roles))) {
      return warn(" is blank exactly where the outcome is");
    }
  }
  for (std::size_t index = 0; index < std::min(covariate.columns.size(), kMostChecked); ++index) {
    if (out_of_balance(groups, kept_rows(covariate.columns[index], reading.arms.roles), kLevel)) {
      return warn(" differs between the arms far more than chance would make it");
    }
  }
}

}  // namespace

/// Covariates and baselines that treatment seems to have changed.
void check_covariates(const Reading& reading, Messages& messages) {
  const DesignReading& design = reading.design;
  if (design.covariates.empty() && design.distinct_baselines().empty()) return;
  TrialDesign groups = units_of(design, reading.arms.roles);
  groups.covariates.clear();
  for (const Covariate& covariate : design.covariates)
    review_covariate(covariate, groups, reading, messages);
  for (const Covariate* baseline : design.distinct_baselines())
    review_covariate(*baseline, groups, reading, messages);
}

}  // namespace arate::importing
