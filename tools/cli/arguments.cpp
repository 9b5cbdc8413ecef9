#include "arguments.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <cmath>
#include <set>

#include "arate/analysis/json.h"
#include "arate/report/exports.h"

namespace arate::cli {
namespace {

std::optional<double> as_number(std::string_view word) {
  if (word.starts_with('+')) word.remove_prefix(1);
  double number = 0;
  const auto [end, error] = fast_float::from_chars(word.data(), word.data() + word.size(), number);
  const bool whole_word = error == std::errc() && end == word.data() + word.size();
  return whole_word && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

Json levels_json(const std::vector<std::string>& words) {
  Json levels = Json::object();
  for (const std::string& word : words) {
    const std::size_t equals = word.rfind('=');
    const auto number =
        equals == std::string::npos ? std::nullopt : as_number(word.substr(equals + 1));
    if (!number) {
      throw InputError(
          fmt::format("--level must be TEXT=NUMBER, such as mild=1, but it is \"{}\".", word));
    }
    Json& level = levels[word.substr(0, equals)];
    if (!level.is_null() && level != *number) {
      throw InputError(
          fmt::format("--level gives \"{}\" two different numbers.", word.substr(0, equals)));
    }
    level = *number;
  }
  return levels;
}

}  // namespace

double Arguments::take_number(const std::string& option, double otherwise) {
  const bool given = has(option);
  const std::string word = text(option);
  words.erase(option);
  if (!given) return otherwise;
  if (const std::optional<double> number = as_number(word)) return *number;
  throw InputError(
      fmt::format("{} must be a number, but it is \"{}\".", report::flag_for(option), word));
}

int Arguments::take_count(const std::string& option, int otherwise, int least, int most) {
  const double number = take_number(option, otherwise);
  if (number >= least && number <= most && number == std::floor(number))
    return static_cast<int>(number);
  throw InputError(fmt::format("{} must be a whole number from {} to {}, but it is {}.",
                               report::flag_for(option), least, most, number));
}

Settings Arguments::settings() const {
  static const std::set<std::string> kLists{"outcome", "reported", "missing"};
  static const std::set<std::string> kNumbers{"draws",      "alpha",      "beta",
                                              "null",       "seed",       "effort",
                                              "time_limit", "header_row", "first_data_row"};
  Json json = Json::object();
  for (const auto& [option, given] : words) {
    if (given.empty()) continue;
    const auto number = kNumbers.contains(option) ? as_number(given.back()) : std::nullopt;
    json[option] = number ? Json(*number) : Json(given.back());
    if (kLists.contains(option)) json[option] = given;
    if (option == "levels") json[option] = levels_json(given);
  }
  return settings_from_json(json);
}

}  // namespace arate::cli
