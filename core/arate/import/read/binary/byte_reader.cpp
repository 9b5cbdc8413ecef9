#include "arate/import/read/binary/byte_reader.h"

#include <cstring>

#include "arate/import/cells/strings.h"
#include "arate/import/import.h"
#include "arate/import/read/text/encoding.h"

namespace arate::importing {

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

std::string field_text(std::string_view field) {
  // Any number of cells or labels may point to one long string, so an uncut copy of it for each
  // could take far more time and memory than the file's size suggests.
  constexpr std::size_t kLongest = 320;
  field = field.substr(0, kLongest + 1);
  return std::string(trim(to_utf8(shorten(field.substr(0, field.find('\0')), kLongest))));
}

void fail_as_damaged(std::string_view program, std::string_view detail) {
  throw ImportError(concat("This ", program, " file is damaged or incomplete: ", detail,
                           ". Copy or save it again, or export the data as CSV."));
}

}  // namespace arate::importing
