#pragma once

#include <string>

#include "arate/planning/plan.h"

// The pieces that a plan's sentences are made of.
namespace arate::planning {

/// "80%", without the decimals that a formula cannot vouch for.
std::string power_phrase(double power);
/// "1,240 units" or "62 clusters".
std::string size_phrase(const Request& request, int size);
/// "0.3 standard deviations" or "7.5 percentage points", without a sign; `brief` has "SD",
/// "points".
std::string effect_phrase(const Request& request, double effect, bool brief = false);
/// "an effect of 0.3 standard deviations" or "a rise from 30% to 40%".
std::string change_phrase(const Request& request, double effect);
/// Whichever of the size, the effect and the power was asked for.
std::string sought_phrase(const Request& request, std::optional<Point> point, double power);
/// "3 points".
std::string gap_phrase(const Request& request);
/// "the design test, two-sided at the 5% level".
std::string test_phrase(const Request& request);

}  // namespace arate::planning
