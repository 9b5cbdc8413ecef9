#pragma once

#include "arate/interval.h"
#include "arate/paper/test.h"

namespace arate {

/// Finds one end for the direction in the options, whose null effect is ignored. The two ends are
/// independent, so they may run on separate threads or workers. Throws as plan_test does.
IntervalEnd find_interval_end(const Trial& trial, Side side, const TestOptions& options,
                              const Monitor& monitor = {});

/// Finds both ends in turn.
Interval find_interval(const Trial& trial, const TestOptions& options, const Monitor& monitor = {});

}  // namespace arate
