#pragma once

#include <string>
#include <vector>

#include "arate/analysis/settings.h"
#include "arate/design/inference.h"
#include "arate/paper/reporter_set.h"

namespace arate {

/// A file, read and checked against the settings, and ready to be tested.
struct Study {
  /// With the columns, the arms and the method filled in.
  Settings settings;
  /// Its `design` is filled in whenever the design test is used.
  ImportedData data;
  std::string sha256;
  /// Empty without a roster.
  std::string roster_sha256{};
};

/// Throws InputError, at once, for a file that cannot be read or a request that cannot finish.
Study open_study(std::string_view bytes, const Settings& settings,
                 std::optional<std::string_view> roster = std::nullopt);

/// A piece of a study's work that needs no other, so that a thread or a worker can take it.
struct Job {
  int outcome = 0;
  /// The direction for the paper's test, or the share of the design test's assignments, or else the
  /// end of the interval to find.
  std::optional<Direction> direction{};
  Side side = Side::lower;
  std::optional<DesignShare> share{};

  bool is_test() const { return direction || share; }
  /// Whether the verdict rests on it, when this direction is asked for.
  bool decides(Direction asked) const {
    return share || (direction && (asked == Direction::either || asked == direction));
  }
};

/// The tests first, under both directions and a stated one before the other; then the intervals.
std::vector<Job> jobs_of(const Study& study);

/// What one job found.
struct Part {
  Job job{};
  std::optional<DirectionResult> test{};
  /// Why a direction that the verdict does not need was not tested.
  std::string refusal{};
  /// At the witness, when asked for.
  std::optional<NullDistribution> distribution{};
  std::optional<IntervalEnd> end{};
  std::optional<DesignCounts> counts{};
};

struct JobContext {
  /// How many jobs run at once; with that, the jobs share the study's time limit between them.
  int workers = 1;
  bool with_distribution = false;
};

Part run_job(const Study& study, const Job& job, const JobContext& context,
             const Monitor& monitor = {});

}  // namespace arate
