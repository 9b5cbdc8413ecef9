#pragma once

#include <string>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

bool is_utf8(std::string_view bytes);

void append_utf8(std::string& text, char32_t code_point);

/// By the byte-order mark; else UTF-16 by its zero bytes, UTF-8 if valid, or Windows-1252.
Encoding detect_encoding(std::string_view bytes);

/// As UTF-8, with U+FFFD for whatever is not valid in the encoding.
std::string decode(std::string_view bytes, Encoding encoding);

/// Text of unstated encoding: kept if it is UTF-8, else read as Windows-1252.
std::string to_utf8(std::string_view bytes);

}  // namespace arate::importing
