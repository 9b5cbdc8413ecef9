// Branch and bound: the order in which the bounds are tried, and how nodes are split.

#include <array>
#include <cmath>

#include "arate/paper/solvers/search/gain_memo.h"
#include "arate/paper/solvers/search/screens.h"

namespace arate::paper {
namespace {

// The sweep's bound gains little from slices thinner than this many standard errors, or than this
// share of their distance from the weakest sum.
constexpr double kThinnestSlice = 0.25;
constexpr double kThinnestSliceByDistance = 0.5;
// A slice is too wide to help when it keeps more than this share of its draws. Neighbouring sizes
// are alike, so the first few such slices are then tried only at every so many sizes.
constexpr double kUnhelpfulShare = 0.6;
constexpr std::size_t kRememberedSlices = 32;
constexpr int kSizesBetweenRetries = 8;

// The most nodes that the chords visit for one slice.
constexpr int kMostChordNodes = 60;
constexpr int kMostCheapChordNodes = 3;
// With fewer cells the path programme is cheap enough to do without the chords; the second limit is
// for a slice's first node.
constexpr double kFewestChordCells = 3000;
constexpr double kFewestChordCellsAtRoot = 750;
// The chords gain from a cut of a slot that moves a draw by this many standard errors, and from a
// split of sums over which the threshold rises by this much.
constexpr double kLeastChordLeverage = 0.8;
constexpr double kWideForChords = 1;
// They branch no further from a node that keeps more than this share of its draws.
constexpr double kUnhelpfulChordShare = 0.9;

// Splitting the sums beats a cut when the threshold rises by this much over them, in units of t; or
// when the draws between its two ends are this many times those that must go.
constexpr double kWideForTangents = 0.3;
constexpr double kBetweenPerSurplus = 1.5;
// The share of the budget that may go to narrowing the bracket once the decision is settled.
constexpr double kShareWhenDecided = 0.3;

constexpr double kMostQueueBytes = 2e8;
constexpr double kBytesPerNode = 300;
constexpr double kDrawsPerByte = 4;
// The sweep's share of the progress bar.
constexpr double kSweepShare = 0.3;
// The work of building a node's box and region, in the units of Budget.
constexpr double kWorkPerBox = 2000;
constexpr double kBoxWorkPerCandidate = 70;
constexpr double kBoxWorkPerDraw = 1.0 / 16;
// A node's sums are not split below this many standard errors, or this share of their distance from
// the weakest sum.
constexpr double kThinnestNode = 0.01;

class Search {
 public:
  Search(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
      : problem_(problem),
        draws_(draws),
        goal_(goal),
        budget_(budget),
        bracket_(problem, goal, budget),
        counter_(problem, draws),
        all_sizes_(problem) {
    for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
      least_gap_ = std::min(least_gap_, problem.candidates.gap(boundary));
    }
  }

  Solution solve() {
    const bool only_cheap = goal_.scope == Scope::cheap_sizes;
    if (!only_cheap) try_likely_witnesses(counter_, all_sizes_, bracket_, budget_);
    if (!bracket_.decided_early() && !budget_.over()) sweep_sizes();
    while (!open_.empty() && open_.top().bound > enough() && !only_cheap && !must_stop()) {
      report(1, draws_.p_value(open_.top().bound));
      branch_by_tangents(open_.pop());
    }
    for (; !open_.empty(); open_.pop()) close(open_.top().kept, open_.top().bound);
    return bracket_.finish();
  }

 private:
  // Goes up through the sizes once. It closes what the bounds that take constant time a draw can
  // close, and leaves the rest as open nodes.
  void sweep_sizes() {
    const std::vector<int> sizes = try_lowest_sets();
    if (sizes.empty() || goal_.scope == Scope::witnesses) return;
    const LiveDraws all = LiveDraws::all(draws_.count);
    Sweep sweep(counter_, budget_, sizes.front());
    for (const int kept : sizes) {
      if (budget_.interrupted()) break;
      sweep.grow_to(kept);
      report(static_cast<double>(kept - problem_.fewest_kept) / problem_.size_count(), 1);
      std::vector<Node> left;
      sweep_slice(sweep, ObservedBounds(problem_, all_sizes_, kept), {}, all, 1, left);
      for (Node& node : left) branch_by_chords(sweep, std::move(node));
    }
    memo_.reset();
  }

  // The best of these witnesses is usually the worst case, and every bound is the cheaper for
  // knowing it. Returns the sizes that need a bound.
  std::vector<int> try_lowest_sets() {
    std::optional<LowestSets> lowest;
    std::vector<int> sizes;
    for (int kept = problem_.fewest_kept; kept <= problem_.candidates.size(); ++kept) {
      if (!goal_.settled_sizes.empty() && goal_.settled_sizes[kept - problem_.fewest_kept]) {
        bracket_.proved(kept, goal_.level);
        continue;
      }
      if (!lowest) lowest.emplace(counter_, kept, budget_);
      lowest->grow_to(kept);
      const double p_value = lowest->p_value(budget_);
      bracket_.found(lowest->set(), p_value);
      report(0, 1);
      if (bracket_.decided_early() || budget_.interrupted()) return {};
      if (kept == problem_.candidates.size()) {
        bracket_.proved(kept, p_value);
      } else if (p_value <= bracket_.enough()) {
        sizes.push_back(kept);
      }
    }
    return sizes;
  }

