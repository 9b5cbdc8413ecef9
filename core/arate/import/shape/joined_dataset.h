#pragma once

#include <memory>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

/// A unit's row of data. The number is 0 if it has none.
struct Match {
  Dataset::Place place = 0;
  int row = 0;
};

struct IdColumns {
  std::size_t data = 0;
  std::size_t roster = 0;
};

/// One row for each of the roster's, with the data's columns and then the roster's others.
/// A column that both have comes from the data if it is an outcome. Otherwise it comes from the
/// roster, and the data must agree.
std::shared_ptr<Dataset> joined(std::shared_ptr<Dataset> data, std::shared_ptr<Dataset> roster,
                                const std::vector<ColumnInfo>& roster_columns, IdColumns ids,
                                std::vector<Match> matches);

}  // namespace arate::importing
