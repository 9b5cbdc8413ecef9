#include "arate/import/read/text/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/option_names.h"
#include "arate/import/pace.h"

namespace arate::importing {
namespace {

std::string repaired_utf8(std::string_view bytes) {
  std::string text;
  while (true) {
    const std::size_t valid = valid_utf8_length(bytes);
    text += bytes.substr(0, valid);
    if (valid == bytes.size()) return text;
    text += kReplacement;
    bytes.remove_prefix(valid + 1);
  }
}

}  // namespace

std::optional<Decoder> Decoder::named(const std::string& encoding) {
  // To iconv, no name means the locale's encoding, and a slash starts options.
  if (encoding.empty() || encoding.find('/') != std::string::npos) return std::nullopt;
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  Decoder decoder;
  decoder.converter_.reset(converter, iconv_close);
  decoder.unit_ = fold(encoding).starts_with("utf-16") ? 2 : 1;
  return decoder;
}

std::string Decoder::operator()(std::string_view bytes) const {
  std::string text;
  // The margin saves a second, doubled buffer for a large file with a few accents.
  text.reserve(bytes.size() / unit_ + bytes.size() / 8);
  char* in = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  // Given no input, iconv lets go of a letter that it has held back in case an accent follows.
  const auto convert = [&](char** input) {
    char buffer[16384];
    char* out = buffer;
    std::size_t room = sizeof buffer;
    const bool valid =
        iconv(converter_.get(), input, &left, &out, &room) != SIZE_MAX || errno == E2BIG;
    text.append(buffer, out);
    pace(1 + (out - buffer) / 8);
    return valid;
  };
  while (left > 0) {
    if (convert(&in)) continue;
    convert(nullptr);
    text += kReplacement;
    const std::size_t skipped = std::min(left, unit_);
    in += skipped;
    left -= skipped;
  }
  convert(nullptr);
  if (!is_utf8(text)) text = repaired_utf8(text);
  return text;
}

std::optional<Encoding> detect_utf16(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE")) return Encoding::utf16le;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::utf16be;
  // Digits and delimiters have a zero as their high byte in UTF-16, whatever the language.
  const std::size_t sampled = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sampled; ++at) zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
  if (zeros[1] > sampled / 16 + 4 * zeros[0]) return Encoding::utf16le;
  if (zeros[0] > sampled / 16 + 4 * zeros[1]) return Encoding::utf16be;
  return std::nullopt;
}

Encoding detect_encoding(std::string_view bytes, bool valid_utf8) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return Encoding::utf8;
  if (const auto wide = detect_utf16(bytes)) return *wide;
  return valid_utf8 ? Encoding::utf8 : Encoding::windows1252;
}

std::string decode(std::string_view bytes, Encoding encoding) {
  if (encoding == Encoding::utf8) return repaired_utf8(bytes);
  const std::string name(name_of(encoding));
  if (const auto decoder = Decoder::named(name)) return (*decoder)(bytes);
  throw ImportError(concat("This system's C library cannot convert text from ", name,
                           ". Save the file as UTF-8."));
}

std::string to_utf8(std::string_view bytes) {
  return is_utf8(bytes) ? std::string(bytes) : decode(bytes, Encoding::windows1252);
}

}  // namespace arate::importing
