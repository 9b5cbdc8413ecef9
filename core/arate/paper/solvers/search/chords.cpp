#include <array>
#include <vector>

#include "arate/paper/solvers/search/penalty.h"
#include "arate/paper/solvers/search/screens.h"
#include "arate/paper/solvers/search/variance_floor.h"

namespace arate::paper {
namespace {

// Each draw is tried with the whole penalty, which suits regions near the lowest set, and then with
// this share of it.
constexpr double kLightPenalty = 0.25;
// Beyond this many standard errors, single precision would leave nothing of the bound.
constexpr double kLargestReach = 1e4;

/// How the reporter sets of a region can differ from the lowest set of their size: for blocks of
/// neighbouring gaps between candidates, how many slots cross each gap.
struct Crossings {
  struct GapBlock {
    /// The gaps' total length, and their lowest and highest midpoints.
    double length = 0;
    double low = 0;
    double high = 0;
    /// The shortest and the longest run of slots that crosses one of them.
    int shortest = 0;
    int longest = 0;
    /// For a block below the top slot, its stretch and the most that it can add to the sum.
    int stretch = 0;
    double rise = 0;

    /// Adds a gap that lies below those so far.
    void add(const GapBlock& gap) {
      if (length == 0) {
        *this = gap;
        return;
      }
      length += gap.length;
      low = gap.low;
      shortest = std::min(shortest, gap.shortest);
      longest = std::max(longest, gap.longest);
      rise += gap.rise;
    }
  };

  /// What one of the head's slots crosses in every reporter set of the region: the gaps' total
  /// length, and the sum of their lengths times their midpoints.
  struct Forced {
    double length = 0;
    double moment = 0;
  };

  Crossings(const Problem& problem, const ExcessBounds& excess, const ReporterSet& lowest,
            const Region& region)
      : kept(lowest.back()), head(std::min(kept, ExcessBounds::kHead)) {
    const SortedOutcomes& candidates = problem.candidates;
    int first_longest = 0;
    int longest = 0;
    double bottom = 0;
    double top_rise = 0;
    for (int boundary = candidates.level_count() - 1; boundary > 0; --boundary) {
      const double middle = candidates.middle(boundary);
      GapBlock gap{candidates.gap(boundary), middle, middle,
                   lowest[boundary] - region.box.lowest()[boundary],
                   lowest[boundary] - region.box.highest()[boundary]};
      if (gap.longest == 0) continue;
      if (span == 0) top = candidates.levels[boundary];
      bottom = candidates.levels[boundary - 1];
      longest = std::max(longest, gap.longest);
      span += gap.length * gap.longest;
      if (lowest[boundary] < kept) {
        gap.stretch = excess.stretch_of(candidates.below[boundary]);
        gap.rise = gap.length * gap.longest;
        if (below.empty() || below.back().stretch != gap.stretch) below.emplace_back();
        below.back().add(gap);
        continue;
      }
      top_rise += gap.length;
      for (int slot = 0; slot < std::min(gap.shortest, head); ++slot) {
        forced[slot].length += gap.length;
        forced[slot].moment += gap.length * middle;
      }
      // Long runs are seldom the best, so their limits matter less.
      const double growth = first_longest > head ? 3 : 1.5;
      if (above.empty() || gap.longest > growth * first_longest ||
          std::min(gap.shortest, head) != std::min(above.back().shortest, head)) {
        above.emplace_back();
        first_longest = gap.longest;
      }
      above.back().add(gap);
    }
    const double rounding = 2 * summation_error(candidates.size());
    const Sums total = sums_of({candidates.values.data(), static_cast<std::size_t>(kept)});
    span *= 1 + rounding;
    rise =
        std::clamp(region.sums.to - total.sum + rounding * (std::sqrt(kept * total.squares) + span),
                   0.0, span);
    tail = LowTail(problem, kept, rise);
    tail.bottom = bottom;
    tail.longest = longest;
    tail.top_rise = top_rise * (1 + rounding);
    for (GapBlock& block : below) block.rise = std::min(block.rise * (1 + rounding), rise);
  }

  std::size_t blocks() const { return above.size() + below.size(); }

