#pragma once

#include <optional>
#include <vector>

#include "arate/paper/reporter_set.h"

namespace arate::lesson {

enum class Stratum { always, if_treated, never };

/// A unit of the lesson's invented trial, in which treatment changes nobody's outcome.
struct Unit {
  Stratum stratum = Stratum::always;
  bool treated = false;
  double outcome = 0;

  bool reports() const {
    return stratum == Stratum::always || (stratum == Stratum::if_treated && treated);
  }
};

/// The treated first. Trimming from either end does not find this trial's worst table.
std::vector<Unit> units();

/// What a researcher sees.
Trial observed_trial();

struct Shuffles {
  /// The last shuffle's assignment of each unit, and its statistic.
  std::vector<bool> treated;
  double statistic = 0;
  /// How many shuffles fell in each of `bins`' bins, and then how many beyond them.
  std::vector<int> counts;
  /// How many reached the observed statistic.
  int reaching = 0;
};

/// The first `count` shuffles of the table that keeps every reporter.
Shuffles shuffle(int count, const NullDistribution& bins);

/// One of Lee's bounds in the lesson's trial.
struct Bound {
  /// The reporters that are trimmed, by their place in `units()`.
  std::vector<int> left_out;
  double treated_mean = 0;
  double control_mean = 0;
};

/// Each arm keeps as many reporters as there are control reporters, less the defiers among them.
Bound trimmed_bound(int defiers, bool upper);

}  // namespace arate::lesson
