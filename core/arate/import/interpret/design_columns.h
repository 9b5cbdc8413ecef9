#pragma once

#include <optional>
#include <vector>

#include "arate/import/interpret/selection.h"

namespace arate::importing {

/// The positions of the columns that describe the design.
struct DesignColumns {
  std::vector<std::size_t> blocks;
  std::optional<std::size_t> cluster;
  std::optional<std::size_t> weight;
  std::vector<std::size_t> covariates;
  std::vector<std::size_t> within;
  /// One for each of the selection's outcomes.
  std::vector<std::optional<std::size_t>> baselines;

  /// A column may come more than once.
  std::vector<std::size_t> positions() const;
};

/// Finds the columns that the options name. One that cannot be found, or cannot serve, is left out
/// with a problem in `messages`.
DesignColumns select_design(const Dataset& dataset, const ImportOptions& options,
                            const Selection& selection, Messages& messages);

/// The options with the columns' names as the file spells them.
void name_design(const Dataset& dataset, const DesignColumns& design, ImportOptions& options);

}  // namespace arate::importing
