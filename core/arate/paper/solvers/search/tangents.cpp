#include <array>
#include <span>
#include <tuple>

#include "arate/paper/solvers/search/path_programme.h"
#include "arate/paper/solvers/search/screens.h"
#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {
namespace {

// Longer runs seldom outweigh their penalty.
constexpr int kLongestEstimatedRun = 48;
// A block ends where its runs could be this many times longer.
constexpr double kBlockGrowth = 1.3;
// A programme with more work than this is worth a sort, and is not run on after this many failures
// in a row.
constexpr double kCostlyProgramme = 1000;
constexpr int kPatience = 40;
// The tangents are ranked by estimates if that is this many times quicker than the programme.
constexpr double kEstimateSaving = 4;
// The programme first merges runs of these lengths, while that makes it this many times quicker.
constexpr std::array kLongRuns{8, 32};
constexpr double kMergeSaving = 2;
// Without a penalty, the sum's upper end gets multipliers too: these shares of the steepest
// coefficient.
constexpr std::array kMultipliers{0.1, 0.3};

/// A quick estimate of what the path programme would find at a box's lowest set, from the gaps
/// above the lowest candidates alone. It is no bound, and only chooses the draws worth trying.
class GainEstimator {
 public:
  GainEstimator(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                const Penalty& penalty)
      : slots_(slots), kept_(box.kept()) {
    const SortedOutcomes& candidates = problem.candidates;
    int deepest = 0;
    for (int boundary = candidates.level_count() - 1;
         boundary > 0 && candidates.below[boundary] >= kept_; --boundary) {
      const int above = kept_ - box.lowest()[boundary];
      const int longest = std::min(box.width(boundary), kLongestEstimatedRun);
      if (longest == 0) continue;
      if (blocks_.empty() || above != blocks_.back().above || longest < blocks_.back().longest ||
          longest > kBlockGrowth * blocks_.back().longest) {
        blocks_.push_back({above, longest, 0, 0});
        deepest = std::max(deepest, above + longest);
        work_ += 3 + longest;
      }
      const double gap = candidates.gap(boundary);
      blocks_.back().length += gap;
      blocks_.back().penalty += gap * penalty.per_unit(candidates.levels[boundary] - gap / 2);
    }
    for (int level = candidates.level_count() - 1; level >= 0; --level) {
      const int filled = std::min(deepest, kept_ - box.lowest()[level]);
      values_.resize(filled, static_cast<float>(candidates.levels[level]));
      if (filled == deepest) break;
    }
    prefix_.resize(deepest + 1);
    work_ += 30 + 2.0 * deepest;
  }

  /// For up to four forms.
  std::array<double, kLanes> gains(std::span<const SlotForm> forms) {
    const FormLanes lanes(forms, {1, 1, 1, 1}, 1);
    Floats weights{};
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      weights[lane] = static_cast<float>(forms[lane].penalty_weight);
    }
    for (int depth = 0; depth < static_cast<int>(values_.size()); ++depth) {
      const int slot = kept_ - 1 - depth;
      prefix_[depth + 1] =
          prefix_[depth] + lanes.at(lanes.words(slots_, slot), slot, values_[depth]);
    }
    Floats total{};
    for (const GapBlock& block : blocks_) {
      const Floats* prefix = prefix_.data() + block.above;
      const Floats length = broadcast(block.length);
      const Floats penalty = weights * broadcast(block.penalty);
      Floats taken_off = length * prefix[0];
      Floats best{};
      for (int run = 1; run <= block.longest; ++run) {
        best = larger(best, length * prefix[run] - (taken_off += penalty));
      }
      total += best;
    }
    return {total[0], total[1], total[2], total[3]};
  }

  /// The work of one call.
  double work() const { return work_; }

 private:
  // Neighbouring gaps that the runs from one slot down can cross, up to about one length.
  struct GapBlock {
    // The slots above the run's top, and its greatest length.
    int above, longest;
    double length, penalty;
  };

