#include "arate/import/read/excel/workbook.h"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/import.h"
#include "arate/import/read/dataset.h"
#include "arate/import/read/excel/xml.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/text/encoding.h"

namespace arate::importing {
namespace {

bool is_on(const std::string& flag) {
  return flag == "1" || flag == "true";
}

/// Whether a number format has a letter of a date or a time, outside its literal text and colours.
bool is_date_code(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (std::string_view("dmyhsDMYHS").find(c) != std::string_view::npos) {
      // Some writers leave a unit unquoted, as in 0.0 mm.
      return code.substr(0, at).find_first_of("0#") == std::string_view::npos ||
             code.starts_with("[$");
    }
    if (c == '\\' || c == '_' || c == '*') ++at;
    if (c == '"' || c == '[') at = std::min(code.find(c == '[' ? ']' : c, at + 1), code.size());
  }
  return false;
}

bool is_built_in_date(long id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
}

std::vector<bool> read_date_styles(const std::string& xml) {
  std::map<std::string, bool> formats;
  std::vector<bool> styles;
  for (XmlTags tags(xml); tags.next();) {
    if (tags.is("numFmts") && !tags.is_empty()) {
      while (tags.next("numFmts")) {
        formats[tags.attribute("numFmtId")] = is_date_code(tags.attribute("formatCode"));
      }
    } else if (tags.is("cellXfs") && !tags.is_empty()) {
      while (tags.next("cellXfs")) {
        if (!tags.is("xf")) continue;
        const std::string id = tags.attribute("numFmtId");
        styles.push_back(formats.count(id) > 0
                             ? formats[id]
                             : is_built_in_date(std::strtol(id.c_str(), nullptr, 10)));
      }
    }
  }
  return styles;
}

SharedStrings read_shared_strings(const std::string& xml) {
  SharedStrings strings;
  for (XmlTags tags(xml); tags.next();) {
    if (!tags.is("si")) continue;
    strings.texts += read_string(tags, "si");
    strings.starts.push_back(static_cast<std::uint32_t>(strings.texts.size()));
    check_shared_string_count(strings.size());
  }
  return strings;
}

/// Reads the parts that sheets share, and returns each worksheet's part by its relationship's id.
std::map<std::string, std::string> follow_relationships(Workbook& book, const std::string& main) {
  std::map<std::string, std::string> sheets;
  std::string strings;
  std::string styles;
  for (const auto& [id, type, part] : relationships_of(book.archive, main)) {
    if (type == "worksheet") sheets[id] = part;
    if (type == "sharedStrings") strings = part;
    if (type == "styles") styles = part;
  }
  if (book.archive.has(strings)) {
    book.shared_strings = read_shared_strings(unpack_xml(book.archive, strings));
  }
  if (book.archive.has(styles))
    book.date_styles = read_date_styles(unpack_xml(book.archive, styles));
  return sheets;
}

/// Where the archive says that its main part is, or else where Excel puts it.
std::string main_part(const ZipArchive& archive) {
  if (archive.has(relationships_part(""))) {
    for (const auto& [id, type, part] : relationships_of(archive, "")) {
      if (type == "officeDocument" && archive.has(part)) return part;
    }
  }
  return "xl/workbook.xml";
}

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

Workbook open_workbook(std::string_view bytes) {
  Workbook book{ZipArchive(bytes)};
  const std::string main = main_part(book.archive);
  // The main part of an .xlsb file is binary, and that of a Word document has another root.
  const bool is_xml = book.archive.has(main) && !main.ends_with(".bin");
  const std::string xml = is_xml ? unpack_xml(book.archive, main) : "";
  XmlTags tags(xml);
  if (!tags.next() || !tags.is("workbook")) {
    throw ImportError(
        "This is a zip archive, but not an Excel workbook (.xlsx). Unpack it, or save the sheet as "
        ".xlsx or CSV.");
  }
  const auto parts = follow_relationships(book, main);
  while (tags.next()) {
    if (tags.is("workbookPr")) book.counts_from_1904 |= is_on(tags.attribute("date1904"));
    if (tags.is("calcPr")) {
      book.awaits_calculation =
          is_on(tags.attribute("fullCalcOnLoad")) ||
          (tags.attribute("calcMode") == "manual" && tags.attribute("calcOnSave") == "0");
    }
    const auto part = tags.is("sheet") ? parts.find(tags.attribute("id")) : parts.end();
    if (part == parts.end()) continue;
    book.sheets.push_back({name_in(tags.attribute("name")),
                           is_among(tags.attribute("state"), "hidden veryHidden"), part->second});
    check_part_count(book.sheets.size());
  }
  return book;
}

std::string read_string(XmlTags& tags, std::string_view element) {
  std::string text;
  if (tags.is_empty()) return text;
  while (tags.next(element)) {
    if (tags.is("t")) text += tags.text();
    // A guide to the pronunciation has text of its own.
    for (bool guide = tags.is("rPh") && !tags.is_empty(); guide;) guide = tags.next("rPh");
  }
  return text;
}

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
