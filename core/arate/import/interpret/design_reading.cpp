#include "arate/import/interpret/design_reading.h"

#include "arate/import/interpret/flow.h"

namespace arate::importing {

void read_design(const LoadedColumns& loaded, const ColumnCodes& codes, const NumberStyle& style,
                 std::vector<Role>& roles, DesignReading& design, Messages& messages) {
  const DesignColumns& columns = design.columns;
  // Weights come first, since leaving out those of 0 can leave a block with one arm.
  if (columns.weight)
    design.weights = read_weights(loaded.at(*columns.weight), style, roles, messages);
  design.sizes_after_weights = arm_sizes(roles);
  design.groups =
      read_groups(loaded.at(columns.blocks), loaded.at(columns.cluster), roles, messages);
  design.within = read_within(loaded.at(columns.within), roles, messages);
  for (const std::size_t position : columns.covariates) {
    const Column column = codes.recoded(loaded.at(position), style.decimal, messages);
    design.covariates.push_back(read_covariate(column, style, roles, messages));
  }
  for (std::size_t index = 0; index < columns.baselines.size(); ++index) {
    if (!columns.baselines[index]) {
      design.baselines.emplace_back();
    } else if (index > 0 && columns.baselines[index] == columns.baselines[index - 1]) {
      design.baselines.push_back(design.baselines.back());
    } else {
      // It is the outcome at an earlier time, so the codes for all outcomes hold for it too.
      const Column column = loaded.at(*columns.baselines[index]);
      const Outcome read = read_outcome(column, std::nullopt, roles,
                                        codes.of_outcome(column.position), style, messages);
      design.baselines.push_back({.name = column.info.name,
                                  .label = column.info.label,
                                  .columns = {read.values},
                                  .likely_missing_codes = read.likely_missing_codes,
                                  .text_levels = read.text_levels});
    }
  }
}

std::vector<const Covariate*> DesignReading::distinct_baselines() const {
  std::vector<const Covariate*> distinct;
  for (std::size_t index = 0; index < baselines.size(); ++index) {
    if (index > 0 && columns.baselines[index] == columns.baselines[index - 1]) continue;
    if (columns.baselines[index]) distinct.push_back(&baselines[index]);
  }
  return distinct;
}

TrialDesign units_of(const DesignReading& design, const std::vector<Role>& roles,
                     const Indices& tested) {
  TrialDesign units{{},
                    kept_rows(design.groups.blocks, tested),
                    kept_rows(design.groups.clusters, tested),
                    kept_rows(design.weights.values, tested)};
  units.groups = kept_rows(design.within.of_row, tested);
  for (const Role role : kept_rows(roles, tested)) units.treated.push_back(role == Role::treated);
  for (const Covariate& covariate : design.covariates) {
    for (const auto& column : covariate.columns)
      units.covariates.push_back(kept_rows(column, tested));
  }
  return units;
}

UnitOutcomes units_of(const Outcome& outcome, const Covariate& baseline, const Indices& tested) {
  UnitOutcomes units{kept_rows(outcome.values, tested)};
  if (!baseline.columns.empty()) units.baseline = kept_rows(baseline.columns[0], tested);
  return units;
}

}  // namespace arate::importing
