#include <fmt/format.h>

#include "arate/analysis/options/declare.h"
#include "arate/analysis/options/list.h"

namespace arate {
namespace {

constexpr const char* kReportGroup = "Report";

template <auto kMember>
Option<Settings> shown(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::report, kMember>(kReportGroup, name, placeholder, help);
}

// Left out of saved settings unless it is set.
template <auto... kPath>
Option<Settings> report_switch(const char* name, const char* help) {
  Option<Settings> option = declare<Settings, kPath...>(kReportGroup, name, "", help);
  option.write = [](const Settings& settings) {
    return (settings.*....*kPath) ? Json(true) : Json();
  };
  return option;
}

Range range_in(const Field& field, const std::string& text) {
  const std::size_t comma = text.find(',');
  const auto end = [&](const std::string& word) {
    const Json number = Json::parse(word.starts_with('+') ? word.substr(1) : word, nullptr, false);
    if (!number.is_number()) field.refuse("the lowest and highest possible outcome, such as 0,100");
    return number.get<double>();
  };
  return {end(text.substr(0, comma)),
          end(comma == std::string::npos ? "" : text.substr(comma + 1))};
}

Option<Settings> ranges(const char* help) {
  const auto read_ranges = [](const Field& field, Settings& settings) {
    std::vector<std::string> texts;
    read(field, texts);
    if (texts.size() == 2 && field.value[0].is_number()) texts = {texts[0] + ',' + texts[1]};
    for (const std::string& text : texts) settings.ranges.push_back(range_in(field, text));
  };
  const auto write = [](const Settings& settings) {
    Json texts;
    for (const auto [lower, upper] : settings.ranges)
      texts.push_back(fmt::format("{},{}", lower, upper));
    return texts;
  };
  return {{"range", "LOW,HIGH", help, kReportGroup, FlagForm::texts}, read_ranges, write};
}

}  // namespace

std::vector<Option<Settings>> options_of_report() {
  // clang-format off
  return {
      report_switch<&Settings::sensitivity>("sensitivity",
          "Also say how far the finding holds under other assumptions about dropout"),
      ranges("The possible outcomes, for the extreme bounds; one, or one per outcome"),
      shown<&ReportOptions::table>("table", "NAME", "The table for csv, markdown, latex or html"),
      shown<&ReportOptions::digits>("digits", "N", "Decimals for effects (default: by their error)"),
      shown<&ReportOptions::labels>("label", "COL=TEXT", "What to call a column; may be repeated"),
      report_switch<&Settings::report, &ReportOptions::survivors>("survivors",
          "Dropping out means dying: word the result for survivors"),
  };
  // clang-format on
}

}  // namespace arate
