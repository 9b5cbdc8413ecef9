#include "arate/report/saved_result.h"

#include "arate/analysis/json.h"
#include "arate/report/result_json.h"

namespace arate::report {

Json parse_saved(std::string_view text) {
  // Depth is limited because copying and printing a value recurse.
  const auto shallow = [](int depth, Json::parse_event_t, Json&) { return depth < 32; };
  return Json::parse(text, shallow, false);
}

SavedResult read_saved_result(std::string_view text) {
  const Json json = parse_saved(text);
  const auto member = [](const Json& parent, const char* key) {
    return parent.contains(key) ? parent[key] : Json();
  };
  const Json schema = member(json, "schema");
  const Json settings = member(json, "settings");
  const Json release = member(json, "version");
  const Json hash = member(member(json, "data"), "sha256");
  if (schema.is_number() && schema > kSchema) {
    throw InputError(
        "This result was saved by a later release of arate. Open it in that release, or a newer "
        "one.");
  }
  if (schema != kSchema || !settings.is_object() || !hash.is_string() || !release.is_string()) {
    throw InputError(
        "This file is not a result saved by arate, or it is damaged. Choose the JSON that the page "
        "or `arate test --json` wrote. Trial data must be CSV, Excel, Stata or SPSS.");
  }
  return {settings_from_json(settings), release.get<std::string>(), hash.get<std::string>()};
}

}  // namespace arate::report
