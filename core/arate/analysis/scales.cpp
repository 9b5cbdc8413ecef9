#include "arate/analysis/scales.h"

#include <cmath>
#include <map>

#include "arate/estimators/rare_events.h"
#include "arate/report/numbers.h"

namespace arate {
namespace {

bool is_zero_or_one(const OutcomeResult& outcome) {
  const auto values =
      two_values_of(outcome.trial().treated.outcomes, outcome.trial().control.outcomes);
  return values && values->lower == 0 && values->upper == 1;
}

/// Two digits of about an interval's half-width, and as many more as keep a rejected null outside.
int exponent_for(const OutcomeResult& outcome, bool in_percent) {
  constexpr int kMostExtraDigits = 4;
  const double factor = in_percent ? 100 : 1;
  int exponent = report::exponent_of(3 * factor * report::noise_of(outcome)) - 1;
  if (in_percent || report::noise_of(outcome) < 10) exponent = std::min(exponent, -1);
  const double null_effect = outcome.options().null_effect;
  const std::optional<Range> range = outcome.range();
  const auto takes_in_null = [&] {
    return Range{report::rounded(factor * range->lower, exponent, report::Rounding::down),
                 report::rounded(factor * range->upper, exponent, report::Rounding::up)}
        .holds(factor * null_effect);
  };
  for (int extra = 0;
       extra < kMostExtraDigits && range && !range->holds(null_effect) && takes_in_null();
       ++extra) {
    --exponent;
  }
  return exponent;
}

}  // namespace

void choose_scales(Result& result) {
  std::map<std::string, EffectScale> scales;
  for (const OutcomeResult& outcome : result.outcomes) {
    EffectScale& scale =
        scales.try_emplace(outcome.source().name, EffectScale{400, true}).first->second;
    scale.in_percent = scale.in_percent && is_zero_or_one(outcome);
  }
  const std::optional<int> digits = result.study.settings.report.digits;
  for (const OutcomeResult& outcome : result.outcomes) {
    EffectScale& scale = scales[outcome.source().name];
    scale.exponent =
        digits ? -*digits : std::min(scale.exponent, exponent_for(outcome, scale.in_percent));
  }
  for (OutcomeResult& outcome : result.outcomes) outcome.scale = scales[outcome.source().name];
}

}  // namespace arate
