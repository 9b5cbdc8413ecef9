#pragma once

#include <map>
#include <string>
#include <vector>

#include "arate/analysis/json.h"
#include "arate/analysis/options/option.h"

namespace arate::cli {

/// The words given on the command line for some options. The core checks them, so the command line
/// and the page accept the same values and give the same messages.
struct Arguments {
  struct Given {
    FlagForm form;
    std::vector<std::string> words{};
  };
  /// By the option's name in JSON.
  std::map<std::string, Given> options;

  /// An object of the options that were given. Throws InputError for a bad TEXT=NUMBER.
  Json json() const;
};

}  // namespace arate::cli
