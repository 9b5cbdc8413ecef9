#pragma once

#include "arate/run_study.h"

namespace arate {

/// Of a file's bytes, as `sha256sum` gives it; or of the columns' names, labels and values.
std::string hash_of(const DataSource& source);

/// The columns in bytes that the npm package's `fromColumns` wrote; nothing for any other bytes.
std::optional<DataColumns> unpack_columns(std::string_view bytes);

}  // namespace arate
