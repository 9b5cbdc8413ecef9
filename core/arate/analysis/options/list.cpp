#include "arate/analysis/options/list.h"

#include <algorithm>

namespace arate {

const std::vector<Option<Settings>>& all_options() {
  static const std::vector<Option<Settings>> kOptions = [] {
    std::vector<Option<Settings>> options;
    for (const auto& group : {options_of_data(), options_of_test(), options_of_report()}) {
      options.insert(options.end(), group.begin(), group.end());
    }
    return options;
  }();
  return kOptions;
}

std::string flag_for(std::string_view option) {
  std::string flag = "--" + std::string(option == "levels" ? "level" : option);
  std::replace(flag.begin(), flag.end(), '_', '-');
  return flag;
}

}  // namespace arate
