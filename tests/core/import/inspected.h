#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "arate/analysis/settings_json.h"
#include "arate/import/json.h"

namespace arate::testing {

using Json = nlohmann::ordered_json;
using Texts = std::vector<std::string>;

inline Json inspect(const std::string& file, const ImportOptions& options = {}) {
  return Json::parse(importing::inspect_to_json({file}, options));
}

/// The options after pressing the button of an inspection's doubt or offer.
inline ImportOptions after(const Json& answer, const ImportOptions& options) {
  Json all = settings_to_json({options});
  all.update(answer.at("remedy").at("options"));
  return settings_from_json(all).import;
}

}  // namespace arate::testing
