#include "arguments.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <cmath>

#include "arate/error.h"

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

Json Arguments::json() const {
  Json json = Json::object();
  for (const auto& [option, given] : options) {
    if (given.words.empty()) continue;
    const std::string& word = given.words.back();
    json[option] = word;
    if (given.form == FlagForm::number && as_number(word)) json[option] = as_number(word);
    if (given.form == FlagForm::texts) json[option] = given.words;
    if (given.form == FlagForm::numbered_texts) json[option] = levels_json(given.words);
    if (given.form == FlagForm::on_off) json[option] = word == "true";
  }
  return json;
}

}  // namespace arate::cli
