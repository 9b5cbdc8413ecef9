#include "arate/estimators/rates.h"

#include <algorithm>

#include "arate/stats/pretest.h"

namespace arate {

ReportingTest reporting_test(double difference, double against_raises, double against_lowers) {
  return {difference, std::min(1.0, 2 * std::min(against_raises, against_lowers)), against_raises,
          against_lowers};
}

ReportingTest reporting_test_of(const Trial& trial) {
  validate(trial);
  const auto rate = [](const Arm& arm) { return static_cast<double>(arm.reported()) / arm.size; };
  return reporting_test(rate(trial.treated) - rate(trial.control),
                        pretest_tail({trial.treated, trial.control}, trial.treated.reported()),
                        pretest_tail({trial.control, trial.treated}, trial.control.reported()));
}

}  // namespace arate
