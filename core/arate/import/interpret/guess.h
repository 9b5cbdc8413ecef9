#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "arate/import/read/dataset.h"

namespace arate::importing {

struct Guess {
  std::size_t position = 0;
  /// Its name says what it is, or no other column could be it.
  bool confident = false;
};

/// Guesses columns' roles from their names and a sample of their cells.
class ColumnGuesser {
 public:
  explicit ColumnGuesser(Dataset& dataset);

  std::optional<Guess> treatment(const std::vector<std::size_t>& taken) const;
  std::optional<Guess> outcome(const std::vector<std::size_t>& taken) const;

 private:
  struct Profile {
    int filled = 0;
    int numbers = 0;
    /// Distinct values; once there are too many for a treatment, no more are added.
    std::vector<std::string> values;
  };

  int treatment_score(std::size_t position) const;
  int outcome_score(std::size_t position) const;
  std::optional<Guess> best(int (ColumnGuesser::*score)(std::size_t) const,
                            const std::vector<std::size_t>& taken) const;

  const std::vector<ColumnInfo>& columns_;
  std::vector<Profile> profiles_;
  int sampled_ = 0;
  bool has_roster_ = false;
};

}  // namespace arate::importing
