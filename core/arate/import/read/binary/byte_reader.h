#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "arate/import/read/text/encoding.h"

namespace arate::importing {

/// Reads a binary file front to back. Each read throws ImportError if the bytes run out.
class ByteReader {
 public:
  /// `program` names the kind of file in messages: "Stata", say.
  ByteReader(std::string_view bytes, bool big_endian, std::string_view program)
      : rest_(bytes), big_endian_(big_endian), program_(program) {}

  void set_big_endian(bool big_endian) { big_endian_ = big_endian; }
  bool at_end() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  std::string_view bytes(std::uint64_t count);
  /// The next `count` bytes, to be read on their own.
  ByteReader part(std::uint64_t count) { return {bytes(count), big_endian_, program_}; }
  /// An unsigned integer of `size` bytes, at most 8.
  std::uint64_t integer(std::uint64_t size);
  double real();
  /// Text in a field of `size` bytes.
  std::string text(std::uint64_t size);
  /// Steps over `tag` if it comes next.
  bool accept(std::string_view tag);
  void expect(std::string_view tag);

 private:
  std::string_view rest_;
  bool big_endian_;
  std::string_view program_;
};

/// A field's text, which ends at its first zero byte, as trimmed, composed UTF-8. Without a
/// decoder, it is read as UTF-8 if it is that, and else as Windows-1252.
std::string field_text(std::string_view field, const std::optional<Decoder>& decoder = {});

[[noreturn]] void fail_as_damaged(std::string_view program, std::string_view detail);

}  // namespace arate::importing
