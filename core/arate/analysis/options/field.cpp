#include "arate/analysis/options/field.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <climits>
#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/option_names.h"
#include "arate/import/read/text/encoding.h"

namespace arate {
namespace {

std::string text_of(const Field& field) {
  if (field.value.is_string()) return field.value.get<std::string>();
  if (field.value.is_boolean()) return field.value.get<bool>() ? "true" : "false";
  if (!field.value.is_number()) field.refuse("text or a number");
  return importing::format_number(field.value.get<double>());
}

}  // namespace

void Field::refuse(std::string_view expected) const {
  throw InputError(
      fmt::format("The option {} must be {}, but it is {}.", name, expected, to_text(value)),
      {name});
}

double Field::whole_number(double least, double most, std::string_view expected) const {
  const double given = value.is_number() ? value.get<double>() : least - 1;
  if (!(given >= least && given <= most) || given != std::floor(given)) refuse(expected);
  return given;
}

std::size_t Field::index_among(const std::vector<std::string>& names) const {
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (value == names[index]) return index;
  }
  refuse(fmt::format("one of {}", fmt::join(names, ", ")));
}

void read(const Field& field, bool& target) {
  if (!field.value.is_boolean()) field.refuse("true or false");
  target = field.value.get<bool>();
}

void read(const Field& field, double& target) {
  if (!field.value.is_number()) field.refuse("a number");
  target = field.value.get<double>();
}

void read(const Field& field, int& target) {
  target = static_cast<int>(field.whole_number(0, INT_MAX - 1, "a whole number, 0 or more"));
}

void read(const Field& field, std::uint32_t& target) {
  target = static_cast<std::uint32_t>(
      field.whole_number(0, UINT32_MAX, "a whole number from 0 to 4,294,967,295"));
}

void read(const Field& field, std::string& target) {
  target = text_of(field);
}

void read(const Field& field, std::vector<std::string>& target) {
  target.clear();
  if (field.value.is_object()) field.refuse("text or a list");
  // A value that is no array is its own only item.
  for (const Json& item : field.value) target.push_back(text_of({field.name, item}));
}

void read(const Field& field, std::map<std::string, double>& target) {
  constexpr std::string_view kExpected = "an object that gives a number for each text";
  if (!field.value.is_object()) field.refuse(kExpected);
  for (const auto& item : field.value.items()) {
    if (!item.value().is_number()) field.refuse(kExpected);
    target[item.key()] = item.value().get<double>();
  }
}

void read(const Field& field, Delimiter& target) {
  target = importing::parse_delimiter(text_of(field));
}

void read(const Field& field, Encoding& target) {
  target = importing::parse_encoding(text_of(field));
}

void read(const Field& field, DecimalMark& target) {
  target = importing::parse_decimal_mark(text_of(field));
}

// A command line's arguments can be in any encoding.
Json written(const std::string& text) {
  return importing::to_utf8(text);
}

Json written(const std::vector<std::string>& texts) {
  Json json;
  for (const std::string& text : texts) json.push_back(written(text));
  return json;
}

Json written(const std::map<std::string, double>& numbers) {
  Json json;
  for (const auto& [text, number] : numbers) json[importing::to_utf8(text)] = number;
  return json;
}

Json written(Delimiter delimiter) {
  return importing::name_of(delimiter);
}

Json written(Encoding encoding) {
  return importing::name_of(encoding);
}

Json written(DecimalMark mark) {
  return importing::name_of(mark);
}

}  // namespace arate
