#pragma once

#include <string>

#include "arate/analysis/json.h"
#include "arate/analysis/options/option.h"
#include "arate/analysis/settings_json.h"

namespace arate::cli {

/// Each returns what to print, or throws InputError.

/// `file` is a path, or "-" for standard input. `format` is one of the values of --format.
std::string test_command(const std::string& file, const Settings& settings,
                         const std::string& format);

/// Which trials to simulate, and on how many threads.
struct Replications {
  int reps = 1000;
  int first = 1;
  /// Empty for all cores.
  std::optional<int> threads{};
};
const std::vector<Option<Replications>>& replication_options();

/// `options` holds those of the design, the replications and the test together.
std::string simulate_command(Json options, bool json);

/// `options` holds those of planning::plan_options.
std::string plan_command(const Json& options, bool json);

}  // namespace arate::cli