  const BitMatrix& slots_;
  int kept_;
  std::vector<GapBlock> blocks_;
  // From the top slot down.
  std::vector<float> values_;
  std::vector<Floats> prefix_;
  double work_ = 0;
};

/// A draw and sign that fall short at the anchor, but that another set might bring to count.
struct PendingTangent {
  /// The draw's place among the live ones.
  int index;
  Signs sign;
  SlotForm form;
  double margin;
  /// The largest coefficient of a slot that can move.
  double steepest;
  /// The margin plus the last estimate of its gain; the lowest are tried first.
  double estimate = margin;
};

/// Runs the path programme on a node's pending tangents, and strikes out those that it dismisses.
class TangentQueue {
 public:
  /// `enough` draws may stay live for the node to close.
  TangentQueue(const LiveDraws& live, int enough, PathProgramme& programme, Budget& budget)
      : programme_(programme),
        budget_(budget),
        signs_(live.signs),
        surplus_(live.size() - enough) {}

  void add(const PendingTangent& tangent) { pending_.push_back(tangent); }
  /// Whether there is nothing to try, or no need.
  bool settled() const { return pending_.empty() || surplus_ <= 0; }
  const std::vector<Signs>& signs() const { return signs_; }
  bool has(int index, Signs sign) const { return (signs_[index] & sign) != 0; }

  /// The draw counts with neither of these signs.
  void dismiss(int index, Signs signs) {
    if (signs_[index] == 0) return;
    signs_[index] &= ~signs;
    surplus_ -= signs_[index] == 0 ? 1 : 0;
  }

  /// Gives up on the tangents whose estimate passes, and ranks the others by how near they come. It
  /// dismisses none.
  void rank(GainEstimator& estimator) {
    for (std::size_t first = 0; first < pending_.size(); first += kLanes) {
      const std::span<PendingTangent> group = group_at(first);
      std::array<SlotForm, kLanes> forms;
      for (std::size_t lane = 0; lane < group.size(); ++lane) forms[lane] = group[lane].form;
      const std::array<double, kLanes> gains = estimator.gains({forms.data(), group.size()});
      for (std::size_t lane = 0; lane < group.size(); ++lane) group[lane].estimate += gains[lane];
      budget_.spend(estimator.work());
    }
    std::erase_if(pending_, [](const PendingTangent& tangent) { return !(tangent.estimate < 0); });
  }

  /// `long_run` is as for PathProgramme::largest_gains. The sum's upper end lies `net_rise` above
  /// the anchor's sum, and its Lagrange multiplier is `share` of each tangent's steepest
  /// coefficient.
  void resolve(std::optional<int> long_run = {}, double share = 0, double net_rise = 0) {
    if (settled()) return;
    const bool costly = programme_.work() > kCostlyProgramme;
    if (costly) {
      std::sort(pending_.begin(), pending_.end(), [](const auto& a, const auto& b) {
        return std::tuple(a.estimate, a.index, a.sign) < std::tuple(b.estimate, b.index, b.sign);
      });
    }
    int failures_in_a_row = 0;
    for (std::size_t first = 0; first < pending_.size(); first += kLanes) {
      if (surplus_ <= 0 || (costly && failures_in_a_row >= kPatience) || budget_.over()) break;
      const std::span<PendingTangent> group = group_at(first);
      std::array<SlotForm, kLanes> forms;
      PathProgramme::Lanes targets{};
      for (std::size_t lane = 0; lane < group.size(); ++lane) {
        const double multiplier = share * std::max(0.0, group[lane].steepest);
        forms[lane] = group[lane].form;
        forms[lane].assigned.constant -= multiplier;
        forms[lane].unassigned.constant -= multiplier;
        targets[lane] = -group[lane].margin - multiplier * net_rise;
      }
      const PathProgramme::Lanes gains =
          programme_.largest_gains({forms.data(), group.size()}, targets, long_run);
      budget_.spend(programme_.last_work());
      for (std::size_t lane = 0; lane < group.size(); ++lane) {
        PendingTangent& tangent = group[lane];
        tangent.estimate = gains[lane] - targets[lane];
        failures_in_a_row = tangent.estimate < 0 ? 0 : failures_in_a_row + 1;
        if (tangent.estimate < 0) dismiss(tangent.index, tangent.sign);
      }
    }
    std::erase_if(pending_, [&](const auto& tangent) { return !has(tangent.index, tangent.sign); });
  }

