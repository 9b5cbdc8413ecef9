#pragma once

#include "arate/trial.h"
#include "arate/verdict.h"

// Chang and Yu's test, for one lottery of single units.
namespace arate {

/// Resolves `auto` and checks, at once, that the request can finish for the direction in the
/// options. Throws InputError, naming what to use instead, when it cannot.
Plan plan_test(const Trial& trial, const TestOptions& options);

/// Tests under `direction` (`raises` or `lowers`), whatever direction the options name. Calls are
/// independent, so they may run on separate threads or workers. Throws as plan_test does.
DirectionResult test_direction(const Trial& trial, Direction direction, const TestOptions& options,
                               const Monitor& monitor = {});

/// The verdict from tested directions, which must include those that the options name.
TestResult combine_directions(std::vector<DirectionResult> directions, const TestOptions& options);

/// Tests the directions that the options name, in turn, and combines them.
TestResult run_test(const Trial& trial, const TestOptions& options, const Monitor& monitor = {});

/// The decision for a bracket on the worst-case p-value.
Decision decide(Bracket worst_p, const TestOptions& options);

}  // namespace arate
