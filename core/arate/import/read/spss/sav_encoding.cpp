#include "arate/import/read/spss/sav_encoding.h"

#include <algorithm>
#include <map>

#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/byte_reader.h"

namespace arate::importing {
namespace {

/// From one of Windows' numbers for code pages.
std::string code_page_name(std::uint64_t page) {
  static const std::map<std::uint64_t, std::string> kNames = {
      {936, "GBK"},       {950, "BIG5"},     {20127, ""},       {20866, "KOI8-R"},
      {20932, "EUC-JP"},  {21866, "KOI8-U"}, {51932, "EUC-JP"}, {51949, "EUC-KR"},
      {54936, "GB18030"}, {65001, ""}};
  constexpr std::uint64_t kIso8859 = 28590;
  // Old releases of SPSS wrote 2 or 3, for ASCII, whatever they used.
  if (page <= 4) return "";
  if (const auto found = kNames.find(page); found != kNames.end()) return found->second;
  if (page > kIso8859 && page <= kIso8859 + 16)
    return "ISO-8859-" + std::to_string(page - kIso8859);
  // The page's C library has only the standards that Windows' Japanese and Thai extend.
  if (page == 932 && !Decoder::named("CP932")) return "SJIS";
  if (page == 874 && !Decoder::named("CP874")) return "TIS-620";
  return "CP" + std::to_string(page);
}

}  // namespace

std::string declared_encoding(const SavExtensions& extensions, bool big_endian) {
  constexpr std::uint64_t kMachineIntegers = 3;
  constexpr std::uint64_t kEncodingName = 20;
  constexpr std::size_t kCodePageAt = 28;
  const std::string_view integers = extension(extensions, kMachineIntegers);
  const std::string numbered =
      integers.size() < kCodePageAt + 4
          ? ""
          : code_page_name(ByteReader(integers.substr(kCodePageAt), big_endian, kSpss).integer(4));
  std::string name = field_text(extension(extensions, kEncodingName));
  // SPSS has names of its own for some, such as windows-932.
  if (name.empty() || (!Decoder::named(name) && Decoder::named(numbered))) name = numbered;
  std::string key = name_key(name);
  std::erase(key, '-');
  return is_among(key, "utf8 windows1252 cp1252 iso88591 latin1 ascii usascii") ? "" : name;
}

}  // namespace arate::importing
