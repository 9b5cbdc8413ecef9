#include "arate/import/read/excel/xml.h"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/pace.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/excel/zip.h"

namespace arate::importing {
namespace {

constexpr std::size_t kNotFound = std::string_view::npos;

std::string_view without_prefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

bool is_quote(char c) {
  return c == '"' || c == '\'';
}

/// The character that &name; stands for, or 0.
char32_t entity(std::string_view name) {
  if (name == "amp") return '&';
  if (name == "lt") return '<';
  if (name == "gt") return '>';
  if (name == "quot") return '"';
  if (name == "apos") return '\'';
  if (!name.starts_with('#')) return 0;
  const bool hex = name.starts_with("#x");
  std::uint32_t code = 0;
  std::from_chars(name.data() + (hex ? 2 : 1), name.data() + name.size(), code, hex ? 16 : 10);
  return code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : code;
}

std::string unescaped(std::string_view raw) {
  constexpr std::size_t kLongestEntity = 12;
  std::string text;
  for (std::size_t sign = raw.find('&'); sign != kNotFound; sign = raw.find('&')) {
    text += raw.substr(0, sign);
    raw.remove_prefix(sign + 1);
    const std::size_t end = raw.substr(0, kLongestEntity).find(';');
    const char32_t character = end == kNotFound ? 0 : entity(raw.substr(0, end));
    append_utf8(text, character == 0 ? '&' : character);
    if (character != 0) raw.remove_prefix(end + 1);
  }
  return text += raw;
}

}  // namespace

std::string_view XmlTags::take_through(std::string_view end) {
  const std::size_t at = rest_.find(end);
  if (at == kNotFound) fail_as_damaged(kExcel, "a part of it ends too soon");
  const std::string_view taken = rest_.substr(0, at);
  rest_.remove_prefix(at + end.size());
  return taken;
}

bool XmlTags::next(std::string_view parent) {
  while (!parent.empty() || rest_.find('<') != kNotFound) {
    pace();
    take_through("<");
    if (rest_.starts_with('!') || rest_.starts_with('?')) {
      take_through(rest_.starts_with("!--") ? "-->" : rest_.starts_with("![") ? "]]>" : ">");
    } else if (rest_.starts_with('/')) {
      const std::string_view name = without_prefix(trim(take_through(">").substr(1)));
      if (!parent.empty() && name == parent) return false;
    } else {
      // An attribute's value may hold a ">".
      std::size_t end = 0;
      for (char quote = 0; end < rest_.size() && (quote != 0 || rest_[end] != '>'); ++end) {
        if (quote == 0 ? is_quote(rest_[end]) : rest_[end] == quote) quote ^= rest_[end];
      }
      const std::string_view tag = rest_.substr(0, end);
      rest_.remove_prefix(end);
      take_through(">");
      const auto ends_name = [](char c) { return c == '/' || (c >= 0 && c <= ' '); };
      const std::size_t size = std::find_if(tag.begin(), tag.end(), ends_name) - tag.begin();
      name_ = without_prefix(tag.substr(0, size));
      attributes_ = tag.substr(size);
      empty_ = tag.ends_with('/');
      return true;
    }
  }
  return false;
}

std::string XmlTags::attribute(std::string_view name) const {
  for (std::string_view rest = attributes_;;) {
    const std::size_t sign = rest.find('=');
    const std::size_t start = std::find_if(rest.begin(), rest.end(), is_quote) - rest.begin();
    const std::size_t end = start < rest.size() ? rest.find(rest[start], start + 1) : kNotFound;
    if (end == kNotFound) return {};
    const std::string_view found = trim(rest.substr(0, sign));
    if (without_prefix(found) == name && !found.starts_with("xmlns")) {
      return unescaped(rest.substr(start + 1, end - start - 1));
    }
    rest.remove_prefix(end + 1);
  }
}

std::string XmlTags::text() {
  constexpr std::string_view kVerbatim = "<![CDATA[";
  std::string text;
  while (!empty_) {
    const std::size_t end = std::min(rest_.find('<'), rest_.size());
    text += unescaped(rest_.substr(0, end));
    rest_.remove_prefix(end);
    if (!rest_.starts_with(kVerbatim)) break;
    text += take_through("]]>").substr(kVerbatim.size());
  }
  return text;
}

}  // namespace arate::importing
