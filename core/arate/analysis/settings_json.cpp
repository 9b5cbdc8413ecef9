#include "arate/analysis/settings_json.h"

#include <fmt/format.h>

#include "arate/analysis/options/declare.h"
#include "arate/analysis/options/list.h"

namespace arate {

Settings settings_from_json(const Json& json) {
  Settings settings;
  const std::vector<std::string> unknown = read_options(all_options(), json, settings);
  if (!unknown.empty()) {
    throw InputError(fmt::format(
        "There is no option named {}. Check its spelling; if it comes from a newer release of "
        "arate, use that release.",
        to_text(unknown[0])));
  }
  validate_settings(settings);
  return settings;
}

void settle_method(Settings& settings, bool has_design) {
  Method& method = settings.test.method;
  if (method == Method::randomization && (has_design || settings.uses_design_test()))
    method = Method::design;
}

void validate_settings(const Settings& settings) {
  constexpr int kMostDigits = 10;
  validate(settings.test);
  if (const int digits = settings.report.digits.value_or(0); digits < 0 || digits > kMostDigits) {
    Field{"digits", digits}.refuse(fmt::format("from 0 to {}", kMostDigits));
  }
  for (const std::string& label : settings.report.labels) {
    if (label.find('=') == std::string::npos) {
      Field{"label", label}.refuse("a column, = and its label, such as y=Reading score");
    }
  }
}

ImportOptions import_options_from_json(const Json& json) {
  std::vector<Option<Settings>> list = all_options();
  std::erase_if(list, [](const auto& option) { return option.info.group == kTestGroup; });
  Settings settings;
  read_options(list, json, settings);
  return settings.import;
}

Json settings_to_json(const Settings& settings) {
  Json json = Json::object();
  for (const Option<Settings>& option : all_options()) {
    Json value = option.write(settings);
    if (!value.is_null() || option.info.group == kTestGroup) {
      json[option.info.name] = std::move(value);
    }
  }
  return json;
}

}  // namespace arate
