#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "arate/import/read/spss/sav_file.h"

namespace arate::importing {

/// The contents of a dictionary's extension records, by subtype.
using SavExtensions = std::map<std::uint64_t, std::string_view>;

/// Empty if there is none.
std::string_view extension(const SavExtensions& extensions, std::uint64_t subtype);

/// Adds what the first versions of the format had no room for: long names and long strings.
void apply_extensions(const SavExtensions& extensions, SavFile& file);

}  // namespace arate::importing
