#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace arate {

/// How an option is given on the command line.
enum class FlagForm {
  text,
  /// Repeated for a list.
  texts,
  number,
  /// TEXT=NUMBER, repeated for an object.
  numbered_texts,
  /// A flag alone, for true.
  on_off
};

/// What the command line, its help and the manual need to know of an option.
struct OptionInfo {
  /// Its field in JSON.
  std::string name;
  /// What stands for its value in the help, such as "COL".
  std::string placeholder;
  std::string help;
  /// Its heading in the help.
  std::string group{};
  FlagForm form = FlagForm::text;
  std::vector<std::string> choices{};
};

/// "--stop-at" for "stop_at".
std::string flag_for(std::string_view option);

struct Field;

/// An option that sets a part of a Target.
template <typename Target>
struct Option {
  OptionInfo info;
  void (*read)(const Field& field, Target& target);
  /// Null when it is unset.
  nlohmann::ordered_json (*write)(const Target& target);
};

}  // namespace arate
