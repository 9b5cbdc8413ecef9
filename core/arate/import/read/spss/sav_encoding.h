#pragma once

#include <string>

#include "arate/import/read/spss/sav_extensions.h"

namespace arate::importing {

/// The encoding that the file declares, by name or else by number, as iconv would call it. Empty
/// for none, and for UTF-8 and Western Europe's, which writers confuse and the text tells apart.
std::string declared_encoding(const SavExtensions& extensions, bool big_endian);

}  // namespace arate::importing
