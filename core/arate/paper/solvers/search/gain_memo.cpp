#include "arate/paper/solvers/search/gain_memo.h"

#include <cmath>

#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {
namespace {

// A memo ends when the added slots can move a draw by this many standard errors, and is not made
// unless that takes this many sizes.
constexpr double kMostAddedLeverage = 0.07;
constexpr int kFewestSizes = 6;
// Each draw takes 140 bytes.
constexpr int kMostMemoDraws = 200'000;
// The room that it leaves for later sizes: in the rise, the coefficients and the penalty.
constexpr double kRiseRoom = 1.3;
constexpr double kConstantRoom = 0.02;
constexpr double kSlopeRoom = 0.1;
constexpr double kPenaltyRoom = 0.1;
constexpr int kMemoLongRun = 24;

// The most that a set of the region adds to the sum of the lowest set of its size.
double rise_of(const Problem& problem, const Region& region) {
  const std::span<const double> values = problem.candidates.values;
  const Sums low = sums_of(values.first(region.box.kept()));
  const Sums high = sums_of(values.last(region.box.kept()));
  return std::max(0.0, std::min(region.sums.to, high.sum) - low.sum) +
         kBoundSlack * std::sqrt(low.count * (low.squares + high.squares));
}

// The most that the slots from `first` up to `kept` can rise in all.
double added_rise(const Problem& problem, int first, int kept) {
  const std::vector<double>& values = problem.candidates.values;
  return (kept - first) * (values.back() - values[first]) * (1 + kBoundSlack);
}

bool within_reach(const Problem& problem, const Region& region, int first, int kept) {
  const double smaller_arm = std::min(first, problem.fixed.size());
  return added_rise(problem, first, kept) <
         kMostAddedLeverage * smaller_arm * std::sqrt(region.largest_variance);
}

}  // namespace

std::unique_ptr<GainMemo> GainMemo::make(const DrawCounter& counter, const Region& region,
                                         Budget& budget) {
  const Problem& problem = counter.problem();
  const int kept = region.box.kept();
  if (kept + kFewestSizes > problem.candidates.size() || counter.draws().count > kMostMemoDraws ||
      !within_reach(problem, region, kept, kept + kFewestSizes)) {
    return nullptr;
  }
  SetBox box(problem.candidates, kept);
  const std::optional<Penalty> penalty = Penalty::make(problem, region, box.lowest());
  const double rise = kRiseRoom * rise_of(problem, region);
  const Sums lowest = sums_of(problem.slot_values(box.lowest()));
  const double error = kBoundSlack * (std::sqrt(kept * lowest.squares) + rise);
  if (!penalty || !box.restrict({-kInfinity, lowest.sum + rise + error}) || box.single())
    return nullptr;
  budget.spend(DrawCounter::work(kept, counter.draws().count));
  return std::make_unique<GainMemo>(counter, std::move(box), rise, *penalty, budget);
}

GainMemo::GainMemo(const DrawCounter& counter, SetBox box, double rise, const Penalty& penalty,
                   Budget& budget)
    : counter_(counter),
      box_(std::move(box)),
      rise_(rise),
      penalty_(penalty),
      programme_(counter.problem(), counter.draws().slots, box_, box_.lowest(), penalty),
      low_(counter.problem().candidates.values.front()),
      high_(counter.problem().candidates.values.back()),
      floors_(counter.draws().count),
      entries_(2 * floors_.size()) {
  const std::vector<double> values = counter.problem().slot_values(box_.lowest());
  const std::vector<Sums> assigned = counter.assigned(values, counter.every_draw());
  const DrawCounter::View view(counter, box_.lowest(), sums_of(values));
  BoxFloor floor(counter, box_, rise, counter.every_draw(), budget);
  for (const int draw : counter.every_draw()) {
    const DrawnArms arms = view.arms(draw, assigned[draw]);
    if (arms.has_empty_arm()) continue;
    floors_[draw] = {floor.least_variance(draw, arms), arms.first.count, arms.second.count};
  }
}

bool GainMemo::covers(const Region& region) const {
  const Problem& problem = counter_.problem();
  return rise_of(problem, region) <= rise_ &&
         within_reach(problem, region, box_.kept(), region.box.kept());
}

// More units never lower an arm's squared deviations.
double GainMemo::floor_for(int draw, const DrawnArms& lowest) const {
  const auto [floor, first, second] = floors_[draw];
  const double shrink = std::min(first * lowest.first_weight, second * lowest.second_weight);
  return least_deviation(floor * square(shrink), lowest, counter_.problem().shifts);
}