  // Closes what the sweep's bound can of a range of sums, and appends the rest to `left`. Slices
  // that touch are joined again, since one pass of a sharper bound serves them all.
  // `place` numbers the ranges of a size: 1 is the whole, and the halves of p are 2p and 2p + 1.
  void sweep_slice(Sweep& sweep, const ObservedBounds& observed, SumRange sums,
                   const LiveDraws& inherited, std::size_t place, std::vector<Node>& left) {
    const std::optional<double> split =
        split_sums(observed, sums, kThinnestSlice, kThinnestSliceByDistance);
    const auto slice_halves = [&](const LiveDraws& live) {
      const std::size_t first = std::min(2 * place, kRememberedSlices);
      sweep_slice(sweep, observed, {sums.from, *split}, live, first, left);
      sweep_slice(sweep, observed, {*split, sums.to}, live, first + 1, left);
    };
    const bool remembered = place < kRememberedSlices;
    if (split && remembered && too_wide_[place] && sweep.kept() % kSizesBetweenRetries != 0) {
      return slice_halves(inherited);
    }

    const std::optional<LiveDraws> live =
        sweep.screen(inherited, sums, problem_.bound_threshold(observed.least_statistic(sums)));
    if (!live || full()) return close(sweep.kept(), live ? live->size() : inherited.size());
    const bool closes = live->size() <= enough();
    if (remembered) too_wide_[place] = !closes && live->size() > kUnhelpfulShare * inherited.size();
    if (closes) return close(sweep.kept(), live->size());
    if (split) return slice_halves(*live);
    const auto packed = std::make_shared<PackedDraws>(*live);
    Node node{live->size(), sweep.kept(), sums, {}, packed};
    if (!left.empty() && left.back().sums.to == sums.from) {
      node.sums.from = left.back().sums.from;
      node.bound = std::max(node.bound, left.back().bound);
      packed->merge(*left.back().live);
      left.pop_back();
    }
    left.push_back(std::move(node));
  }

  // Branches with the chord bound, which needs the sweep to be at the node's size, for as long as
  // that is much cheaper than the path programme and sees what the branching changes.
  void branch_by_chords(const Sweep& sweep, Node root) {
    const int most_nodes =
        goal_.scope == Scope::cheap_sizes ? kMostCheapChordNodes : kMostChordNodes;
    NodeQueue nodes;
    nodes.push(std::move(root));
    for (int visited = 0; !nodes.empty() && visited < most_nodes && !bracket_.out_of_budget();
         ++visited) {
      Node node = nodes.pop();
      const std::optional<SetBox> box = open_box(node);
      if (!box) continue;
      const Region region(problem_, *box, node.sums);
      const bool dear = region.cells >= kFewestChordCells;
      if (dear && visited == 0 &&
          !narrow(node, screen_by_memo(sweep, region, node.live->unpack()))) {
        continue;
      }
      const int before = node.bound;
      if ((dear || (visited == 0 && region.cells >= kFewestChordCellsAtRoot)) &&
          !narrow(node, screen_by_chords(counter_, sweep, region, node.live->unpack(), budget_))) {
        continue;
      }
      const std::optional<double> sum =
          region.threshold_range() > kWideForChords ? sum_to_split(region) : std::nullopt;
      const Cut cut = box->halving_cut();
      const bool in_head = cut.count >= node.kept - ExcessBounds::kHead &&
                           problem_.candidates.below[cut.boundary] >= node.kept;
      if (dear && node.bound <= kUnhelpfulChordShare * before &&
          (sum || (in_head && region.leverage > kLeastChordLeverage))) {
        nodes.push_halves(std::move(node), sum, *box);
      } else {
        open_.push(std::move(node));
      }
    }
    while (!nodes.empty()) open_.push(nodes.pop());
  }

  // Screens by tangents, when their gains at an earlier size can be used again.
  LiveDraws screen_by_memo(const Sweep& sweep, const Region& region, const LiveDraws& live) {
    if (!memo_ || !memo_->covers(region)) memo_ = GainMemo::make(counter_, region, budget_);
    return memo_ ? memo_->screen(live, region, sweep.lowest(), budget_) : live;
  }