  int kept = 0;
  /// The number of slots in the head, and what each must cross, from the top slot down.
  int head = 0;
  std::array<Forced, ExcessBounds::kHead> forced{};
  /// The gaps above the lowest set's top slot, in descending order; their runs end at that slot.
  std::vector<GapBlock> above;
  /// The gaps below it that can be crossed, by stretch.
  std::vector<GapBlock> below;
  /// The most that a reporter set of the region adds to the sum, and the same without its range of
  /// sums.
  double rise = 0;
  double span = 0;
  /// The highest value that a slot reaches; the tail has the lowest that one leaves.
  double top = 0;
  LowTail tail;
};

/// An upper bound on the sum over a run of slots, when each slot of the favoured arm adds one
/// amount and each of the other arm another, for four pairs of amounts at once. It takes the run's
/// excursions at the stored drifts; the excursion is convex in the drift, so it lies below the
/// chords between them. Gap-weighted sums of excursions bound gap-weighted sums of runs alike.
class RunBound {
 public:
  /// What all draws share. `share` is the favoured arm's.
  struct Drifts {
    Drifts(const ExcessBounds::PerDrift& drifts, double favoured_share) : share(favoured_share) {
      for (int i = 0; i < ExcessBounds::kDrifts; ++i) {
        // From a drift of 1 - share on, no step rises and the excursion is 0.
        const double next = i + 1 < ExcessBounds::kDrifts ? drifts[i + 1] : 1 - favoured_share;
        at[i] = static_cast<float>(drifts[i]);
        per_step[i] = next > drifts[i] ? static_cast<float>(1 / (next - drifts[i])) : 0;
      }
    }

    float share;
    Floats at{};
    Floats per_step{};
  };

  RunBound(const Drifts& drifts, Floats excursions)
      : drifts_(drifts),
        first_(excursions[0]),
        slopes_((excursions - Floats{excursions[1], excursions[2], excursions[3], 0}) *
                drifts.per_step),
        heights_(larger(Floats{}, smaller(excursions, excursions * drifts.per_step)) +
                 slopes_ * drifts.at) {}

  /// No chord's height and slope together exceed this.
  float magnitude() const {
    const Floats sizes = size_of(heights_) + size_of(slopes_);
    return std::max({first_, sizes[0], sizes[1], sizes[2], sizes[3]});
  }

  /// For runs of at most `longest` slots.
  Floats operator()(Floats favoured, Floats other, float longest) const {
    const Floats zero{};
    const Floats lead = larger(favoured - other, zero);
    const Floats mean = other + drifts_.share * lead;
    Floats bound = larger(zero, lead * (first_ + drifts_.at[0] * longest) + mean * longest);
    for (int i = 0; i < ExcessBounds::kDrifts; ++i) {
      bound = larger(bound, lead * heights_[i] + mean * slopes_[i]);
    }
    return smaller(bound, larger(zero, other + lead) * longest);
  }

 private:
  const Drifts& drifts_;
  float first_;
  Floats slopes_;
  // A chord between equal drifts has neither slope nor height.
  Floats heights_;
};

/// Judges a draw over a region in constant time, from its sums for the lowest set of the size.
///
/// Lifting a huge candidate into a slot can add much to a draw's difference, but it adds as much to
/// its standard error, which a tangent does not see. So this bound puts chords under the square
/// root of the variance, one for each of four pieces of its range. What is left is a sum over the
/// gaps, and each gap takes the run of slots that suits the draw best.
class ChordScreen {
 public:
  /// `lowest` is the lowest set of the region's size, to which `excess` has grown.
  ChordScreen(const Problem& problem, const BitMatrix& slots, const ExcessBounds& excess,
              const ReporterSet& lowest, const Region& region)
      : problem_(problem),
        slots_(slots),
        excess_(excess),
        drifts_{{{excess.drifts(), excess.share()}, {excess.drifts(), 1 - excess.share()}}},
        crossings_(problem, excess, lowest, region),
        penalty_(Penalty::make(problem, region, lowest)) {
    // Without a penalty, the excess of the sum over its cap serves as one: it is never above 0.
    const double per_unit = 1 / (crossings_.kept * std::sqrt(region.largest_variance));
    if (per_unit < kInfinity) cap_ = {kInfinity, -per_unit * crossings_.rise, per_unit, 0, 0};
  }

