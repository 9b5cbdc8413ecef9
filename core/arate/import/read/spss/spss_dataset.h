#pragma once

#include <memory>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Whether the bytes start as a .sav or .zsav file does.
bool is_spss(std::string_view bytes);

/// `open_dataset` for such a file. Its rows are numbered as SPSS numbers cases.
std::unique_ptr<SeekableDataset> open_spss(std::string_view bytes, const ImportOptions& options,
                                           FileFormat& format, Messages& messages);

}  // namespace arate::importing
