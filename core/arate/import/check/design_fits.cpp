#include <algorithm>
#include <cmath>

#include "arate/design/layout.h"
#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

double variance_of(const std::vector<double>& values) {
  Moments moments;
  for (const double value : values) {
    if (!std::isnan(value)) moments.add(value);
  }
  return moments.count > 1 ? moments.spread / (moments.count - 1) : 0;
}

}  // namespace

/// A problem if the design test cannot take the design, and warnings of what strains it.
void check_design_fits(const Reading& reading, Messages& messages) {
  if (!reading.options.names_design()) return;
  const DesignReading& design = reading.design;
  const TrialDesign units = units_of(design, reading.arms.roles);
  int covariates = 0;
  int clusters = 0;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const Covariate& baseline = design.baselines[index];
    const UnitOutcomes outcomes = units_of(reading.outcomes[index], baseline, reading.arms.roles);
    const std::string name = quote(reading.outcome_name(index));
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
}

}  // namespace arate::importing
