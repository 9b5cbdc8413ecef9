#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// Does what `open_dataset` does.
using Opener = std::function<std::unique_ptr<SeekableDataset>(
    std::string_view, const ImportOptions&, FileFormat&, Messages&)>;

struct Files {
  std::string_view data;
  /// The list of who was assigned.
  std::optional<std::string_view> roster{};
  Opener open_data = open_dataset;
  Opener open_roster = open_dataset;
};

/// The same files for several readings, which must agree on the options about their format. Each
/// file is parsed for the first reading, and its cells are held for the others.
Files parsed_once(const Files& files);

}  // namespace arate::importing
