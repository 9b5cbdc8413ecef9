#include "arate/paper/solvers/search/search.h"

#include "arate/paper/solvers/search/box_screen.h"
#include "arate/paper/solvers/search/node.h"
#include "arate/paper/solvers/search/size_sweep.h"
#include "arate/paper/solvers/search/sum_split.h"
#include "arate/paper/solvers/witnesses.h"

namespace arate {
namespace {

// The queue's memory. Past it the search stops as if its work were spent.
constexpr double kMostQueueBytes = 2e8;

class Search {
 public:
  Search(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
      : problem_(problem),
        draws_(draws),
        goal_(goal),
        budget_(budget),
        ledger_(problem, goal, budget),
        counter_(problem, draws),
        all_sizes_(problem) {
    for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
      least_gap_ = std::min(least_gap_, problem.candidates.gap(boundary));
    }
  }

  Solution solve() {
    if (!goal_.survey) try_likely_witnesses(counter_, all_sizes_, ledger_, budget_);
    if (!ledger_.decided_early() && !budget_.over()) sweep_sizes();
    while (!open_.empty() && open_.top().bound > enough() && !ledger_.out_of_budget() &&
           !queue_full() && !goal_.survey) {
      report(1, draws_.p_value(open_.top().bound));
      branch(open_.pop());
    }
    while (!open_.empty()) close(open_.pop());
    return ledger_.finish();
  }

 private:
  int enough() const { return draws_.most_reaching(ledger_.enough()); }
  void close(int kept, int bound) { ledger_.proved(kept, draws_.p_value(bound)); }
  void close(const Node& node) { close(node.kept, node.bound); }
  void report(double swept, double open_bound) {
    ledger_.report(0.3 * swept + 0.7 * std::sqrt(budget_.share_spent()), open_bound);
  }

  bool queue_full() const {
    return static_cast<double>(open_.size()) * (300 + draws_.count / 4.0) > kMostQueueBytes;
  }

  void sweep_sizes() {
    const LiveDraws all = LiveDraws::all(draws_.count);
    std::optional<SizeSweep> sweep;
    for (int size = 0; size < problem_.size_count(); ++size) {
      const int kept = problem_.fewest_kept + size;
      if (!goal_.settled_sizes.empty() && goal_.settled_sizes[size]) {
        ledger_.proved(kept, goal_.level);
        continue;
      }
      if (!sweep) sweep.emplace(counter_, budget_, kept);
      while (sweep->kept() < kept) sweep->grow();
      report(static_cast<double>(size) / problem_.size_count(), 1);
      const double lowest_p = sweep->lowest_p_value();
      ledger_.found(sweep->lowest_table(), lowest_p);
      if (ledger_.decided_early() || budget_.interrupted()) return;
      if (kept == problem_.candidates.size()) return ledger_.proved(kept, lowest_p);
      if (lowest_p > ledger_.enough()) continue;
      std::vector<Node> left;
      slice(*sweep, Shell(problem_, all_sizes_, kept), {}, all, 1, left);
      for (Node& node : left) refine(*sweep, std::move(node));
    }
  }

