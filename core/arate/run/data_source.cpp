#include "arate/run/data_source.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/json.h"
#include "arate/analysis/sha256.h"

namespace arate {
namespace {

/// Saved results hold its hash, so this form must never change. Each text comes with its length,
/// so that different columns never have the same form.
class HashedForm {
 public:
  void add(const DataColumn& column) {
    add(column.name);
    add(column.label);
    add(static_cast<double>(column.value_labels.size()));
    for (const auto& [value, label] : column.value_labels) {
      add(value);
      add(label);
    }
    add(static_cast<double>(column.values.index()));
    std::visit([this](const auto& values) { this->add(values); }, column.values);
  }

  std::string text;

 private:
  void add(const std::string& value) { text += fmt::format("{}:{}", value.size(), value); }
  void add(double value) {
    if (!std::isnan(value)) fmt::format_to(std::back_inserter(text), "{}", value + 0.0);
    text += ';';
  }
  void add(const Categories& categories) {
    add(categories.levels);
    add(categories.codes);
  }
  template <typename Value>
  void add(const std::optional<Value>& value) {
    if (value) return add(*value);
    text += ';';
  }
  template <typename Value>
  void add(const std::vector<Value>& values) {
    add(static_cast<double>(values.size()));
    for (const Value& value : values) add(value);
  }
};

template <typename Value>
std::vector<std::optional<Value>> cells_in(const Json& column, const char* key) {
  return column.at(key).get<std::vector<std::optional<Value>>>();
}

DataColumn column_in(const Json& json) {
  DataColumn column{json.at("name"), {}, json.value("label", "")};
  if (json.contains("numbers")) {
    column.values = cells_in<double>(json, "numbers");
  } else if (json.contains("texts")) {
    column.values = cells_in<std::string>(json, "texts");
  } else if (json.contains("logicals")) {
    column.values = cells_in<bool>(json, "logicals");
  } else {
    column.values =
        Categories{json.at("levels").get<std::vector<std::string>>(), cells_in<int>(json, "codes")};
  }
  for (const Json& one : json.value("value_labels", Json::array()))
    column.value_labels[one.at("value")] = one.at("label");
  return column;
}

}  // namespace

std::string hash_of(const DataSource& source) {
  if (const auto* bytes = std::get_if<std::string_view>(&source)) return sha256(*bytes);
  std::string hashes;
  for (const DataColumn& column : std::get<1>(source).get()) {
    HashedForm form;
    form.add(column);
    hashes += sha256(form.text);
  }
  return sha256(hashes);
}

std::optional<DataColumns> unpack_columns(std::string_view bytes) {
  // Then a line of JSON for each column. wasm/src/columns.ts writes it.
  constexpr std::string_view kMark("\0arate columns\n", 15);
  if (!bytes.starts_with(kMark)) return std::nullopt;
  DataColumns columns;
  for (bytes.remove_prefix(kMark.size()); !bytes.empty();) {
    const std::string_view line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    try {
      columns.push_back(column_in(parse_shallow(line)));
    } catch (const Json::exception&) {
      throw InputError(fmt::format(
          "Column {} is damaged, or has text that is not valid Unicode. Correct it, and call "
          "fromColumns again.",
          columns.size() + 1));
    }
  }
  return columns;
}

}  // namespace arate
