#include "arate/paper/solvers/search/box_screen.h"

#include "arate/paper/solvers/search/box_floor.h"
#include "arate/paper/solvers/search/charged.h"
#include "arate/paper/solvers/search/doubts.h"

namespace arate::paper {
namespace {

// The doubts are ranked at a glance if that is this many times quicker than the programme.
constexpr double kGlanceSaving = 4;
// The programme first merges runs of these lengths, while that makes it this many times quicker.
constexpr std::array kLongRuns{8, 32};
constexpr double kMergeSaving = 2;
// Without a toll, the sum's upper end is charged at these shares of the steepest coefficient too.
constexpr std::array kMultipliers{0.1, 0.3};

// How far the region's reporter sets can differ from the anchor, in the sum of their slots.
struct Room {
  // Over the slots that rise, and over those that fall.
  double rise;
  double fall;
  // Up to the range's upper end; infinite when the box stays below that anyway.
  double net_rise;
};

Room room_around(const Problem& problem, const Region& region, const ReporterSet& set,
                 const Sums& anchor) {
  double rise = 0;
  double fall = 0;
  for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
    const double gap = problem.candidates.gap(boundary);
    rise += gap * (set[boundary] - region.box.highest()[boundary]);
    fall += gap * (region.box.lowest()[boundary] - set[boundary]);
  }
  const double rounding = 2 * summation_error(problem.candidates.size());
  rise *= 1 + rounding;
  fall *= 1 + rounding;
  const double net_rise = region.sums.to - anchor.sum +
                          rounding * (std::sqrt(anchor.count * anchor.squares) + rise + fall);
  if (net_rise >= rise) return {rise, fall, kInfinity};
  return {std::clamp(net_rise + fall, 0.0, rise), fall, net_rise};
}

// Tries the cheaper forms of the programme first.
void resolve(Doubts& doubts, const DrawCounter& counter, const SetBox& box, const Toll& toll,
             PathProgramme& programme, Budget& budget) {
  if (doubts.settled()) return;
  Glance glance(counter.problem(), counter.draws().slots, box, toll);
  if (kGlanceSaving * glance.work() < programme.work()) doubts.rank(glance, budget);
  for (const int long_run : kLongRuns) {
    if (kMergeSaving * programme.work(long_run) > programme.work()) break;
    doubts.resolve(programme, {long_run}, budget);
  }
}

}  // namespace

Screening screen_region(const DrawCounter& counter, const Region& region, const LiveDraws& live,
                        int enough, Budget& budget) {
  const Problem& problem = counter.problem();
  // A toll leaves little to gain from raising a reporter set, so tangents then do best at the
  // lowest one.
  const std::optional<Toll> toll = Toll::make(problem, region, region.box.lowest());
  const ReporterSet& anchor = toll ? region.box.lowest() : region.anchor;
  const std::vector<double> values = problem.slot_values(anchor);
  const Sums total = sums_of(values);
  const std::vector<Sums> assigned = counter.assigned(values, live.draws);
  const DrawCounter::View view(counter, anchor, total);
  const double anchor_threshold = problem.threshold(anchor);
  const Room room = room_around(problem, region, anchor, total);
  PathProgramme programme(problem, counter.draws().slots, region.box, anchor,
                          toll.value_or(Toll{}));
  budget.spend(counter.work_for(values, live.draws.size()) + 25.0 * live.size());

  std::optional<BoxFloor> floor;
  if (toll) floor.emplace(counter, region.box, room.rise, live.draws, budget);

  Screening result{{}, &anchor};
  Doubts doubts(live, enough);
  for (int i = 0; i < live.size(); ++i) {
    const DrawnArms arms = view.arms(live.draws[i], assigned[i]);
    result.set_count += view.reaches(live.draws[i], arms, anchor_threshold) ? 1 : 0;
    const double balance_term = view.balance_term(arms);
    const double need = region.threshold - balance_term;
    const double squared = square(arms.difference);
    if (need <= 0 || squared > need * arms.variance) {
      if (squared < (region.far_threshold - balance_term) * arms.variance) {
        ++result.between_thresholds;
      }
      continue;
    }
    if (arms.has_empty_arm()) {
      doubts.dismiss(i, kBothSigns);
      continue;
    }
    const auto tangents = DrawTangents::make(live.draws[i], arms, need, room.rise + room.fall);
    if (!tangents) continue;
    for (const Signs sign : {kPositive, kNegative}) {
      if (!doubts.has(i, sign)) continue;
      Charged tangent(*tangents, sign == kPositive ? 1 : -1, problem.shifts);
      // Both slopes are negative, so a coefficient is largest at the least value.
      const SlotForm& form = tangent.form;
      const double steepest = std::max(form.assigned.at(programme.least_free_value()),
                                       form.unassigned.at(programme.least_free_value()));
      const double flattest = std::min(form.assigned.at(programme.largest_free_value()),
                                       form.unassigned.at(programme.largest_free_value()));
      const double gain = std::max(0.0, steepest) * room.rise - std::min(0.0, flattest) * room.fall;
      if (tangent.margin() + gain < 0) {
        doubts.dismiss(i, sign);
        continue;
      }
      if (toll) {
        tangent.charge(*toll, arms, need, room.rise,
                       least_deviation(floor->least_variance(i, arms), arms, problem.shifts));
      }
      if (tangent.margin() < 0) doubts.add({i, sign, form, tangent.margin(), steepest});
    }
  }

  if (toll) resolve(doubts, counter, region.box, *toll, programme, budget);
  doubts.resolve(programme, {}, budget);
  if (room.net_rise < kInfinity && !toll) {
    for (const double share : kMultipliers) {
      doubts.resolve(programme, {{}, share, room.net_rise}, budget);
    }
  }
  result.live = doubts.left();
  return result;
}

}  // namespace arate::paper
