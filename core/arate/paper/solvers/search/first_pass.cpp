#include "arate/paper/solvers/search/first_pass.h"

#include <array>

#include "arate/paper/solvers/search/size_sweep.h"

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
constexpr int kMostChordNodesInSurvey = 3;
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

class FirstPass {
 public:
  explicit FirstPass(Frontier& frontier)
      : frontier_(frontier), problem_(frontier.problem), ledger_(frontier.ledger) {}

  void run() {
    const std::vector<int> sizes = try_lowest_sets();
    if (sizes.empty() || frontier_.goal.witnesses_only) return;
    const LiveDraws all = LiveDraws::all(frontier_.draws.count);
    SizeSweep sweep(frontier_.counter, frontier_.budget, sizes.front());
    for (const int kept : sizes) {
      if (frontier_.budget.interrupted()) return;
      sweep.grow_to(kept);
      frontier_.report(static_cast<double>(kept - problem_.fewest_kept) / problem_.size_count(), 1);
      std::vector<Node> left;
      slice(sweep, Shell(problem_, frontier_.all_sizes, kept), {}, all, 1, left);
      for (Node& node : left) refine(sweep, std::move(node));
    }
  }

 private:
  // The best of these witnesses is usually the worst case, and every bound is the cheaper for
  // knowing it. Returns the sizes that need a bound.
  std::vector<int> try_lowest_sets() {
    const Goal& goal = frontier_.goal;
    std::optional<LowestSets> lowest;
    std::vector<int> sizes;
    for (int kept = problem_.fewest_kept; kept <= problem_.candidates.size(); ++kept) {
      if (!goal.settled_sizes.empty() && goal.settled_sizes[kept - problem_.fewest_kept]) {
        ledger_.proved(kept, goal.level);
        continue;
      }
      if (!lowest) lowest.emplace(frontier_.counter, kept, frontier_.budget);
      lowest->grow_to(kept);
      const double p_value = lowest->p_value(frontier_.budget);
      ledger_.found(lowest->set(), p_value);
      frontier_.report(0, 1);
      if (ledger_.decided_early() || frontier_.budget.interrupted()) return {};
      if (kept == problem_.candidates.size()) {
        ledger_.proved(kept, p_value);
      } else if (p_value <= ledger_.enough()) {
        sizes.push_back(kept);
      }
    }
    return sizes;
  }

  // Closes what the sweep's bound can of a range of sums, and appends the rest to `left`. Pieces
  // that touch are joined again, since one pass of a sharper bound serves them all.
  // `place` numbers the ranges of a size: 1 is the whole, and the halves of p are 2p and 2p + 1.
  void slice(SizeSweep& sweep, const Shell& shell, SumRange sums, const LiveDraws& inherited,
             std::size_t place, std::vector<Node>& left) {
    const std::optional<double> split =
        split_sums(shell, sums, {kThinnestSlice, kThinnestSliceByDistance, frontier_.least_gap});
    const auto slice_halves = [&](const LiveDraws& live) {
      const std::size_t first = std::min(2 * place, kRememberedSlices);
      slice(sweep, shell, {sums.from, *split}, live, first, left);
      slice(sweep, shell, {*split, sums.to}, live, first + 1, left);
    };
    const bool remembered = place < kRememberedSlices;
    if (split && remembered && too_wide_[place] && sweep.kept() % kSizesBetweenRetries != 0) {
      return slice_halves(inherited);
    }

    const std::optional<LiveDraws> live =
        sweep.screen(inherited, sums, problem_.bound_threshold(shell.least_statistic(sums)));
    if (!live || frontier_.full()) {
      return frontier_.close(sweep.kept(), live ? live->size() : inherited.size());
    }
    const bool closes = live->size() <= frontier_.enough();
    if (remembered) too_wide_[place] = !closes && live->size() > kUnhelpfulShare * inherited.size();
    if (closes) return frontier_.close(sweep.kept(), live->size());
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
  void refine(SizeSweep& sweep, Node root) {
    const int most_nodes = frontier_.goal.survey ? kMostChordNodesInSurvey : kMostChordNodes;
    NodeQueue nodes;
    nodes.push(std::move(root));
    for (int visited = 0; !nodes.empty() && visited < most_nodes && !ledger_.out_of_budget();
         ++visited) {
      Node node = nodes.pop();
      const std::optional<SetBox> box = frontier_.open_box(node);
      if (!box) continue;
      const NodeShape shape(problem_, *box, node.sums);
      const bool dear = shape.cells() >= kFewestChordCells;
      if (dear && visited == 0 &&
          !frontier_.narrow(node, sweep.recall(node.live->unpack(), shape.region())))
        continue;
      const int before = node.bound;
      if ((dear || (visited == 0 && shape.cells() >= kFewestChordCellsAtRoot)) &&
          !frontier_.narrow(node, sweep.screen(node.live->unpack(), shape.region()))) {
        continue;
      }
      const std::optional<double> sum =
          shape.threshold_range() > kWideForChords ? frontier_.sum_to_split(shape) : std::nullopt;
      const Cut cut = box->halving_cut();
      const bool in_head = cut.count >= node.kept - DriftBounds::kHead &&
                           problem_.candidates.below[cut.boundary] >= node.kept;
      if (dear && node.bound <= kUnhelpfulChordShare * before &&
          (sum || (in_head && shape.leverage() > kLeastChordLeverage))) {
        for (Node& child : sum ? node.split_at(*sum) : node.split_by(cut)) {
          nodes.push(std::move(child));
        }
      } else {
        frontier_.open.push(std::move(node));
      }
    }
    while (!nodes.empty()) frontier_.open.push(nodes.pop());
  }

  Frontier& frontier_;
  const Problem& problem_;
  Ledger& ledger_;
  std::array<bool, kRememberedSlices> too_wide_{};
};

}  // namespace

void run_first_pass(Frontier& frontier) {
  FirstPass(frontier).run();
}

}  // namespace arate::paper
