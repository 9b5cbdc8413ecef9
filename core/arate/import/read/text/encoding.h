#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "arate/import/import.h"

namespace arate::importing {

/// Turns text of one encoding into UTF-8, through the C library's iconv.
class Decoder {
 public:
  /// Nothing if the C library has no encoding of that name, such as "windows-1250".
  static std::optional<Decoder> named(const std::string& encoding);

  /// With U+FFFD for whatever is not valid in the encoding.
  std::string operator()(std::string_view bytes) const;

 private:
  std::shared_ptr<void> converter_;
  /// The bytes to step over when they are not valid.
  std::size_t unit_ = 1;
};

/// By the byte-order mark, or else by the zero bytes.
std::optional<Encoding> detect_utf16(std::string_view bytes);

/// By the byte-order mark; else UTF-16 by its zero bytes, UTF-8 if valid, or Windows-1252.
Encoding detect_encoding(std::string_view bytes, bool valid_utf8);

/// As UTF-8, with U+FFFD for whatever is not valid in the encoding.
std::string decode(std::string_view bytes, Encoding encoding);

/// Text of unstated encoding: kept if it is UTF-8, else read as Windows-1252.
std::string to_utf8(std::string_view bytes);

}  // namespace arate::importing