// Whether no crossing adds more under the form and its penalty than it did for the entry. Both are
// linear in the values, so the ends of their range decide.
bool GainMemo::holds(const Entry& entry, const SlotForm& form, const Penalty& penalty) const {
  const auto at = [&](double value) {
    return form.assigned.at(value) <= entry.form.assigned.at(value) &&
           form.unassigned.at(value) <= entry.form.unassigned.at(value) &&
           form.penalty_weight * penalty.per_unit(value) >=
               entry.form.penalty_weight * penalty_.per_unit(value);
  };
  return entry.gain < kInfinity && at(low_) && at(high_);
}

SlotForm GainMemo::with_room(SlotForm form, const Penalty& penalty) const {
  for (SlotForm::Coefficient* arm : {&form.assigned, &form.unassigned}) {
    arm->constant += kConstantRoom * std::abs(arm->at(high_)) - kSlopeRoom * arm->slope * high_;
    arm->slope *= 1 + kSlopeRoom;
  }
  const auto ratio = [&](double value) {
    return penalty.per_unit(value) / penalty_.per_unit(value);
  };
  form.penalty_weight *= (1 - kPenaltyRoom) * std::max(0.0, std::min(ratio(low_), ratio(high_)));
  return form;
}

LiveDraws GainMemo::screen(const LiveDraws& live, const Region& region, const LowestSets& lowest,
                           Budget& budget) {
  const Problem& problem = counter_.problem();
  const std::optional<Penalty> penalty = Penalty::make(problem, region, lowest.set());
  if (!penalty) return live;
  const int kept = region.box.kept();
  const std::vector<double>& values = problem.candidates.values;
  const DrawCounter::View view = lowest.view();
  const double added = added_rise(problem, box_.kept(), kept);
  const double first_added = values[box_.kept()];

  struct Pending {
    int index;
    Signs sign;
    Entry* entry;
    double margin;
  };
  std::vector<Pending> pending;
  std::vector<SlotForm> forms;
  std::vector<Signs> signs = live.signs;
  const auto run_pending = [&] {
    const PathProgramme::Lanes gains = programme_.largest_gains(forms, {}, kMemoLongRun);
    budget.spend(programme_.last_work());
    for (std::size_t lane = 0; lane < pending.size(); ++lane) {
      pending[lane].entry->gain = gains[lane];
      if (pending[lane].margin + gains[lane] < 0) signs[pending[lane].index] &= ~pending[lane].sign;
    }
    pending.clear();
    forms.clear();
  };
  for (int i = 0; i < live.size() && !budget.over(); ++i) {
    const int draw = live.draws[i];
    const DrawnArms arms = view.arms(draw, lowest.assigned()[draw]);
    const double need = region.threshold - view.balance_term(arms);
    if (need <= 0 || arms.has_empty_arm()) continue;
    const std::optional<DrawTangents> tangents = DrawTangents::make(draw, arms, need, rise_);
    if (!tangents) continue;
    const double deviation = floor_for(draw, arms);
    for (const Signs sign : {kPositive, kNegative}) {
      if ((signs[i] & sign) == 0) continue;
      PenalisedTangent tangent(*tangents, sign == kPositive ? 1 : -1, problem.shifts);
      tangent.penalise(*penalty, arms, need, rise_, deviation);
      const SlotForm& form = tangent.form;
      const double steepest =
          std::max(form.assigned.at(first_added), form.unassigned.at(first_added)) -
          form.penalty_weight * penalty->per_unit(high_);
      const double margin = tangent.margin() + std::max(0.0, steepest) * added;
      if (margin >= 0) continue;
      Entry& entry = entries_[2 * draw + (sign == kPositive ? 0 : 1)];
      if (holds(entry, form, *penalty)) {
        if (margin + entry.gain < 0) signs[i] &= ~sign;
        continue;
      }
      const Entry fresh{with_room(form, *penalty), 0};
      if (!holds(fresh, form, *penalty)) continue;
      entry = fresh;
      forms.push_back(entry.form);
      pending.push_back({i, sign, &entry, margin});
      if (pending.size() == kLanes) run_pending();
    }
  }
  if (!pending.empty()) run_pending();
  budget.spend(60.0 * live.size());
  return live.with_signs(signs);
}

}  // namespace arate::paper