 private:
  std::span<PendingTangent> group_at(std::size_t first) {
    return {&pending_[first], std::min<std::size_t>(kLanes, pending_.size() - first)};
  }

  PathProgramme& programme_;
  Budget& budget_;
  std::vector<Signs> signs_;
  // The draws that must still go.
  int surplus_;
  std::vector<PendingTangent> pending_;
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

}  // namespace

Screening screen_by_tangents(const DrawCounter& counter, const Region& region,
                             const LiveDraws& live, int enough, Budget& budget) {
  const Problem& problem = counter.problem();
  // A penalty leaves little to gain from raising a reporter set, so tangents then do best at the
  // lowest one.
  const std::optional<Penalty> penalty = Penalty::make(problem, region, region.box.lowest());
  const ReporterSet& anchor = penalty ? region.box.lowest() : region.anchor;
  const std::vector<double> values = problem.slot_values(anchor);
  const Sums total = sums_of(values);
  const std::vector<Sums> assigned = counter.assigned(values, live.draws);
  const DrawCounter::View view(counter, anchor, total);
  const double anchor_threshold = problem.threshold(anchor);
  const Room room = room_around(problem, region, anchor, total);
  PathProgramme programme(problem, counter.draws().slots, region.box, anchor,
                          penalty.value_or(Penalty{}));
  budget.spend(counter.work_for(values, live.draws.size()) + 25.0 * live.size());

  std::optional<BoxFloor> floor;
  if (penalty) floor.emplace(counter, region.box, room.rise, live.draws, budget);

  Screening result{{}, &anchor};
  TangentQueue queue(live, enough, programme, budget);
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
      queue.dismiss(i, kBothSigns);
      continue;
    }
    const auto tangents = DrawTangents::make(live.draws[i], arms, need, room.rise + room.fall);
    if (!tangents) continue;
    for (const Signs sign : {kPositive, kNegative}) {
      if (!queue.has(i, sign)) continue;
      PenalisedTangent tangent(*tangents, sign == kPositive ? 1 : -1, problem.shifts);
      // Both slopes are negative, so a coefficient is largest at the least value.
      const SlotForm& form = tangent.form;
      const double steepest = std::max(form.assigned.at(programme.least_free_value()),
                                       form.unassigned.at(programme.least_free_value()));
      const double flattest = std::min(form.assigned.at(programme.largest_free_value()),
                                       form.unassigned.at(programme.largest_free_value()));
      const double gain = std::max(0.0, steepest) * room.rise - std::min(0.0, flattest) * room.fall;
      if (tangent.margin() + gain < 0) {
        queue.dismiss(i, sign);
        continue;
      }
      if (penalty) {
        tangent.penalise(*penalty, arms, need, room.rise,
                         least_deviation(floor->least_variance(i, arms), arms, problem.shifts));
      }
      if (tangent.margin() < 0) queue.add({i, sign, form, tangent.margin(), steepest});
    }
  }

  // The cheaper forms of the programme go first.
  if (penalty && !queue.settled()) {
    GainEstimator estimator(problem, counter.draws().slots, region.box, *penalty);
    if (kEstimateSaving * estimator.work() < programme.work()) queue.rank(estimator);
    for (const int long_run : kLongRuns) {
      if (kMergeSaving * programme.work(long_run) > programme.work()) break;
      queue.resolve(long_run);
    }
  }
  queue.resolve();
  if (room.net_rise < kInfinity && !penalty) {
    for (const double share : kMultipliers) queue.resolve({}, share, room.net_rise);
  }
  result.live = live.with_signs(queue.signs());
  return result;
}

}  // namespace arate::paper
