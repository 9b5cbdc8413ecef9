#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "arate/import/reading.h"

// The parts of an inspection that describe the files, and what its other parts share with them.
namespace arate::importing {

using Json = nlohmann::ordered_json;

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

Json names_json(const std::vector<ColumnInfo>& columns);
/// The column's name, or null.
Json name_at(const Reading& reading, std::optional<std::size_t> position);
Json level_json(const Level& level);
Json format_json(const FileFormat& format);
Json shape_json(const Reading& reading);

}  // namespace arate::importing
