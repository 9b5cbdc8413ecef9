#include "arate/import/read/excel/package.h"

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/read/excel/xml.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/encoding.h"

namespace arate::importing {
namespace {

/// With its closing slash; empty at the archive's root.
std::string_view folder_of(std::string_view part) {
  return part.substr(0, part.rfind('/') + 1);
}

/// Follows a path that may start at the root, step through "." and "..", or use backslashes.
std::string follow_path(std::string_view folder, std::string_view path) {
  constexpr std::string_view kSlashes = "/\\";
  std::string part(path.find_first_of(kSlashes) == 0 ? "" : folder);
  while (!path.empty()) {
    const std::string_view step = path.substr(0, path.find_first_of(kSlashes));
    path.remove_prefix(std::min(step.size() + 1, path.size()));
    if (step == "..") {
      part.resize(folder_of(std::string_view(part).substr(0, part.size() - 1)).size());
    } else if (!step.empty() && step != ".") {
      part.append(step).append(path.empty() ? "" : "/");
    }
  }
  return part;
}

/// As in <?xml version="1.0" encoding="windows-1250"?>.
std::string prolog_encoding(std::string_view xml) {
  const std::size_t end = xml.starts_with("<?xml") ? xml.find("?>") : std::string_view::npos;
  if (end == std::string_view::npos) return {};
  const std::string tag = concat("<", xml.substr(2, end - 2), ">");
  XmlTags tags(tag);
  return tags.next() ? tags.attribute("encoding") : "";
}

}  // namespace

std::string relationships_part(std::string_view part) {
  const std::string_view folder = folder_of(part);
  return concat(folder, "_rels/", part.substr(folder.size()), ".rels");
}

std::vector<Relationship> relationships_of(const ZipArchive& archive, std::string_view part) {
  std::vector<Relationship> relationships;
  const std::string xml = unpack_xml(archive, relationships_part(part));
  for (XmlTags tags(xml); tags.next();) {
    const std::string type = tags.attribute("Type");
    if (type.empty()) continue;
    relationships.push_back({tags.attribute("Id"), type.substr(folder_of(type).size()),
                             follow_path(folder_of(part), tags.attribute("Target"))});
    check_part_count(relationships.size());
  }
  return relationships;
}

std::string unpack_xml(const ZipArchive& archive, std::string_view part) {
  std::string xml = archive.unpack(part);
  if (const auto wide = detect_utf16(xml)) return decode(xml, *wide);
  // Some writers declare UTF-16, or a code page, and write UTF-8.
  const std::string encoding = prolog_encoding(xml);
  if (encoding.empty() || fold(encoding).starts_with("utf") || is_utf8(xml)) return xml;
  if (const auto decoder = Decoder::named(encoding)) return (*decoder)(xml);
  throw ImportError(concat("This workbook's text is in the encoding ", quote(encoding),
                           ", which cannot be read. Open it in a spreadsheet and save it again."));
}

}  // namespace arate::importing
