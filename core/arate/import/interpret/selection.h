#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

struct OutcomeColumns {
  std::size_t outcome = 0;
  std::optional<std::size_t> reported{};
};

/// The positions of the columns that a test uses.
struct Selection {
  std::optional<std::size_t> treatment;
  std::vector<OutcomeColumns> outcomes;
  /// The `reported` columns in which 1 means dropped out.
  std::set<std::size_t> dropped;
  /// The column that says why.
  std::optional<std::size_t> reason;

  /// Each once, the treatment first.
  std::vector<std::size_t> positions() const;
  /// Those but the treatment: what was measured after it.
  std::vector<std::size_t> results() const;
};

/// Finds the columns that the options name and guesses the rest, though never one that is `taken`.
/// A column that cannot be found is left out, with a problem in `messages`.
Selection select_columns(Dataset& dataset, const ImportOptions& options,
                         std::vector<std::size_t> taken, WhenUnsure when_unsure,
                         Messages& messages);

}  // namespace arate::importing