  // Screens a node, and splits it in two if it stays open.
  void branch_by_tangents(Node node) {
    const std::optional<SetBox> box = open_box(node);
    if (!box) return;
    const Region region(problem_, *box, node.sums);
    const Screening screening =
        screen_by_tangents(counter_, region, node.live->unpack(), enough(), budget_);
    offer_witness(*screening.set, screening.set_count);
    if (!narrow(node, screening.live)) return;

    const bool slicing_helps =
        screening.between_thresholds >= kBetweenPerSurplus * (node.bound - enough()) ||
        region.threshold_range() > kWideForTangents;
    open_.push_halves(std::move(node), slicing_helps ? sum_to_split(region) : std::nullopt, *box);
  }

  // The node's box if it holds several reporter sets; otherwise the node is closed here.
  std::optional<SetBox> open_box(const Node& node) {
    budget_.spend(kWorkPerBox + kBoxWorkPerCandidate * problem_.candidates.size() +
                  kBoxWorkPerDraw * draws_.count);
    SetBox box(problem_.candidates, node.kept);
    int count = 0;
    if (box.apply(node.cuts) && box.restrict(node.sums)) {
      if (!box.single()) return box;
      const LiveDraws live = node.live->unpack();
      count = counter_.count(box.lowest(), live.draws);
      budget_.spend(DrawCounter::work(node.kept, live.draws.size()));
      offer_witness(box.lowest(), count);
    }
    close(node.kept, count);
    return std::nullopt;
  }

  // Leaves the node only these draws. Returns false if that closes it.
  bool narrow(Node& node, const LiveDraws& live) {
    node.bound = std::min(node.bound, live.size());
    if (node.bound <= enough()) {
      close(node.kept, node.bound);
      return false;
    }
    node.live = std::make_shared<PackedDraws>(live);
    return true;
  }

  // Where to split a node's sums, unless they are too thin or one slot matters more than they.
  std::optional<double> sum_to_split(const Region& region) const {
    if (region.leverage > 1 || 2 * region.leverage > region.threshold_range()) return std::nullopt;
    return split_sums(region.observed, region.sums, kThinnestNode, kThinnestNode);
  }

  // Where to split a range of sums, so that its half near the weakest sum is thin: the further a
  // half lies from there, the higher its threshold and the wider it can be. A range is left whole
  // if it is narrower than so many standard errors, or than this share of that distance.
  std::optional<double> split_sums(const ObservedBounds& observed, SumRange sums, double in_errors,
                                   double in_distances) const {
    const double from = std::max(sums.from, observed.extent().from);
    const double to = std::min(sums.to, observed.extent().to);
    const double weakest = observed.weakest_sum();
    // Distances from the weakest sum, toward the range's far end.
    const double side = to - weakest >= weakest - from ? 1 : -1;
    const double far = side > 0 ? to - weakest : weakest - from;
    const double near = std::max(0.0, side > 0 ? from - weakest : weakest - to);
    if (to - from <= std::max({in_errors * observed.sum_per_standard_error(), in_distances * near,
                               least_gap_})) {
      return std::nullopt;
    }
    const double split = weakest + side * std::min(std::max(2 * near, far / 3), (near + far) / 2);
    return from < split && split < to ? std::optional(split) : std::nullopt;
  }

  // `count` of a node's live draws count for the set: all that do, if it is in the node.
  void offer_witness(const ReporterSet& set, int count) {
    bracket_.found_at_size(set.back(), draws_.p_value(count));
    if (draws_.p_value(count) <= bracket_.lower()) return;
    bracket_.found(set, counter_.p_value(set));
    budget_.spend(DrawCounter::work(set.back(), draws_.count));
  }

  void close(int kept, int bound) { bracket_.proved(kept, draws_.p_value(bound)); }
  // A node with at most this many draws needs no more work.
  int enough() const { return draws_.most_reaching(bracket_.enough()); }

  // Whether the open nodes have used up their memory, which ends the search as a spent budget does.
  bool full() const {
    return static_cast<double>(open_.size()) * (kBytesPerNode + draws_.count / kDrawsPerByte) >
           kMostQueueBytes;
  }

  bool must_stop() const {
    const bool decided =
        bracket_.lower() > goal_.level || draws_.p_value(open_.top().bound) <= goal_.level;
    return bracket_.out_of_budget() || full() || (decided && budget_.over(kShareWhenDecided));
  }

  // `swept` is the share of the sizes that the sweep has passed.
  void report(double swept, double open_bound) {
    bracket_.report(kSweepShare * swept + (1 - kSweepShare) * std::sqrt(budget_.share_spent()),
                    open_bound);
  }

  const Problem& problem_;
  const Draws& draws_;
  const Goal& goal_;
  Budget& budget_;
  RunningBracket bracket_;
  const DrawCounter counter_;
  const ExtremeSums all_sizes_;
  // The least step between candidates; a narrower range of sums is never split.
  double least_gap_ = kInfinity;
  NodeQueue open_;
  std::unique_ptr<GainMemo> memo_;
  std::array<bool, kRememberedSlices> too_wide_{};
};

}  // namespace

Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal,
                      Budget& budget) {
  return Search(problem, draws, goal, budget).solve();
}

}  // namespace arate::paper
