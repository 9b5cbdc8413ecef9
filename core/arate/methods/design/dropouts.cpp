#include "arate/methods/design/dropouts.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

constexpr double kOppositeLevel = 0.05;

const std::vector<double>& baseline_of(const Comparison& comparison) {
  static const std::vector<double> kNone;
  const std::vector<UnitOutcomes>& outcomes = comparison.data().design.outcomes;
  return outcomes.empty() ? kNone : outcomes[comparison.index].baseline;
}

/// A text covariate's units as numbers: `value` gives one for each level.
template <typename Value>
std::vector<double> coded(const ImportedCovariate& covariate, Value value) {
  std::vector<double> values;
  values.reserve(covariate.level_of_unit.size());
  for (const int level : covariate.level_of_unit) values.push_back(level < 0 ? NAN : value(level));
  return values;
}

Advice on_opposite_directions(const OppositeDirections& found, const Comparison& comparison) {
  const ImportedDesign& design = comparison.data().design;
  std::vector<std::string> columns = comparison.settings().import.blocks;
  if (found.trait) {
    const auto trait = static_cast<std::size_t>(*found.trait);
    columns = {trait < design.covariates.size() ? design.covariates[trait].name
                                                : design.baselines[comparison.index].name};
  }
  const std::string names = importing::quote_list(columns);
  const double share = std::clamp(std::ceil(100 * found.defiers) / 100, 0.01, kMostDefiers);
  // In long data the baseline is no column that can be named.
  const bool by_groups = found.makes_groups && comparison.options().method != Method::asymptotic &&
                         (!comparison.settings().import.baseline_at ||
                          found.trait != static_cast<int>(design.covariates.size()));
  return {"opposite-directions",
          fmt::format("Treatment seems to keep people in for some values of {} and to drive them "
                      "out for others ({}). The test assumes one direction for all, and without "
                      "that it can find an effect where there is none.",
                      names, report::p_equals(found.p_value)),
          {by_groups ? DataRemedy{"Give each group its own direction", {{"within", columns}}}
                     : DataRemedy{fmt::format("Allow for {} of defiers", report::level_text(share)),
                                  {{"defiers", share}}}},
          fmt::format("treatment seems to move dropout in opposite directions across {}", names)};
}

}  // namespace

design::DropoutCounter dropout_counter_for(const Comparison& comparison,
                                           const design::Layout& layout) {
  const ImportedDesign& design = comparison.data().design;
  std::vector<Trait> dividing;
  std::vector<Trait> compared;
  for (const ImportedCovariate& covariate : design.covariates) {
    if (!covariate.is_text) {
      compared.push_back(dividing.emplace_back(Trait{design.units.covariates[covariate.first]}));
      continue;
    }
    dividing.push_back({coded(covariate, [](int level) { return level; }), true});
    for (int own = 0; own < static_cast<int>(covariate.levels.size()); ++own) {
      compared.push_back({coded(covariate, [own](int level) { return level == own ? 1 : 0; })});
    }
  }
  if (!baseline_of(comparison).empty()) {
    compared.push_back(dividing.emplace_back(Trait{baseline_of(comparison)}));
  }
  return {layout, dividing, compared, comparison.options()};
}

void add_dropout_checks(const DropoutChecks& checks, const Comparison& comparison,
                        OutcomeResult& outcome) {
  const ImportedDesign& design = comparison.data().design;
  for (const ImportedCovariate& covariate : design.covariates) {
    const LabelledColumn column{covariate.name, covariate.label};
    if (!covariate.is_text) outcome.balance.push_back({column});
    for (const std::string& level : covariate.levels) outcome.balance.push_back({column, level});
  }
  if (!baseline_of(comparison).empty()) {
    outcome.balance.push_back({design.baselines[comparison.index], {}, true});
  }
  for (std::size_t row = 0; row < outcome.balance.size(); ++row) {
    outcome.balance[row].balance = checks.balance.at(row);
  }
  outcome.balance_p_value = checks.balance_p_value;
  if (!checks.opposite) return;
  outcome.opposite_p_value = checks.opposite->p_value;
  if (checks.opposite->p_value <= kOppositeLevel) {
    outcome.advice.push_back(on_opposite_directions(*checks.opposite, comparison));
  }
}

}  // namespace arate
