#pragma once

#include <nlohmann/json_fwd.hpp>

// The requests of the page's Lab and Plan views, as in wasm/src/types/classroom.ts.
namespace arate::lab {

nlohmann::ordered_json split(const nlohmann::ordered_json& request);
nlohmann::ordered_json batch(const nlohmann::ordered_json& request);
nlohmann::ordered_json total(const nlohmann::ordered_json& request);
nlohmann::ordered_json plan(const nlohmann::ordered_json& request);

}  // namespace arate::lab
