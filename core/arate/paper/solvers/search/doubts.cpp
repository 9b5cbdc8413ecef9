#include "arate/paper/solvers/search/doubts.h"

#include <limits>
#include <tuple>

namespace arate::paper {
namespace {

// A programme with more work than this is worth a sort, and is not run on after this many failures
// in a row.
constexpr double kCostlyProgramme = 1000;
constexpr int kPatience = 40;

}  // namespace

Doubts::Doubts(const LiveDraws& live, int enough)
    : live_(live), signs_(live.signs), surplus_(live.size() - enough) {}

void Doubts::dismiss(int index, Signs signs) {
  if (signs_[index] == 0) return;
  signs_[index] &= ~signs;
  surplus_ -= signs_[index] == 0 ? 1 : 0;
}

std::span<Doubt> Doubts::run_group(std::size_t first, PathProgramme& programme,
                                   const Attempt& attempt, Budget& budget) {
  const std::span<Doubt> group(&doubts_[first],
                               std::min<std::size_t>(kLanes, doubts_.size() - first));
  std::array<SlotForm, kLanes> forms;
  PathProgramme::Lanes hurdles{};
  for (std::size_t lane = 0; lane < group.size(); ++lane) {
    const double multiplier = attempt.share * std::max(0.0, group[lane].steepest);
    forms[lane] = group[lane].form;
    forms[lane].assigned.constant -= multiplier;
    forms[lane].unassigned.constant -= multiplier;
    hurdles[lane] = -group[lane].margin - multiplier * attempt.net_rise;
  }
  const PathProgramme::Lanes gains =
      programme.largest_gains({forms.data(), group.size()}, hurdles, attempt.long_run);
  budget.spend(programme.last_work());
  for (std::size_t lane = 0; lane < group.size(); ++lane) {
    group[lane].outlook = gains[lane] - hurdles[lane];
  }
  return group;
}

void Doubts::rank(Glance& glance, Budget& budget) {
  for (std::size_t first = 0; first < doubts_.size(); first += kLanes) {
    const std::size_t count = std::min<std::size_t>(kLanes, doubts_.size() - first);
    std::array<SlotForm, kLanes> forms;
    for (std::size_t lane = 0; lane < count; ++lane) forms[lane] = doubts_[first + lane].form;
    const std::array<double, kLanes> gains = glance.gains({forms.data(), count});
    for (std::size_t lane = 0; lane < count; ++lane) doubts_[first + lane].outlook += gains[lane];
    budget.spend(glance.work());
  }
  std::erase_if(doubts_, [](const Doubt& doubt) { return !(doubt.outlook < 0); });
}

void Doubts::resolve(PathProgramme& programme, const Attempt& attempt, Budget& budget) {
  if (settled()) return;
  const bool costly = programme.work() > kCostlyProgramme;
  const int patience = costly ? kPatience : std::numeric_limits<int>::max();
  if (costly) {
    std::sort(doubts_.begin(), doubts_.end(), [](const Doubt& a, const Doubt& b) {
      return std::tuple(a.outlook, a.index, a.sign) < std::tuple(b.outlook, b.index, b.sign);
    });
  }
  int failures_in_a_row = 0;
  for (std::size_t first = 0;
       first < doubts_.size() && surplus_ > 0 && failures_in_a_row < patience && !budget.over();
       first += kLanes) {
    for (const Doubt& doubt : run_group(first, programme, attempt, budget)) {
      failures_in_a_row = doubt.outlook < 0 ? 0 : failures_in_a_row + 1;
      if (doubt.outlook < 0) dismiss(doubt.index, doubt.sign);
    }
  }
  std::erase_if(doubts_, [&](const Doubt& doubt) { return !has(doubt.index, doubt.sign); });
}

LiveDraws Doubts::left() const {
  LiveDraws left;
  for (int i = 0; i < live_.size(); ++i) left.add(live_.draws[i], signs_[i]);
  return left;
}

}  // namespace arate::paper
