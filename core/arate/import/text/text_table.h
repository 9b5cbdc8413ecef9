#pragma once

#include <memory>
#include <string_view>

#include "arate/import/table.h"

namespace arate::importing {

/// `open_table` for delimited text.
std::unique_ptr<Table> open_text(std::string_view bytes, const ImportOptions& options,
                                 FileFormat& format, Findings& findings);

}  // namespace arate::importing
