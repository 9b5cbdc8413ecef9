#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "arate/import/columns/cells.h"
#include "arate/import/columns/levels.h"

namespace arate::importing {

enum class Role : std::uint8_t { undecided, treated, control, left_out };

/// What the treatment column says.
struct Arms {
  std::vector<Level> levels;
  /// Indices of `levels`.
  std::optional<std::size_t> treated;
  std::optional<std::size_t> control;
  /// One for each row; all `undecided` until both arms are known.
  std::vector<Role> roles;
  int rows_left_out = 0;

  bool known() const { return treated && control; }
};

Arms read_arms(const Column& column, const ImportOptions& options, Findings& findings);

}  // namespace arate::importing
