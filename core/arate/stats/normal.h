#pragma once

namespace arate {

/// P(Z <= z) for a standard normal Z, with full relative accuracy in the lower tail.
double normal_cdf(double z);

/// The z with P(Z <= z) = probability, for a probability strictly between 0 and 1.
double normal_quantile(double probability);

/// P(Z² >= threshold); 1 for a threshold of 0 or less.
double squared_normal_tail(double threshold);

}  // namespace arate
