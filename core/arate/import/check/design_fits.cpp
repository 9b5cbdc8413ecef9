#include <algorithm>
#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/splits.h"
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

/// Each column counts, and so does the indicator of its blanks.
std::size_t terms_of(const Covariate& covariate, const Indices& rows) {
  if (covariate.columns.empty()) return 0;
  pace(rows.size() / 16);
  const auto is_blank = [&](std::size_t row) { return std::isnan(covariate.columns[0][row]); };
  return covariate.columns.size() + (std::any_of(rows.begin(), rows.end(), is_blank) ? 1 : 0);
}

void require_two_in_each_arm(const Indices& assigned, const Reading& reading, Messages& messages) {
  const bool clustered = reading.design.columns.cluster.has_value();
  for (const Role arm : {Role::treated, Role::control}) {
    const auto in_arm = [&](std::size_t row) { return reading.arms.roles[row] == arm; };
    if (std::count_if(assigned.begin(), assigned.end(), in_arm) >= 2) continue;
    return messages.add_problem(
        concat("The ", arm == Role::treated ? "treated" : "control", " arm has fewer than two ",
               clustered ? "clusters" : "units",
               ", so an effect cannot be told from chance. Check the treatment column",
               clustered ? " and the cluster column." : "."),
        {clustered ? "cluster" : "treatment"});
  }
}

}  // namespace

/// A problem if the design has too little in an arm, and warnings of what strains it. Whether the
/// covariates leave anything to vary takes a decomposition, which is left to the test itself.
void check_design_fits(const Reading& reading, Messages& messages) {
  if (!reading.options.names_design()) return;
  const DesignReading& design = reading.design;
  const Indices& rows = reading.tested;
  const Indices assigned = assigned_rows(reading, design.groups.clusters);
  require_two_in_each_arm(assigned, reading, messages);
  if (!messages.problems.empty()) return;
  std::size_t terms = 0;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const Outcome& outcome = reading.outcomes[index];
    const std::string name = quote(reading.outcome_name(index));
    for (const Role arm : {Role::control, Role::treated}) {
      if ((arm == Role::treated ? outcome.treated : outcome.control).reported > 0) continue;
      return messages.add_problem(
          concat("Nobody in the ", arm == Role::treated ? "treated" : "control", " arm reported ",
                 name, ". Check the outcome column and the missing codes."),
          {"outcome", "missing"});
    }
    const Covariate& baseline = design.baselines[index];
    terms = std::max(terms, terms_of(baseline, rows));
    if (!baseline.columns.empty() &&
        variance_of(baseline.columns[0]) > 4 * variance_of(outcome.values)) {
      messages.warnings.push_back(
          concat("The baseline ", quote(baseline.name), " has over twice the spread of ", name,
                 ". Unless it is the same measure on the same scale, name it as a covariate."));
    }
  }
  for (const Covariate& covariate : design.covariates) terms += terms_of(covariate, rows);
  if (3 * terms > assigned.size()) {
    messages.warnings.push_back(
        concat("Adjusting for ", count_of(terms, "covariate"), " is much for ",
               count_of(assigned.size(), design.columns.cluster ? "cluster" : "unit"),
               ": it costs power, and the standard errors may be too small. Name fewer."));
  }
}

}  // namespace arate::importing
