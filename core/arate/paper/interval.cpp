#include "arate/paper/interval.h"

#include "arate/paper/end_finder.h"

namespace arate {
namespace {

std::vector<IntervalEnd> find_ends(const Trial& trial, const std::vector<Side>& sides,
                                   const TestOptions& options, const Monitor& monitor) {
  std::vector<IntervalEnd> ends;
  std::optional<paper::EndFinder> finder;
  Progress progress;
  const auto end_at = [&](Side side) -> double& {
    return side == Side::lower ? progress.interval_lower : progress.interval_upper;
  };
  const auto overall = [&](const Progress&) {
    if (finder) {
      progress.fraction = (static_cast<double>(ends.size()) + finder->next_fraction()) /
                          static_cast<double>(sides.size());
      end_at(sides[ends.size()]) = finder->proved_so_far();
    }
    return monitor(progress);
  };
  Supervisor supervisor(options.time_limit, monitor ? Monitor(overall) : Monitor());
  for (const Side side : sides) {
    paper::NullProver prover(trial, options, supervisor);
    IntervalEnd end = finder.emplace(prover, side).find();
    finder.reset();
    if (end.ending != Ending::finished) end.ending = supervisor.interruption().value_or(end.ending);
    if (prover.a_bound_failed()) {
      end = {side == Side::lower ? -kInfinity : kInfinity, end.inside, false, Ending::bound_failed};
    }
    ends.push_back(end);
    if (!end.empty) end_at(side) = end.value;
    progress.fraction = static_cast<double>(ends.size()) / static_cast<double>(sides.size());
    if (monitor && !supervisor.interruption()) monitor(progress);
  }
  return ends;
}

}  // namespace

IntervalEnd find_interval_end(const Trial& trial, Side side, const TestOptions& options,
                              const Monitor& monitor) {
  return find_ends(trial, {side}, options, monitor)[0];
}

Interval find_interval(const Trial& trial, const TestOptions& options, const Monitor& monitor) {
  const std::vector<IntervalEnd> ends =
      find_ends(trial, {Side::lower, Side::upper}, options, monitor);
  return {ends[0], ends[1]};
}

}  // namespace arate
