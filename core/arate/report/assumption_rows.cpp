#include "arate/report/assumption_rows.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

AssumptionRow with_difference(AssumptionRow row, const NaiveDifference& difference) {
  row.estimate = {difference.estimate, difference.estimate};
  if (difference.welch) {
    row.interval = difference.welch->interval;
    row.p_value = difference.welch->p_value;
  }
  return row;
}

AssumptionRow with_bounds(AssumptionRow row, const TestedBounds& bounds) {
  row.estimate = bounds.lee.bounds;
  row.interval = bounds.lee.interval;
  row.p_value = bounds.p_value;
  return row;
}

std::string defiers_assumption(double share) {
  return share == 0 ? "treatment moves dropout one way for all"
                    : fmt::format("up to {} of the reporters go the other way", level_text(share));
}

AssumptionRow verdict_row(const OutcomeResult& outcome) {
  const bool in_groups = !outcome.settings().import.within.empty();
  AssumptionRow row{"test", "The verdict",
                    in_groups ? "treatment moves dropout one way in each group"
                              : defiers_assumption(outcome.options().defiers.value_or(0)),
                    false, outcome.facts->is_exact};
  if (outcome.lee) row.estimate = outcome.lee->bounds;
  row.interval = outcome.range();
  row.p_value = outcome.test.p_value;
  if (!row.p_value) row.reason = "The reporting rates contradict the assumed direction.";
  return row;
}

/// The verdict's own share, among the largest that are drawn up to 5% and up to 10%.
void add_always_reporters(const OutcomeResult& outcome, std::vector<AssumptionRow>& rows) {
  const double own = outcome.options().defiers.value_or(0);
  std::map<double, AssumptionRow> by_share{{own, verdict_row(outcome)}};
  const std::vector<BoundsAt>& curve = outcome.sensitivity->defiers;
  for (const double most : {0.0, 0.05, 0.1}) {
    const auto point = std::find_if(curve.rbegin(), curve.rend(),
                                    [&](const BoundsAt& one) { return one.amount <= most; });
    if (point == curve.rend()) break;
    by_share.try_emplace(point->amount,
                         with_bounds({"defiers", point->amount == 0 ? "Lee bounds" : "Defiers",
                                      defiers_assumption(point->amount)},
                                     point->bounds));
  }
  for (auto& [share, row] : by_share) {
    if (row.method == "defiers" && share > 0)
      row.brief = fmt::format("Up to {} defiers", level_text(share));
    rows.push_back(row);
  }
}

}  // namespace

std::vector<AssumptionRow> assumption_rows(const OutcomeResult& outcome) {
  std::vector<AssumptionRow> rows;
  if (outcome.naive) {
    rows.push_back(with_difference(
        {"naive", "Naive difference", "dropout is unrelated to outcomes", true}, *outcome.naive));
  }
  if (!outcome.sensitivity) {
    rows.push_back(verdict_row(outcome));
    return rows;
  }
  const Sensitivity& sensitivity = *outcome.sensitivity;
  if (sensitivity.weighted) {
    AssumptionRow row{"weighted", "Inverse probability weights",
                      "dropout is unrelated, given the covariates", true};
    const std::optional<NaiveDifference>& difference = sensitivity.weighted->difference;
    if (!difference)
      row.reason =
          "No estimate: in one arm, some value of a covariate, or its being blank, tells exactly "
          "who reported.";
    rows.push_back(difference ? with_difference(row, *difference) : row);
  }
  for (const auto& [shift, bounds] : sensitivity.shifts) {
    rows.push_back(
        with_bounds({"shift", "Shift",
                     fmt::format("dropouts differ by at most {} standard deviations", shift), true},
                    bounds));
    rows.back().brief = fmt::format("Shift of {} SD", shift);
  }
  add_always_reporters(outcome, rows);
  const EffectFormat plain(EffectScale{});
  const auto end = [&](double value) {
    return plain.given(std::strtod(fmt::format("{:.6g}", value).c_str(), nullptr));
  };
  rows.push_back(
      with_bounds({"extremes", "Extremes",
                   fmt::format("only that outcomes lie {}from {} to {}",
                               sensitivity.range_is_observed ? "in the reported range, " : "",
                               end(sensitivity.range.lower), end(sensitivity.range.upper)),
                   true},
                  sensitivity.extremes));
  for (AssumptionRow& row : rows) {
    // A large-sample error means little with few events, and nothing without any variation.
    const bool is_bounds = row.method != "naive" && row.method != "weighted";
    if (row.method == "test" || !(outcome.rare_events || outcome.never_varies())) continue;
    row.p_value.reset();
    if (!is_bounds || !outcome.rare_events) row.interval.reset();
  }
  return rows;
}

std::string breakdown_text(const OutcomeResult& outcome) {
  if (!outcome.sensitivity) return "";
  const bool stopped = outcome.sensitivity->ending != Ending::finished;
  if (outcome.test.decision != Decision::reject)
    return "The test does not reject, so there is no finding for defiers to overturn.";
  if (!outcome.settings().import.within.empty()) {
    return "There is no breakdown, because groups and defiers cannot be combined.";
  }
  const double null_effect = outcome.options().null_effect;
  if (null_effect != 0 && outcome.rare_events && outcome.rare_events->holds(null_effect)) {
    return "There is no breakdown, because events are too few to rule out this average effect.";
  }
  if (!outcome.sensitivity->breakdown) {
    return stopped ? "The work stopped before it found the breakdown."
                   : "There is no breakdown: the design test finds it, and that test does not "
                     "reject here even with no defiers.";
  }
  const Breakdown& breakdown = *outcome.sensitivity->breakdown;
  const int units = breakdown.units;
  const bool treated = breakdown.treated;
  const Terms& terms = terms_of(outcome.settings());
  const std::string among = fmt::format("of the {} {} who {}", count_text(breakdown.reporters),
                                        treated ? "treated" : "controls", terms.reported);
  const std::string otherwise =
      fmt::format("would have {} {}", terms.dropped_out, treated ? "as controls" : "if treated");
  std::string text =
      units == 0
          ? fmt::format(
                "The finding could fall if even one {} {}.", among,
                treated ? fmt::format("would have {} as a control", terms.dropped_out) : otherwise)
          : fmt::format("The finding stands unless more than {} {} {}.", count_text(units), among,
                        otherwise);
  if (outcome.holm_p_value > outcome.options().alpha) {
    text = "Holm's adjustment does not show this effect. Taken alone, t" + text.substr(1);
  }
  return stopped ? text + " The work stopped early, so it may stand further." : text;
}

std::string tipping_text(const OutcomeResult& outcome) {
  if (!outcome.sensitivity || !outcome.sensitivity->tipping_point) return "";
  const double shift = *outcome.sensitivity->tipping_point;
  const std::string null = EffectFormat(outcome).given(outcome.options().null_effect);
  if (shift == 0) {
    return fmt::format(
        "An average effect of {} on everyone is possible even if dropouts hardly differ from "
        "reporters.",
        null);
  }
  return fmt::format(
      "An average effect of {} on everyone is ruled out while dropouts differ from reporters by at "
      "most {:.2f} standard deviations.",
      null, shift);
}

}  // namespace arate::report
