#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "arate/import/values/levels.h"
#include "arate/import/values/loaded_columns.h"

namespace arate::importing {

/// What the treatment column says.
struct Arms {
  std::vector<Level> levels;
  /// Indices of `levels`: several where arms are pooled, and none until the arm is known.
  std::vector<std::size_t> treated;
  std::vector<std::size_t> control;
  bool both_named = false;
  /// One for each row; all `undecided` until both arms are known.
  std::vector<Role> roles;
  int rows_left_out = 0;

  bool known() const { return !treated.empty() && !control.empty(); }
  std::string label_of(const std::vector<std::size_t>& arm) const;
};

/// An arm as a reader sees it: "Treated (Drug A)", or "Treated" if its label says no more.
std::string arm_display_text(const std::string& label, bool treated);

Arms read_arms(const Column& column, const ImportOptions& options, Messages& messages);

}  // namespace arate::importing
