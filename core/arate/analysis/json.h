#pragma once

#include <nlohmann/json.hpp>
#include <optional>

/// An empty optional is null.
template <typename Value>
struct nlohmann::adl_serializer<std::optional<Value>> {
  static void to_json(nlohmann::ordered_json& json, const std::optional<Value>& value) {
    json = nullptr;
    if (value) json = *value;
  }
  static void from_json(const nlohmann::ordered_json& json, std::optional<Value>& value) {
    value.reset();
    if (!json.is_null()) value = json.get<Value>();
  }
};

namespace arate {

using Json = nlohmann::ordered_json;

/// Discarded, for text that is not JSON. Depth is limited because copying and printing recurse.
inline Json parse_shallow(std::string_view text) {
  const auto shallow = [](int depth, Json::parse_event_t, Json&) { return depth < 32; };
  return Json::parse(text, shallow, false);
}

/// JSON text. Infinite numbers become null, and bytes that are not UTF-8 become U+FFFD.
inline std::string to_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace arate
