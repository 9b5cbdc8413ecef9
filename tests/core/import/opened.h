#pragma once

#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::testing {

using Texts = std::vector<std::string>;

/// A column's cells as the file's reader gives them, before anything interprets them.
inline Texts cells_in(const std::string& file, std::size_t column) {
  importing::FileFormat format;
  importing::Messages messages;
  const auto dataset = importing::open_dataset(file, {}, format, messages);
  Texts cells;
  for (dataset->rewind(); dataset->next();) cells.emplace_back(dataset->cell(column));
  return cells;
}

}  // namespace arate::testing