  // Closes what the sweep's bound can of a range of sums, and appends the rest to `left`. Pieces
  // that touch are joined again, since one pass of a sharper bound serves them all.
  // `place` numbers the ranges of a size: 1 is the whole, and the halves of p are 2p and 2p + 1.
  void slice(SizeSweep& sweep, const Shell& shell, SumRange sums, const LiveDraws& inherited,
             std::size_t place, std::vector<Node>& left) {
    // The sweep's bound gains little from thin slices.
    const std::optional<double> split = split_sums(shell, sums, {0.25, 0.5, least_gap_});
    const auto slice_halves = [&](const LiveDraws& live) {
      const std::size_t first = std::min(2 * place, too_wide_.size());
      slice(sweep, shell, {sums.from, *split}, live, first, left);
      slice(sweep, shell, {*split, sums.to}, live, first + 1, left);
    };
    // Neighbouring sizes are alike, so a range that was too wide to help is tried only now and
    // then.
    const bool remembered = place < too_wide_.size();
    if (split && remembered && too_wide_[place] && sweep.kept() % 8 != 0)
      return slice_halves(inherited);

    const std::optional<LiveDraws> live =
        sweep.screen(inherited, sums, problem_.bound_threshold(shell.least_statistic(sums)));
    if (!live || queue_full()) return close(sweep.kept(), live ? live->size() : inherited.size());
    const bool closes = live->size() <= enough();
    if (remembered) too_wide_[place] = !closes && live->size() > 0.6 * inherited.size();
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
  void refine(const SizeSweep& sweep, Node root) {
    const int most_nodes = goal_.survey ? 3 : 60;
    constexpr double kFewestCells = 3000;
    constexpr double kLeastLeverage = 0.8;
    constexpr double kWideInStandardErrors = 1;
    NodeQueue nodes;
    nodes.push(std::move(root));
    for (int visited = 0; !nodes.empty() && visited < most_nodes && !ledger_.out_of_budget();
         ++visited) {
      Node node = nodes.pop();
      const std::optional<TableBox> box = open_box(node);
      if (!box) continue;
      const NodeShape shape(problem_, *box, node.sums);
      const bool dear = shape.cells() >= kFewestCells;
      if ((dear || (visited == 0 && shape.cells() >= kFewestCells / 4)) &&
          !narrow(node, sweep.screen(node.live->unpack(), shape.region()))) {
        continue;
      }
      const std::optional<double> sum =
          shape.threshold_range() > kWideInStandardErrors ? sum_to_split(shape) : std::nullopt;
      const Cut cut = box->halving_cut();
      const bool in_head = cut.count >= node.kept - DriftBounds::kHead &&
                           problem_.candidates.below[cut.boundary] >= node.kept;
      if (dear && (sum || (in_head && shape.leverage() > kLeastLeverage))) {
        for (Node& child : sum ? node.split_at(*sum) : node.split_by(cut))
          nodes.push(std::move(child));
      } else {
        open_.push(std::move(node));
      }
    }
    while (!nodes.empty()) open_.push(nodes.pop());
  }

  void branch(Node node) {
    constexpr double kWideInStandardErrors = 0.3;
    const std::optional<TableBox> box = open_box(node);
    if (!box) return;
    const NodeShape shape(problem_, *box, node.sums);
    const Screening screening =
        screen_region(counter_, shape.region(), node.live->unpack(), enough(), budget_);
    consider(*screening.table, screening.table_count);
    if (!narrow(node, screening.live)) return;

    // Splitting the sums beats a cut while the threshold varies much over them.
    const bool slicing_helps = screening.between_thresholds >= 1.5 * (node.bound - enough()) ||
                               shape.threshold_range() > kWideInStandardErrors;
    const std::optional<double> sum = slicing_helps ? sum_to_split(shape) : std::nullopt;
    for (Node& child : sum ? node.split_at(*sum) : node.split_by(box->halving_cut())) {
      open_.push(std::move(child));
    }
  }

  std::optional<double> sum_to_split(const NodeShape& shape) const {
    if (shape.cut_comes_first()) return std::nullopt;
    return split_sums(shape.shell(), shape.region().sums, {0.01, 0.01, least_gap_});
  }

  // The node's box if it holds several tables; otherwise the node is closed here.
  std::optional<TableBox> open_box(const Node& node) {
    budget_.spend(2000 + 70.0 * problem_.candidates.size() + draws_.count / 16.0);
    std::optional<TableBox> box = node.box(problem_);
    if (box && !box->single()) return box;
    int count = 0;
    if (box) {
      const LiveDraws live = node.live->unpack();
      count = counter_.count(box->lowest(), live.draws);
      budget_.spend(DrawCounter::work(node.kept, live.draws.size()));
      consider(box->lowest(), count);
    }
    close(node.kept, count);
    return std::nullopt;
  }

  // Leaves the node only these draws. Returns false if that closes it.
  bool narrow(Node& node, const LiveDraws& live) {
    node.bound = std::min(node.bound, live.size());
    if (node.bound <= enough()) {
      close(node);
      return false;
    }
    node.live = std::make_shared<PackedDraws>(live);
    return true;
  }

  // `count` is how many of the node's live draws count for the table: all that do, if it is in the
  // node.
  void consider(const Table& table, int count) {
    ledger_.found_at_size(table.back(), draws_.p_value(count));
    if (draws_.p_value(count) <= ledger_.lower()) return;
    ledger_.found(table, counter_.p_value(table));
    budget_.spend(DrawCounter::work(table.back(), draws_.count));
  }

  const Problem& problem_;
  const Draws& draws_;
  const Goal& goal_;
  Budget& budget_;
  Ledger ledger_;
  DrawCounter counter_;
  ShellSums all_sizes_;
  double least_gap_ = kInfinity;
  std::array<bool, 32> too_wide_{};
  NodeQueue open_;
};

}  // namespace

Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal,
                      Budget& budget) {
  return Search(problem, draws, goal, budget).solve();
}

}  // namespace arate
