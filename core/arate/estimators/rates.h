#pragma once

#include "arate/trial.h"

namespace arate {

/// Whether treatment changed who reports.
struct ReportingTest {
  /// The reporting rate of the treated less the controls', weighted as the design asks.
  double difference = 0;
  /// Randomization p-values: two-sided, and against each direction.
  double p_value = 1;
  double against_raises = 1;
  double against_lowers = 1;
};

/// From the two one-sided p-values, however the design gives them.
ReportingTest reporting_test(double difference, double against_raises, double against_lowers);

/// For one lottery, where it is Fisher's exact test.
ReportingTest reporting_test_of(const Trial& trial);

}  // namespace arate
