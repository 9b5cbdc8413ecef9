#include <fmt/format.h>

#include "arate/analysis/json.h"
#include "arate/analysis/options/option.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/table_formats.h"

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

std::string doubts_as_comments(const Result& result) {
  std::string comments;
  for (const std::string& caution : cautions_of(result)) {
    if (caution.starts_with("In doubt")) comments += fmt::format("# {}\n", printable(caution));
  }
  for (const std::string& clause : result.data().undermining) {
    comments += fmt::format("# In doubt: {}.\n", printable(clause));
  }
  return comments;
}

}  // namespace

std::string command_line(const Result& result, std::string_view file_name) {
  std::string command =
      doubts_as_comments(result) + "arate test " +
      shell_word(fmt::format("{}{}", file_name.starts_with('-') && file_name != "-" ? "./" : "",
                             file_name));
  const Json defaults = settings_to_json({});
  const Json settings = settings_to_json(result.study.settings);
  for (const auto& item : settings.items()) {
    const Json& value = item.value();
    const std::string flag = flag_for(item.key());
    const bool is_default = defaults.contains(item.key()) && defaults[item.key()] == value;
    if (is_default && item.key() != "seed") continue;
    if (value.is_boolean()) {
      command += ' ' + flag;
    } else if (value.is_object()) {
      for (const auto& level : value.items())
        command += argument(flag, level.key() + '=' + word_for(level.value()));
    } else {
      for (const Json& one : value) command += argument(flag, word_for(one));
    }
  }
  return command + '\n';
}

}  // namespace arate::report
