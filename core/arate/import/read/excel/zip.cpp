#include "arate/import/read/excel/zip.h"

#include <charconv>

#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/binary/inflate.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

/// Stands in a field whose value is in the archive's 64-bit records.
constexpr std::uint64_t kElsewhere = 0xFFFFFFFF;

ByteReader reader_at(std::string_view bytes, std::uint64_t offset) {
  ByteReader in(bytes, false, kExcel);
  in.bytes(offset);
  return in;
}

std::uint64_t directory_offset(std::string_view bytes) {
  const std::size_t end = bytes.rfind("PK\x05\x06");
  if (end == std::string_view::npos) fail_as_damaged(kExcel, "it ends too soon");
  const std::uint64_t offset = reader_at(bytes, end + 16).integer(4);
  const std::size_t wide_end = offset == kElsewhere ? bytes.rfind("PK\x06\x06", end) : end;
  return wide_end < end ? reader_at(bytes, wide_end + 48).integer(8) : offset;
}

std::string entry_key(std::string_view name) {
  std::string key;
  for (std::size_t at = 0; at < name.size(); ++at) {
    unsigned char c = name[at];
    const char* digits = name.data() + at + 1;
    unsigned char escaped = 0;
    if (c == '%' && at + 2 < name.size() &&
        std::from_chars(digits, digits + 2, escaped, 16).ptr == digits + 2) {
      c = escaped;
      at += 2;
    }
    if (c == '\\') c = '/';
    if (c != '/' || !key.empty()) key += static_cast<char>(c);
  }
  return fold(key);
}

}  // namespace

ZipArchive::ZipArchive(std::string_view bytes) : bytes_(bytes) {
  for (ByteReader in = reader_at(bytes, directory_offset(bytes)); in.accept("PK\x01\x02");) {
    Entry entry;
    in.bytes(6);  // Versions and flags.
    entry.deflated = in.integer(2) != 0;
    in.bytes(4);  // The time.
    entry.checksum = in.integer(4);
    entry.packed_size = in.integer(4);
    entry.size = in.integer(4);
    const std::uint64_t name_size = in.integer(2);
    const std::uint64_t extras_size = in.integer(2);
    const std::uint64_t comment_size = in.integer(2);
    in.bytes(8);  // The disk and attributes.
    entry.offset = in.integer(4);
    const std::string name = in.text(name_size);
    for (ByteReader extras = in.part(extras_size); extras.rest().size() >= 4;) {
      const bool wide = extras.integer(2) == 1;
      ByteReader extra = extras.part(extras.integer(2));
      for (std::uint64_t* field : {&entry.size, &entry.packed_size, &entry.offset}) {
        if (wide && *field == kElsewhere) *field = extra.integer(8);
      }
    }
    in.bytes(comment_size);
    entries_[entry_key(name)] = entry;
  }
}

bool ZipArchive::has(std::string_view name) const {
  return entries_.count(entry_key(name)) > 0;
}

std::uint64_t ZipArchive::size_of(std::string_view name) const {
  const auto found = entries_.find(entry_key(name));
  return found == entries_.end() ? 0 : found->second.size;
}

std::string ZipArchive::unpack(std::string_view name) const {
  const auto found = entries_.find(entry_key(name));
  if (found == entries_.end()) fail_as_damaged(kExcel, concat("it lacks its part ", quote(name)));
  const Entry& entry = found->second;
  check_unpacked_size(entry.size);
  ByteReader in = reader_at(bytes_, entry.offset);
  in.bytes(26);  // What the directory has said already.
  const std::uint64_t name_size = in.integer(2);
  in.bytes(name_size + in.integer(2));
  const std::string_view packed = in.bytes(entry.packed_size);

  std::string content(entry.deflated ? "" : packed);
  if ((entry.deflated && !inflate_onto(content, packed, entry.size, Wrapping::none)) ||
      checksum_of(content) != entry.checksum) {
    fail_as_damaged(kExcel, concat("its part ", quote(name), " cannot be unpacked"));
  }
  return content;
}

}  // namespace arate::importing
