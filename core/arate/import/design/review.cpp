#include "arate/import/design/review.h"

#include <algorithm>
#include <cmath>

#include "arate/design/large_sample.h"
#include "arate/import/cells/strings.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

using Values = std::vector<double>;

double variance_of(const Values& values) {
  Moments moments;
  for (const double value : values) {
    if (!std::isnan(value)) moments.add(value);
  }
  return moments.count > 1 ? moments.spread / (moments.count - 1) : 0;
}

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
  const std::optional<design::Estimates> found = design::estimate(layout);
  return found &&
         design::BoundsInference(found->naive, found->naive).p_value(0, Alternative::two_sided) <
             level;
}

void review_covariate(const Covariate& covariate, const TrialDesign& groups, Reading& reading) {
  // Each check sorts the units, and the first values of a text covariate tell enough.
  constexpr std::size_t kMostChecked = 10;
  constexpr double kLevel = 1e-4;
  if (covariate.columns.empty()) return;
  const auto warn = [&](const std::string& sign) {
    reading.messages.add_doubt(
        quote(covariate.name) + " may not have been fixed before treatment",
        concat("Column ", quote(covariate.name), sign,
               ". Adjust for it only if it was fixed before treatment; otherwise the test is not "
               "valid."));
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

void review_design(Reading& reading) {
  const DesignReading& design = reading.design;
  Messages& messages = reading.messages;
  TrialDesign units = units_of(design, reading.arms.roles);
  int covariates = 0;
  int clusters = 0;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const Covariate& baseline = design.baselines[index];
    const UnitOutcomes outcomes = units_of(reading.outcomes[index], baseline, reading.arms.roles);
    const std::string name =
        quote(reading.dataset->columns()[reading.selection.outcomes[index].outcome].name);
    try {
      const design::Layout layout = design::lay_out(units, outcomes);
      covariates = std::max(covariates, layout.basis.rank() - 1);
      clusters = static_cast<int>(layout.clusters.size());
    } catch (const InputError& error) {
      return messages.add_problem(
          (reading.outcomes.size() > 1 ? concat("For the outcome ", name, ": ") : "") +
              error.what(),
          error.options());
    }
    if (variance_of(outcomes.baseline) > 4 * variance_of(outcomes.values)) {
      messages.warnings.push_back(
          concat("The baseline ", quote(baseline.name), " has over twice the spread of ", name,
                 ". Unless it is the same measure on the same scale, name it as a covariate."));
    }
  }
  if (3 * covariates > clusters) {
    messages.warnings.push_back(
        concat("Adjusting for ", count_of(covariates, "covariate"), " is much for ",
               count_of(clusters, design.columns.cluster ? "cluster" : "unit"),
               ": it costs power, and the standard errors may be too small. Name fewer."));
  }
  units.covariates.clear();
  for (const Covariate& covariate : design.covariates) review_covariate(covariate, units, reading);
  for (std::size_t index = 0; index < design.baselines.size(); ++index) {
    if (index > 0 && design.columns.baselines[index] == design.columns.baselines[index - 1])
      continue;
    review_covariate(design.baselines[index], units, reading);
  }
}

}  // namespace arate::importing
