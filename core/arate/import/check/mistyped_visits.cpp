#include <algorithm>
#include <span>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"

namespace arate::importing {
namespace {

const Visit* visit_at(std::span<const Visit> own, std::uint32_t time) {
  const auto found =
      std::find_if(own.begin(), own.end(), [&](const Visit& visit) { return visit.time == time; });
  return found == own.end() ? nullptr : &*found;
}

/// A misspelling of a time is only ever found in units that lack the right spelling.
void warn_of_stand_ins(const Visits& visits, std::uint32_t time, Messages& messages) {
  std::vector<bool> beside(visits.times.size());
  for (std::size_t unit = 0; unit < visits.units(); ++unit) {
    if (visit_at(visits.of(unit), time) == nullptr) continue;
    for (const Visit& visit : visits.of(unit)) {
      if (visit.time != Visit::kNoTime) beside[visit.time] = true;
    }
  }
  const std::string& name = visits.times[time].label;
  std::vector<Level> others;
  std::vector<std::string> labels;
  for (std::size_t other = 0; other < beside.size() && others.size() < Levels::kMost; ++other) {
    if (beside[other]) continue;
    others.push_back(visits.times[other]);
    labels.push_back(others.back().label);
  }
  if (others.empty()) return;
  std::string warning =
      concat("Only units with no row at ", quote(name), " have a row at ", describe(others),
             ". If that is the same time, write it the same way.");
  if (did_you_mean(name, labels).empty()) {
    messages.warnings.push_back(std::move(warning));
  } else {
    messages.add_doubt({"misspelt_time",
                        concat("the time ", quote(name), " may be misspelt in some rows"),
                        std::move(warning)});
  }
}

/// A mistyped id makes a unit that first appears at the outcome, and a dropout of the real one.
void warn_of_newcomers(const Visits& visits, std::uint32_t time, Messages& messages) {
  const std::uint32_t fullest = visits.fullest_time();
  RowTally rows;
  for (std::size_t unit = 0; unit < visits.units(); ++unit) {
    const Visit* visit = visit_at(visits.of(unit), time);
    if (visit != nullptr && visit_at(visits.of(unit), fullest) == nullptr) rows.add(visit->row);
  }
  if (rows.empty()) return;
  messages.warnings.push_back(concat("There is a row at ", quote(visits.times[time].label),
                                     " but none at ", quote(visits.times[fullest].label), " for ",
                                     count_of(rows.count(), "unit"), " (", rows.describe(),
                                     "). Check the ids: a mistyped one splits a unit in two."));
}

}  // namespace

/// In long data a mistyped time or id would pass for a dropout, but each leaves a trace.
void check_mistyped_visits(const Reading& reading, Messages& messages) {
  if (!reading.shape.visits) return;
  const Visits& visits = *reading.shape.visits;
  const Rounds& rounds = reading.shape.rounds;
  struct Traces : Messages {};
  messages.append(reading.memo(Stage::units).once([&] {
    pace(visits.all.size() / 4);
    Traces found;
    warn_of_stand_ins(visits, rounds.at, found);
    if (rounds.baseline_at) warn_of_stand_ins(visits, *rounds.baseline_at, found);
    warn_of_newcomers(visits, rounds.at, found);
    return found;
  }));
}

}  // namespace arate::importing
