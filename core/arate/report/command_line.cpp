#include <fmt/format.h>

#include "arate/analysis/json.h"
#include "arate/analysis/options/option.h"
#include "arate/analysis/settings_json.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/result_json.h"

namespace arate::report {
namespace {

std::string shell_word(std::string_view word) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./,:";
  if (!word.empty() && word.find_first_not_of(kPlain) == std::string_view::npos)
    return std::string(word);
  std::string quoted = "'";
  for (const char letter : word)
    quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return quoted + '\'';
}

std::string word_for(const Json& value) {
  return value.is_string() ? value.get<std::string>() : fmt::format("{}", value.get<double>());
}

std::string argument(const std::string& flag, const std::string& value) {
  // After "=", a value that starts with a dash cannot be taken for a flag.
  return fmt::format(" {}{}{}", flag, value.starts_with('-') ? '=' : ' ', shell_word(value));
}

std::string arguments_for(const std::string& option, const Json& value) {
  const std::string flag = flag_for(option);
  if (value == false || value == Json::array()) return " (leave out " + flag + ')';
  std::string arguments;
  if (value.is_boolean()) {
    arguments += ' ' + flag;
  } else if (value.is_object()) {
    for (const auto& level : value.items())
      arguments += argument(flag, level.key() + '=' + word_for(level.value()));
  } else {
    for (const Json& one : value) arguments += argument(flag, word_for(one));
  }
  return arguments;
}

std::string doubts_as_comments(const Result& result) {
  std::string comments;
  for (const std::string& caution : cautions_of(result)) {
    if (caution.starts_with("In doubt")) comments += fmt::format("# {}\n", printable(caution));
  }
  return comments;
}

}  // namespace

std::string flags_for(const DataRemedy& remedy) {
  std::string flags;
  const Json options = options_json(remedy);
  for (const auto& item : options.items()) flags += arguments_for(item.key(), item.value());
  return flags;
}

std::string command_line(const Result& result, std::string_view file_name) {
  std::string command =
      doubts_as_comments(result) + "arate test " +
      shell_word(fmt::format("{}{}", file_name.starts_with('-') && file_name != "-" ? "./" : "",
                             file_name));
  const Json defaults = settings_to_json({});
  const Json settings = settings_to_json(result.settings());
  for (const auto& item : settings.items()) {
    const Json& value = item.value();
    const bool is_default = defaults.contains(item.key()) && defaults[item.key()] == value;
    if (is_default && item.key() != "seed") continue;
    command += arguments_for(item.key(), value);
  }
  return command + '\n';
}

}  // namespace arate::report
