#include "arate/import/read/binary/byte_reader.h"

#include <algorithm>
#include <cstring>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/import.h"

namespace arate::importing {
namespace {

/// A field of UTF-8 has a width in bytes, so it may end within a character.
std::string guessed_text(std::string_view bytes) {
  constexpr std::size_t kWidestShortString = 244;
  const std::string_view whole = bytes.substr(0, valid_utf8_length(bytes));
  const std::string_view rest = bytes.substr(whole.size());
  if (rest.empty()) return std::string(whole);
  const auto continues = [](char c) { return (c & 0xC0) == 0x80; };
  const bool cut = rest.size() < 4 && (rest[0] & 0xC0) == 0xC0 &&
                   std::all_of(rest.begin() + 1, rest.end(), continues);
  // A short word that ends in its only accent is more likely Windows-1252.
  if (cut && (!is_ascii(whole) || whole.size() > kWidestShortString))
    return concat(whole, "\u2026");
  return decode(bytes, Encoding::windows1252);
}

}  // namespace

std::string_view ByteReader::bytes(std::uint64_t count) {
  if (count > rest_.size()) fail_as_damaged(program_, "it ends too soon");
  const auto taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

std::uint64_t ByteReader::integer(std::uint64_t size) {
  const auto field = bytes(size);
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < size; ++at) {
    value = value << 8 | static_cast<unsigned char>(field[big_endian_ ? at : size - 1 - at]);
  }
  return value;
}

double ByteReader::real() {
  const std::uint64_t bits = integer(8);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

std::string ByteReader::text(std::uint64_t size) {
  return field_text(bytes(size));
}

bool ByteReader::accept(std::string_view tag) {
  if (!rest_.starts_with(tag)) return false;
  rest_.remove_prefix(tag.size());
  return true;
}

void ByteReader::expect(std::string_view tag) {
  if (bytes(tag.size()) != tag) fail_as_damaged(program_, concat(tag, " is not where it belongs"));
}

std::string field_text(std::string_view field, const std::optional<Decoder>& decoder) {
  // Any number of cells or labels may point to one long string, so an uncut copy of it for each
  // could take far more time and memory than the file's size suggests.
  constexpr std::size_t kLongest = 320;
  field = field.substr(0, kLongest + 1);
  field = field.substr(0, field.find('\0'));
  const bool is_long = field.size() > kLongest;
  if (!is_long) field = field.substr(0, field.find_last_not_of(' ') + 1);
  const std::string text = decoder ? (*decoder)(field) : guessed_text(field);
  return std::string(trim(composed(is_long ? shorten(text, kLongest) : text)));
}

void fail_as_damaged(std::string_view program, std::string_view detail) {
  throw ImportError(concat("This ", program, " file is damaged or incomplete: ", detail,
                           ". Copy or save it again, or export the data as CSV."));
}

}  // namespace arate::importing
