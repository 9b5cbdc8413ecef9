#pragma once

#include <cmath>

#include "arate/planning/cuts.h"

namespace arate::planning {

/// The size of the cluster that the average unit is in.
inline double felt_cluster_size(const Request& request) {
  return request.cluster_size * (1 + request.size_variation * request.size_variation / 3);
}

/// Student's critical value for a normal one, by Fisher's expansion, which takes no search.
inline double student_from_normal(double z, double freedom) {
  const double s = z * z;
  const double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
  const double second = ((5 * s + 16) * s + 3) / 96;
  return z * (1 + ((s + 1) / 4 + (second + third / freedom) / freedom) / freedom);
}

/// The normal quantile of the chance that a noncentral t exceeds `critical`.
inline double power_quantile(double noncentrality, double critical, double freedom) {
  return (noncentrality - critical * (1 - 1 / (4 * freedom))) /
         std::sqrt(1 + critical * critical / (2 * freedom));
}

/// One arm of a trial of some size.
struct ArmNoise {
  double units = 0;
  double reporting = 1;
  /// The design effect less 1.
  double clustering = 0;
  bool adjusted = false;

  /// Of one unit's score, with its part of what its cluster shares.
  double variance(const Score& score) const {
    const double explained = adjusted ? score.with_baseline * score.with_baseline : 0;
    return std::fmax(score.square - score.mean * score.mean - explained, 1e-12) +
           clustering * score.with_residual * score.with_residual;
  }

  /// Of the means of its scores under the two directions, which dropouts pull opposite ways.
  double covariance(const Score& one, const Score& mirrored) const {
    return (one.with_residual * mirrored.with_residual * (1 / reporting + clustering) -
            one.mean * mirrored.mean * (1 - reporting) / reporting) /
           units;
  }
};

}  // namespace arate::planning
