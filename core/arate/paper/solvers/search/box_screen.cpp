#include "arate/paper/solvers/search/box_screen.h"

#include "arate/paper/solvers/search/path_programme.h"

namespace arate::paper {
namespace {

// A draw and sign that fall short at the anchor, but that another reporter set might bring to
// count.
struct Doubt {
  int index;
  Signs sign;
  Tangent tangent;
  // The largest coefficient of a slot that can move.
  double steepest;
  // The programme's last bound on its margin; those nearest to dismissal are tried first.
  double outlook;
  // What the margin gains for each unit of shift.
  double shift_rate;
};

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

// Takes the toll off a doubt's margin, scaled by the least that the draw's standard error can be.
void charge(const Toll& toll, const DrawTangents& tangents, const DrawnArms& arms, double need,
            const Room& room, const PathProgramme& programme, Shifts shifts, Doubt& doubt) {
  const double floor = tangents.least_deviation(programme.least_free_value(), room.rise, shifts);
  const double reach = std::abs(arms.difference) + shifts.room +
                       room.rise * std::max(arms.first_weight, arms.second_weight);
  if (!(reach < Toll::kLargestT * floor)) return;
  const double tolls = floor * toll.pass_through(std::sqrt(need));
  doubt.tangent.form.tolls = tolls;
  doubt.tangent.margin -= tolls * toll.at_base;
  doubt.shift_rate -= tolls * toll.per_shift;
}

// Runs the programme on the doubts, with `share` of each one's steepest coefficient as the Lagrange
// multiplier of the sum's upper end, and removes those that it dismisses. `surplus` counts down the
// draws that must go for the region to close.
void resolve(std::vector<Doubt>& doubts, double share, const Room& room, Shifts shifts,
             PathProgramme& programme, std::vector<Signs>& signs, int& surplus, Budget& budget) {
  // A costly programme is worth a sort, and is not run on once it has stopped paying.
  const bool costly = programme.work() > 1000;
  const int patience = costly ? 4 * kLanes : std::numeric_limits<int>::max();
  if (costly) {
    std::sort(doubts.begin(), doubts.end(), [](const Doubt& a, const Doubt& b) {
      return std::tuple(a.outlook, a.tangent.margin, a.index, a.sign) <
             std::tuple(b.outlook, b.tangent.margin, b.index, b.sign);
    });
  }
  int failures_in_a_row = 0;
  for (std::size_t first = 0;
       first < doubts.size() && surplus > 0 && failures_in_a_row < patience && !budget.over();
       first += kLanes) {
    const std::span<Doubt> group(&doubts[first],
                                 std::min<std::size_t>(kLanes, doubts.size() - first));
    std::array<SlotForm, kLanes> forms;
    std::array<double, kLanes> margins{};
    for (std::size_t lane = 0; lane < group.size(); ++lane) {
      const double multiplier = share * std::max(0.0, group[lane].steepest);
      forms[lane] = group[lane].tangent.form;
      forms[lane].assigned.constant -= multiplier;
      forms[lane].unassigned.constant -= multiplier;
      margins[lane] = group[lane].tangent.margin + shifts.gain(group[lane].shift_rate) +
                      (share > 0 ? multiplier * room.net_rise : 0);
    }
    const PathProgramme::Lanes hurdles{-margins[0], -margins[1], -margins[2], -margins[3]};
    const PathProgramme::Lanes gains =
        programme.largest_gains({forms.data(), group.size()}, hurdles);
    budget.spend(programme.last_work());
    for (std::size_t lane = 0; lane < group.size(); ++lane) {
      Doubt& doubt = group[lane];
      doubt.outlook = margins[lane] + gains[lane];
      ++failures_in_a_row;
      if (doubt.outlook < 0) {
        failures_in_a_row = 0;
        signs[doubt.index] &= ~doubt.sign;
        surplus -= signs[doubt.index] == 0 ? 1 : 0;
      }
    }
  }
  std::erase_if(doubts, [&](const Doubt& doubt) { return (signs[doubt.index] & doubt.sign) == 0; });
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
  const std::vector<Sums> assigned = assigned_sums(counter.draws().slots, values, live.draws);
  const DrawCounter::View view(counter, anchor, total);
  const double anchor_threshold = problem.threshold(anchor);
  const Room room = room_around(problem, region, anchor, total);
  PathProgramme programme(problem, counter.draws().slots, region.box, anchor,
                          toll.value_or(Toll{}));
  budget.spend(DrawCounter::work(region.box.kept(), live.draws.size()) + 25.0 * live.size());

  Screening result{{}, &anchor};
  std::vector<Signs> signs = live.signs;
  std::vector<Doubt> doubts;
  int surplus = live.size() - enough;
  for (int i = 0; i < live.size(); ++i) {
    const DrawnArms arms = view.arms(live.draws[i], assigned[i]);
    result.set_count += view.reaches(live.draws[i], arms, anchor_threshold) ? 1 : 0;
    const double balance_term = view.balance_term(arms);
    const double need = region.threshold - balance_term;
    const double squared = square(arms.difference);
    const bool reaches_here = need <= 0 || squared > need * arms.variance;
    if (reaches_here && squared < (region.far_threshold - balance_term) * arms.variance) {
      ++result.between_thresholds;
    }
    if (reaches_here) continue;
    if (arms.has_empty_arm()) {
      signs[i] = 0;
    } else if (const auto tangents =
                   DrawTangents::make(live.draws[i], arms, need, room.rise + room.fall)) {
      for (const Signs sign : {kPositive, kNegative}) {
        if ((signs[i] & sign) == 0) continue;
        const double side = sign == kPositive ? 1 : -1;
        Tangent tangent = tangents->tangent(side);
        const double shift_rate = problem.shifts.is_range() ? tangents->shift_rate(side) : 0;
        // Both slopes are negative, so a coefficient is largest at the least value.
        const SlotForm& form = tangent.form;
        const double steepest = std::max(form.assigned.at(programme.least_free_value()),
                                         form.unassigned.at(programme.least_free_value()));
        const double flattest = std::min(form.assigned.at(programme.largest_free_value()),
                                         form.unassigned.at(programme.largest_free_value()));
        const double gain =
            std::max(0.0, steepest) * room.rise - std::min(0.0, flattest) * room.fall;
        if (tangent.margin + problem.shifts.gain(shift_rate) + gain < 0) {
          signs[i] &= ~sign;
          continue;
        }
        Doubt doubt{i, sign, tangent, steepest, kInfinity, shift_rate};
        if (toll) charge(*toll, *tangents, arms, need, room, programme, problem.shifts, doubt);
        if (doubt.tangent.margin + problem.shifts.gain(doubt.shift_rate) < 0) {
          doubts.push_back(doubt);
        }
      }
    }
    surplus -= signs[i] == 0 ? 1 : 0;
  }

  const bool capped = room.net_rise < kInfinity && !toll;
  for (const double share : capped ? std::vector{0.0, 0.1, 0.3} : std::vector{0.0}) {
    resolve(doubts, share, room, problem.shifts, programme, signs, surplus, budget);
  }
  for (int i = 0; i < live.size(); ++i) result.live.add(live.draws[i], signs[i]);
  return result;
}

}  // namespace arate::paper
