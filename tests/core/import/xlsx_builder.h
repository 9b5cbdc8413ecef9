#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/inflate.h"

namespace arate::testing {

/// A workbook's XML, with form feeds between its parts: the workbook, its relationships, its
/// strings, its styles, and its one sheet, "Data". Style 1 is a date; string 0 is "treat".
inline std::string workbook_parts(const std::string& rows, const std::string& settings = "") {
  return R"(<workbook><sheets><sheet name="Data" r:id="a"/></sheets>)" + settings +
         "</workbook>\f"
         R"(<R><R Id="a" Type="/worksheet" Target="/xl/4"/><R Type="/sharedStrings" Target="2"/>)"
         R"(<R Type="/styles" Target="3"/></R>)"
         "\f<sst><si><r><t>tre</t></r><r><t>at</t></r><rPh><t>x</t></rPh></si></sst>\f"
         R"(<numFmts><numFmt numFmtId="164" formatCode="d\.m"/></numFmts>)"
         R"(<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs>)"
         "\f<?xml?><worksheet><sheetData>" +
         rows + "</sheetData></worksheet>";
}

/// A part that has this name in the archive, in place of the usual one for its position.
inline std::string part_named(const std::string& name, const std::string& xml) {
  return xml + '\v' + name;
}

inline std::string as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

/// The parts of a workbook of these sheets, each a name and its rows, that lies in `folder` under
/// the name `main`. Its relationships give the way to the sheets as `path`.
inline std::string sheets_parts(const std::vector<std::pair<std::string, std::string>>& sheets,
                                const std::string& folder = "xl/",
                                const std::string& main = "workbook.xml",
                                const std::string& path = "sheets/") {
  std::string list;
  std::string links;
  std::string parts;
  for (const auto& [name, rows] : sheets) {
    list += importing::concat("<sheet name='", name, "' r:id='", name, "'/>");
    links += importing::concat("<R Id='", name, "' Type='/worksheet' Target='", path, name, "'/>");
    parts += '\f' + part_named(importing::concat(folder, "sheets/", name),
                               importing::concat("<sheetData>", rows, "</sheetData>"));
  }
  return part_named(folder + main, "<workbook>" + list + "</workbook>") + '\f' +
         part_named(folder + "_rels/" + main + ".rels", links) + '\f' +
         part_named("_rels/.rels", "<R Type='/officeDocument' Target='" + folder + main + "'/>") +
         parts;
}

/// A sheet's rows, from lines of comma-separated cells. One that starts with a digit or a minus
/// sign is a stored number.
inline std::string rows_from(std::string_view lines) {
  std::string rows = "<row>";
  for (std::size_t end = 0; (end = lines.find_first_of(",\n")) != std::string_view::npos;
       lines.remove_prefix(end + 1)) {
    const bool number = importing::is_digit(lines[0]) || lines[0] == '-';
    rows +=
        importing::concat(number ? "<c>" : "<c t='str'>", "<v>", lines.substr(0, end), "</v></c>");
    if (lines[end] == '\n') rows += "</row><row>";
  }
  return rows + "</row>";
}

/// Puts parts in a zip archive, uncompressed.
inline std::string zipped(std::string_view parts) {
  const auto integer = [](std::uint64_t value, int size) {
    std::string bytes;
    for (int at = 0; at < size; ++at) bytes += static_cast<char>(value >> 8 * at);
    return bytes;
  };
  std::string files;
  std::string directory;
  constexpr std::array kUsualNames = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/2",
                                      "xl/3", "xl/4"};
  std::uint64_t count = 0;
  for (; !parts.empty(); ++count) {
    std::string_view part = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(part.size() + 1, parts.size()));
    std::string_view name = count < kUsualNames.size() ? kUsualNames[count] : "unnamed";
    if (const std::size_t mark = part.find('\v'); mark != std::string_view::npos) {
      name = part.substr(mark + 1);
      part = part.substr(0, mark);
    }
    const std::string facts = std::string(10, '\0') + integer(importing::checksum_of(part), 4) +
                              integer(part.size(), 4) + integer(part.size(), 4) +
                              integer(name.size(), 4);
    directory.append("PK\1\2..").append(facts).append(10, '\0');
    directory.append(integer(files.size(), 4)).append(name);
    files.append("PK\3\4").append(facts).append(name).append(part);
  }
  return files + directory + "PK\5\6" + integer(0, 4) + integer(count << 16 | count, 4) +
         integer(directory.size(), 4) + integer(files.size(), 4) + integer(0, 2);
}

/// The rows of a sheet with the columns "treat" and "outcome". The treated units have these cells,
/// and one control has a blank.
inline std::string sheet_with(const std::vector<std::string>& cells) {
  std::string rows = R"(<row><c t="s"><v>0</v></c><c t="str"><v>outcome</v></c></row>)";
  for (const std::string& cell : cells) rows += "<row><c><v>1</v></c>" + cell + "</row>";
  return rows + "<row><c><v>0</v></c></row>";
}

}  // namespace arate::testing
