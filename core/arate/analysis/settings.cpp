#include "arate/analysis/settings.h"

#include <fmt/format.h>

#include "arate/analysis/options/declare.h"
#include "arate/analysis/options/list.h"

namespace arate {

Settings settings_from_json(const Json& json) {
  constexpr int kMostDigits = 10;
  Settings settings;
  const std::vector<std::string> unknown = read_options(all_options(), json, settings);
  if (!unknown.empty()) {
    throw InputError(fmt::format(
        "There is no option named {}. Check its spelling; if it comes from a newer release of "
        "arate, use that release.",
        to_text(unknown[0])));
  }
  validate(settings.test);
  if (settings.report.digits > kMostDigits) {
    Field{"digits", *settings.report.digits}.refuse(fmt::format("at most {}", kMostDigits));
  }
  for (const std::string& label : settings.report.labels) {
    if (label.find('=') == std::string::npos) {
      Field{"label", label}.refuse("a column, = and its label, such as y=Reading score");
    }
  }
  return settings;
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
