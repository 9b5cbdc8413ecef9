#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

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

/// Puts such parts in a zip archive, uncompressed.
inline std::string zipped(std::string_view parts) {
  const auto integer = [](std::uint64_t value, int size) {
    std::string bytes;
    for (int at = 0; at < size; ++at) bytes += static_cast<char>(value >> 8 * at);
    return bytes;
  };
  std::string files;
  std::string directory;
  for (const std::string name :
       {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/2", "xl/3", "xl/4"}) {
    const std::string_view part = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(part.size() + 1, parts.size()));
    const std::string facts = std::string(10, '\0') + integer(importing::checksum_of(part), 4) +
                              integer(part.size(), 4) + integer(part.size(), 4) +
                              integer(name.size(), 4);
    directory.append("PK\1\2..").append(facts).append(10, '\0');
    directory.append(integer(files.size(), 4)).append(name);
    files.append("PK\3\4").append(facts).append(name).append(part);
  }
  return files + directory + "PK\5\6" + integer(0, 4) + integer(0x50005, 4) +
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
