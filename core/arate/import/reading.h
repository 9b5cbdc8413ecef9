#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "arate/import/columns/arms.h"
#include "arate/import/columns/outcome.h"
#include "arate/import/columns/selection.h"
#include "arate/import/design/design_reading.h"
#include "arate/import/read/dataset.h"
#include "arate/import/shape/notice_long.h"
#include "arate/import/shape/shape.h"
#include "arate/import/shape/subgroup.h"

namespace arate::importing {

struct Files {
  std::string_view data;
  /// The list of who was assigned.
  std::optional<std::string_view> roster{};
};

/// A file, read as far as its faults allow. Both an import and an inspection are made from one,
/// so that the preview cannot differ from what is tested.
struct Reading {
  FileFormat format;
  /// Null if the file could not be read through. It refers to the files' bytes, and has a row for
  /// each unit.
  std::unique_ptr<Dataset> dataset;
  Shape shape;
  Subgroup subgroup;
  /// Set if the file looks like long data, and is not read as such.
  std::optional<LikelyLong> likely_long;
  bool may_lack_dropouts = false;
  /// Each data row's number.
  std::vector<int> rows;
  Selection selection;
  Arms arms;
  /// One for each of the selection's outcomes.
  std::vector<Outcome> outcomes;
  DesignReading design;
  std::vector<DesignDoubt> doubts;
  Messages messages;
};

/// Never throws for a fault in the file or the options: those are problems in the messages.
Reading read_file(const Files& files, const ImportOptions& options,
                  Doubtful doubtful = Doubtful::warn);

/// Needs the arms to be known.
Trial trial_of(const Reading& reading, const Outcome& outcome);

}  // namespace arate::importing
