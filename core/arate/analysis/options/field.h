#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"

// How each type of option is read from JSON and written to it.
namespace arate {

/// An option's name and its value in JSON, which is not null.
struct Field {
  const std::string& name;
  const Json& value;

  /// These throw InputError, naming the option.
  [[noreturn]] void refuse(std::string_view expected) const;
  double whole_number(double least, double most, std::string_view expected) const;
  std::size_t index_among(const std::vector<std::string>& names) const;
};

template <typename Value>
concept Named = requires(Value value) {
  names_of(value);
};

/// The names that an option of this type can take; none if it is not a choice.
template <typename Value>
std::vector<std::string> choices_of(const Value& value) {
  if constexpr (Named<Value>) {
    const auto names = names_of(value);
    return {names.begin(), names.end()};
  } else if constexpr (requires { value.has_value(); }) {
    return choices_of(typename Value::value_type{});
  } else {
    return {};
  }
}

void read(const Field& field, bool& target);
void read(const Field& field, double& target);
/// Not negative.
void read(const Field& field, int& target);
void read(const Field& field, std::uint32_t& target);
/// Numbers and booleans are taken as a file would spell them.
void read(const Field& field, std::string& target);
/// One text serves as a list of one.
void read(const Field& field, std::vector<std::string>& target);
void read(const Field& field, std::map<std::string, double>& target);
/// These three also take common spellings, such as ";" and "latin1".
void read(const Field& field, Delimiter& target);
void read(const Field& field, Encoding& target);
void read(const Field& field, DecimalMark& target);

template <Named Choice>
void read(const Field& field, Choice& target) {
  target = static_cast<Choice>(field.index_among(choices_of(target)));
}

/// An empty list unsets it, which is how a remedy takes an option away.
template <typename Value>
void read(const Field& field, std::optional<Value>& target) {
  if (field.value == Json::array()) return target.reset();
  read(field, target.emplace());
}

/// Null for an option that is unset or an empty list.
Json written(const std::string& text);
Json written(const std::vector<std::string>& texts);
Json written(const std::map<std::string, double>& numbers);
Json written(Delimiter delimiter);
Json written(Encoding encoding);
Json written(DecimalMark mark);

template <typename Value>
Json written(const Value& value) {
  if constexpr (Named<Value>) {
    return name(value);
  } else if constexpr (requires { value.has_value(); }) {
    return value ? written(*value) : Json();
  } else {
    return value;
  }
}

}  // namespace arate