  /// Those of `signs` with which the draw might count for a reporter set of the region. `arms` are
  /// for the lowest set and neither is empty; `need` is positive.
  Signs possible_signs(int draw, const DrawnArms& arms, double need, Signs signs) const {
    const auto rise_of = [&](int arm) {
      return excess_.largest_share(draw, arm, crossings_.rise, crossings_.tail.top_rise);
    };
    Pieces pieces{{{arms.first_weight, arms.second_weight},
                   {arms.first.sum, arms.second.sum},
                   {rise_of(0), rise_of(1)},
                   arms.sum_error},
                  0,
                  arms.variance - arms.variance_error,
                  0,
                  std::sqrt(std::min(need, kLargestNeed)),
                  problem_.shifts.is_range() ? arms.shift_response() : ShiftResponse{}};
    double least = pieces.variance - pieces.growth.largest_fall(crossings_.tail, excess_, draw) -
                   problem_.shifts.gain(-2 * pieces.response.covariance);
    for (int slot = 0; slot < crossings_.head; ++slot) {
      const bool assigned = slots_.assigned(draw, crossings_.kept - 1 - slot);
      pieces.head_bits |= (assigned ? 1U : 0U) << slot;
      const int arm = assigned ? 0 : 1;
      const Crossings::Forced& forced = crossings_.forced[slot];
      const double growth = forced.moment - forced.length * pieces.growth.pivot[arm];
      least += std::max(0.0, pieces.growth.rate[arm] * growth);
    }
    if (!(least > 0)) return signs;
    pieces.floor = std::sqrt(least) * (1 - kBoundSlack);
    // No difference exceeds the reach, so no set counts whose standard error is above reach / c.
    const double reach = (std::abs(arms.difference) + arms.difference_error +
                          problem_.shifts.gain(std::abs(pieces.response.slope)) +
                          std::max(pieces.growth.rises[0] * arms.first_weight,
                                   pieces.growth.rises[1] * arms.second_weight)) *
                         (1 + kBoundSlack);
    const double range = reach / (pieces.c * pieces.floor);
    if (range < 1) return 0;
    if (!(range < kLargestReach)) return signs;
    const auto last = static_cast<float>(range * (1 + 0x1p-20));
    const float third = std::sqrt(last);
    const float second = std::sqrt(third);
    const float first = std::sqrt(second);
    pieces.starts = Floats{1, first, second, third};
    pieces.ends = Floats{first, second, third, last};
    const bool penalised = penalty_ && reach < Penalty::kLargestT * pieces.floor;
    for (const Signs sign : {kPositive, kNegative}) {
      if ((signs & sign) == 0) continue;
      const double side = sign == kPositive ? 1 : -1;
      const bool gone = penalised
                            ? dismisses(draw, arms, pieces, side, *penalty_, 1) ||
                                  dismisses(draw, arms, pieces, side, *penalty_, kLightPenalty)
                            : dismisses(draw, arms, pieces, side, cap_, kLightPenalty);
      if (gone) signs &= ~sign;
    }
    return signs;
  }

  /// The work of one call.
  double work() const { return 100 + 25.0 * crossings_.blocks(); }

 private:
  // What both signs of a draw share.
  struct Pieces {
    VarianceGrowth<double> growth;
    // Bit i is set when the draw assigns the i-th slot from the top.
    unsigned head_bits;
    // The least variance at the lowest set, the floor under the standard error, and the |t| needed.
    double variance, floor, c;
    ShiftResponse response;
    // Where the pieces of the standard error's range start and end, as multiples of the floor.
    Floats starts{}, ends{};
  };

