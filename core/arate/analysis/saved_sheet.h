#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace arate {

/// A result saved by release 0.1.0 names no sheet, and has the hash of the sheet as CSV. This gives
/// the sheet with that hash; nothing if none has it, or the bytes are no workbook.
std::optional<std::string> sheet_with_hash(std::string_view bytes, std::string_view hash);

}  // namespace arate
