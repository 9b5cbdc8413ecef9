#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "arate/import/columns/arms.h"
#include "arate/import/columns/outcome.h"
#include "arate/import/columns/selection.h"
#include "arate/import/design/design_reading.h"
#include "arate/import/table.h"

namespace arate::importing {

/// A file, read as far as its faults allow. Both an import and an inspection are made from one,
/// so that the preview cannot differ from what is tested.
struct Reading {
  FileFormat format;
  /// Null if the file could not be read through. It refers to the file's bytes.
  std::unique_ptr<Table> table;
  /// Each data row's number.
  std::vector<int> rows;
  Selection selection;
  Arms arms;
  /// One for each of the selection's outcomes.
  std::vector<Outcome> outcomes;
  DesignReading design;
  std::vector<DesignDoubt> doubts;
  Findings findings;
};

/// Never throws for a fault in the file or the options: those are problems in the findings.
Reading read_file(std::string_view bytes, const ImportOptions& options);

/// Needs the arms to be known.
Trial trial_of(const Reading& reading, const Outcome& outcome);

}  // namespace arate::importing