  bool dismisses(int draw, const DrawnArms& arms, const Pieces& pieces, double sign,
                 const Penalty& penalty, double share) const {
    // All in units of the floor. On a piece from a to b, the standard error is at least
    // (variance + a * b) / (a + b).
    const Floats chord_slope = broadcast(pieces.c) / (pieces.starts + pieces.ends);
    const Floats chord_start = chord_slope * pieces.starts * pieces.ends;
    const Floats weight = broadcast(share * penalty.pass_through(pieces.c)) * pieces.starts;
    const double unit = 1 / pieces.floor;

    // What a slot adds to the margin for each unit that it rises, at a distance x above the bottom,
    // is constant + slope * x. Distances are in units of the span of values.
    const double width = crossings_.top - crossings_.tail.bottom;
    std::array<Floats, 2> constant, slope;
    double steepest = 0;
    for (int arm = 0; arm < 2; ++arm) {
      const double direct =
          (arm == 0 ? sign * arms.first_weight : -sign * arms.second_weight) * unit * width;
      const double rate = pieces.growth.rate[arm] * square(unit) * width;
      const double at_bottom = rate * (crossings_.tail.bottom - pieces.growth.pivot[arm]);
      const double penalty_at_bottom = penalty.per_unit(crossings_.tail.bottom) * width;
      const double penalty_slope = penalty.slope * square(width);
      constant[arm] = broadcast(direct) - chord_slope * broadcast(at_bottom) -
                      weight * broadcast(penalty_at_bottom);
      slope[arm] = -chord_slope * broadcast(rate * width) - weight * broadcast(penalty_slope);
      steepest = std::max(
          steepest, std::abs(direct) + pieces.c * (std::abs(at_bottom) + rate * width) +
                        pieces.starts[3] * (std::abs(penalty_at_bottom) + std::abs(penalty_slope)));
    }
    const double per_width = 1 / width;
    const auto coefficients = [&](const Crossings::GapBlock& block) {
      const Floats low = broadcast((block.low - crossings_.tail.bottom) * per_width);
      const Floats high = broadcast((block.high - crossings_.tail.bottom) * per_width);
      return std::array{constant[0] + larger(slope[0] * low, slope[0] * high),
                        constant[1] + larger(slope[1] * low, slope[1] * high)};
    };

    const int favoured = sign > 0 ? 0 : 1;
    const RunBound below_head(drifts_[favoured], excess_.below_head(draw, favoured));
    float runs = below_head.magnitude();
    Floats gain{};
    for (const Crossings::GapBlock& block : crossings_.below) {
      const std::array<Floats, 2> adds = coefficients(block);
      const RunBound stretch(drifts_[favoured], excess_.weighted(draw, favoured, block.stretch) *
                                                    broadcast(per_width));
      gain += stretch(adds[favoured], adds[1 - favoured], block.rise * per_width);
      runs += stretch.magnitude();
    }
    for (const Crossings::GapBlock& block : crossings_.above) {
      const std::array<Floats, 2> adds = coefficients(block);
      const int forced = std::min(block.shortest, crossings_.head);
      const int scanned = std::min(block.longest, crossings_.head);
      Floats run{};
      int slot = 0;
      for (; slot < forced; ++slot) run += adds[~pieces.head_bits >> slot & 1];
      Floats best = run;
      for (; slot < scanned; ++slot)
        best = larger(best, run += adds[~pieces.head_bits >> slot & 1]);
      if (block.longest > scanned) {
        best = larger(
            best, run + below_head(adds[favoured], adds[1 - favoured], block.longest - scanned));
      }
      gain += best * broadcast(block.length * per_width);
    }

    const double difference = (sign * arms.difference + arms.difference_error) * unit;
    const double variance = pieces.variance * square(unit);
    Floats margin = broadcast(difference) - chord_slope * broadcast(variance) - chord_start -
                    weight * broadcast(penalty.at_base) + gain;
    double magnitude = std::abs(difference) + pieces.c * (variance + pieces.starts[3]) +
                       pieces.starts[3] * std::abs(penalty.at_base) +
                       steepest * (crossings_.span * per_width * 3 + runs);
    if (problem_.shifts.is_range()) {
      const double room = problem_.shifts.room;
      const double direct = sign * pieces.response.slope * unit * room;
      const double spread = 2 * pieces.response.covariance * square(unit) * room;
      margin += larger(Floats{}, broadcast(direct) - chord_slope * broadcast(spread) -
                                     weight * broadcast(penalty.per_shift * room));
      magnitude += std::abs(direct) + pieces.c * std::abs(spread) +
                   pieces.starts[3] * std::abs(penalty.per_shift * room);
    }
    const double largest = std::max({margin[0], margin[1], margin[2], margin[3]});
    return steepest + magnitude < 1e20 &&
           largest + float_summation_error(crossings_.blocks() + 32) * magnitude < 0;
  }

  const Problem& problem_;
  const BitMatrix& slots_;
  const ExcessBounds& excess_;
  std::array<RunBound::Drifts, 2> drifts_;
  Crossings crossings_;
  // Both measured from the lowest set.
  std::optional<Penalty> penalty_;
  Penalty cap_;
};

}  // namespace

LiveDraws screen_by_chords(const DrawCounter& counter, const Sweep& sweep, const Region& region,
                           const LiveDraws& live, Budget& budget) {
  const LowestSets& lowest = sweep.lowest();
  const ChordScreen chords(counter.problem(), counter.draws().slots, sweep.excess_bounds(),
                           lowest.set(), region);
  budget.spend(chords.work() * live.size());
  const DrawCounter::View view = lowest.view();
  return live.filtered([&](int draw, Signs signs) -> Signs {
    const DrawnArms arms = view.arms(draw, lowest.assigned()[draw]);
    const double need = region.threshold - view.balance_term(arms);
    if (need <= 0) return signs;
    return arms.has_empty_arm() ? 0 : chords.possible_signs(draw, arms, need, signs);
  });
}

}  // namespace arate::paper
