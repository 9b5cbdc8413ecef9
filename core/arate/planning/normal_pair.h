#pragma once

namespace arate::planning {

/// P(X <= x and Y <= y) for standard normal X and Y, to about 0.001.
double normal_pair_cdf(double x, double y, double correlation);

/// The correlation that two normal values need so that, each cut to 0 or 1 at this rate of 1s, they
/// have `correlation`.
double latent_correlation(double rate, double correlation);

}  // namespace arate::planning
