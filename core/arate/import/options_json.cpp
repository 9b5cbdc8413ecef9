#include <climits>
#include <cmath>
#include <nlohmann/json.hpp>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/json.h"
#include "arate/import/option_names.h"
#include "arate/import/text/encoding.h"

namespace arate::importing {
namespace {

using Json = nlohmann::ordered_json;

[[noreturn]] void refuse(const std::string& field, std::string_view expected) {
  throw ImportError(concat("The option ", field, " must be ", expected, "."), {field});
}

/// Numbers and booleans are taken as a file would spell them.
std::string read_text(const Json& value, const std::string& field) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_boolean()) return value.get<bool>() ? "true" : "false";
  if (!value.is_number()) refuse(field, "text or a number");
  return format_number(value.get<double>());
}

std::vector<std::string> read_list(const Json& value, const std::string& field) {
  if (!value.is_array()) return {read_text(value, field)};
  std::vector<std::string> items;
  for (const auto& item : value) items.push_back(read_text(item, field));
  return items;
}

int read_row(const Json& value, const std::string& field) {
  const double row = value.is_number() ? value.get<double>() : -1;
  if (row < 0 || row > INT_MAX - 1 || row != std::floor(row)) refuse(field, "a row's number");
  return static_cast<int>(row);
}

std::map<std::string, double> read_levels(const Json& value) {
  constexpr std::string_view kExpected = "an object that gives a number for each text";
  if (!value.is_object()) refuse("levels", kExpected);
  std::map<std::string, double> levels;
  for (const auto& item : value.items()) {
    if (!item.value().is_number()) refuse("levels", kExpected);
    levels[item.key()] = item.value().get<double>();
  }
  return levels;
}

}  // namespace

Json options_to_json(const ImportOptions& options) {
  Json json = Json::object();
  // A command line's arguments can be in any encoding.
  const auto set_text = [&json](const char* field, const std::optional<std::string>& text) {
    if (text) json[field] = to_utf8(*text);
  };
  const auto set_list = [&json](const char* field, const std::vector<std::string>& items) {
    for (const auto& item : items) json[field].push_back(to_utf8(item));
  };
  set_text("treatment", options.treatment);
  set_list("outcome", options.outcomes);
  set_list("reported", options.reported);
  set_text("treated", options.treated);
  set_text("control", options.control);
  set_list("missing", options.missing);
  for (const auto& [text, number] : options.levels) json["levels"][to_utf8(text)] = number;
  if (options.decimal) json["decimal"] = name_of(*options.decimal);
  if (options.delimiter) json["delimiter"] = name_of(*options.delimiter);
  if (options.encoding) json["encoding"] = name_of(*options.encoding);
  if (options.header_row) json["header_row"] = *options.header_row;
  if (options.first_data_row) json["first_data_row"] = *options.first_data_row;
  return json;
}

ImportOptions options_from_json(const Json& json) {
  if (!json.is_object() && !json.is_null()) throw ImportError("The options must be an object.");
  ImportOptions options;
  for (const auto& item : json.items()) {
    const std::string& field = item.key();
    const Json& value = item.value();
    if (value.is_null()) continue;
    if (field == "treatment") options.treatment = read_text(value, field);
    if (field == "outcome") options.outcomes = read_list(value, field);
    if (field == "reported") options.reported = read_list(value, field);
    if (field == "treated") options.treated = read_text(value, field);
    if (field == "control") options.control = read_text(value, field);
    if (field == "missing") options.missing = read_list(value, field);
    if (field == "levels") options.levels = read_levels(value);
    if (field == "decimal") options.decimal = parse_decimal_mark(read_text(value, field));
    if (field == "delimiter") options.delimiter = parse_delimiter(read_text(value, field));
    if (field == "encoding") options.encoding = parse_encoding(read_text(value, field));
    if (field == "header_row") options.header_row = read_row(value, field);
    if (field == "first_data_row") options.first_data_row = read_row(value, field);
  }
  return options;
}

bool is_import_option(std::string_view field) {
  return is_among(field,
                  "treatment outcome reported treated control missing levels decimal delimiter "
                  "encoding header_row first_data_row");
}

}  // namespace arate::importing
