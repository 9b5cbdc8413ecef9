#pragma once

#include <optional>
#include <vector>

#include "arate/estimators/lee.h"
#include "arate/options.h"

// A test's interval is exact for an effect that is the same for all, which an outcome with two
// values cannot have. When one value is rare, that interval is too short for the average effect.
namespace arate {

/// An arm's reporters. Without `weights` they count equally.
struct WeightedOutcomes {
  std::vector<double> outcomes{};
  std::vector<double> weights{};
};

/// The lower and the higher value of an outcome that takes no others: 0 and 1 whenever they fit.
std::optional<Range> two_values_of(const std::vector<double>& treated,
                                   const std::vector<double>& control);

/// What an interval for the average effect must hold, after Newcombe (1998), when the outcome has
/// two values and an arm has fewer than ten of one. Otherwise empty. `bounds` are Lee's.
std::optional<Range> rare_event_interval(const WeightedOutcomes& treated,
                                         const WeightedOutcomes& control, Range bounds,
                                         const TestOptions& options);

}  // namespace arate
