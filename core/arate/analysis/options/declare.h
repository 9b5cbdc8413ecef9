#pragma once

#include <type_traits>

#include "arate/analysis/options/field.h"
#include "arate/analysis/options/option.h"

// For writing a list of options, and for reading and writing JSON by one.
namespace arate {

template <typename Value>
constexpr FlagForm form_of() {
  if constexpr (requires(Value value) { value.has_value(); }) {
    return form_of<typename Value::value_type>();
  } else if constexpr (std::is_arithmetic_v<Value>) {
    return std::is_same_v<Value, bool> ? FlagForm::on_off : FlagForm::number;
  } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
    return FlagForm::texts;
  } else {
    return std::is_same_v<Value, std::map<std::string, double>> ? FlagForm::numbered_texts
                                                                : FlagForm::text;
  }
}

/// The option for the member that `kPath` leads to from a Target. Its type decides the rest.
template <typename Target, auto... kPath>
Option<Target> declare(const char* group, const char* name, const char* placeholder,
                       const char* help) {
  using Value = std::remove_cvref_t<decltype((std::declval<Target&>().*....*kPath))>;
  return {{name, placeholder, help, group, form_of<Value>(), choices_of(Value{})},
          [](const Field& field, Target& target) { read(field, (target.*....*kPath)); },
          [](const Target& target) { return written((target.*....*kPath)); }};
}

/// Reads the list's fields of an object, but those that are null, and returns the others' names.
template <typename Target>
std::vector<std::string> read_options(const std::vector<Option<Target>>& list, const Json& json,
                                      Target& target) {
  if (!json.is_object() && !json.is_null()) throw InputError("The options must be an object.");
  std::vector<std::string> others;
  for (const auto& item : json.items()) {
    const auto option = std::find_if(list.begin(), list.end(),
                                     [&](const auto& one) { return one.info.name == item.key(); });
    if (option == list.end()) {
      others.push_back(item.key());
    } else if (!item.value().is_null()) {
      option->read({item.key(), item.value()}, target);
    }
  }
  return others;
}

}  // namespace arate
