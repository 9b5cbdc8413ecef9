#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// The columns that match `name` most strictly.
std::vector<std::size_t> columns_called(const std::vector<ColumnInfo>& columns,
                                        std::string_view name);

/// The column that `name` means for `option`; or nothing, with a problem in `messages`.
std::optional<std::size_t> find_column(const std::vector<ColumnInfo>& columns,
                                       const std::string& name, const std::string& option,
                                       Messages& messages);

/// What a message calls an option's column, as in "the grouping column".
std::string role_of(const std::string& option);

/// "The columns are ...".
std::string list_names(const std::vector<ColumnInfo>& columns);

}  // namespace arate::importing
