#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/excel/zip.h"

// How the parts of a workbook's archive refer to each other. Follows ECMA-376, part 2.
namespace arate::importing {

struct Relationship {
  std::string id;
  /// The last word of its type, such as "worksheet".
  std::string type;
  /// Its file in the archive.
  std::string part;
};

/// The file that lists what `part` refers to; or what the archive does, if `part` is empty.
std::string relationships_part(std::string_view part);
std::vector<Relationship> relationships_of(const ZipArchive& archive, std::string_view part);

/// A part's XML as UTF-8, from UTF-16 or the encoding that it declares.
std::string unpack_xml(const ZipArchive& archive, std::string_view part);

}  // namespace arate::importing
