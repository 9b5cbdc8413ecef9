#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "arate/import/table.h"

namespace arate::importing {

struct OutcomeColumns {
  std::size_t outcome = 0;
  std::optional<std::size_t> reported{};
};

/// The positions of the columns that a test uses.
struct Selection {
  std::optional<std::size_t> treatment;
  std::vector<OutcomeColumns> outcomes;

  /// Each once, the treatment first.
  std::vector<std::size_t> positions() const;
};

/// The column that `name` means for `option`; or nothing, with a problem in `findings`.
std::optional<std::size_t> find_column(const std::vector<ColumnInfo>& columns,
                                       const std::string& name, const std::string& option,
                                       Findings& findings);

/// Finds the columns that the options name and guesses the rest. A column that cannot be found
/// is left out, with a problem in `findings`.
Selection select_columns(Table& table, const ImportOptions& options, Findings& findings);

}  // namespace arate::importing
