#include "arate/solvers/search/search.h"

#include <memory>
#include <queue>

#include "arate/solvers/search/box_screen.h"
#include "arate/solvers/search/size_sweep.h"
#include "arate/solvers/search/sum_split.h"
#include "arate/solvers/witnesses.h"

namespace arate {
namespace {

// The queue's memory. Past it the search stops as if its work were spent.
constexpr double kMostQueueBytes = 2e8;

// The tables of one size that satisfy some cuts and have their sum in a range.
struct Node {
  // At most this many draws count for any of them.
  int bound = 0;
  int kept = 0;
  SumRange sums{};
  std::vector<Cut> cuts{};
  std::shared_ptr<const PackedDraws> live{};
  std::int64_t serial = 0;

  bool operator<(const Node& other) const {
    return std::pair(bound, serial) < std::pair(other.bound, other.serial);
  }
};

struct OpenSlice {
  SumRange sums;
  int bound;
  PackedDraws live;
};

// Whether the threshold varies so much over the range of sums that splitting it beats a cut.
bool slicing_helps(const Region& region, const Screening& screening, int surplus) {
  constexpr double kWideInStandardErrors = 0.3;
  return screening.between_thresholds >= 1.5 * surplus ||
         std::sqrt(region.far_threshold) >
             std::sqrt(std::max(0.0, region.threshold)) + kWideInStandardErrors;
}

class Search {
 public:
  Search(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
      : problem_(problem),
        draws_(draws),
        budget_(budget),
        ledger_(problem, goal, budget),
        counter_(problem, draws),
        all_sizes_(problem) {
    for (int boundary = 1; boundary < problem.candidates.level_count(); ++boundary) {
      least_gap_ = std::min(least_gap_, problem.candidates.gap(boundary));
    }
  }

  Solution solve() {
    try_likely_witnesses(counter_, all_sizes_, ledger_, budget_);
    if (!ledger_.decided_early() && !budget_.over()) sweep_sizes();
    while (!open_.empty() && open_.top().bound > enough() && !ledger_.out_of_budget() &&
           !queue_full()) {
      const Node node = open_.top();
      ledger_.report(0.3 + 0.7 * std::sqrt(budget_.share_spent()), draws_.p_value(node.bound));
      open_.pop();
      branch(node);
    }
    for (; !open_.empty(); open_.pop()) close(open_.top().kept, open_.top().bound);
    return ledger_.finish();
  }

 private:
  int enough() const { return draws_.most_reaching(ledger_.enough()); }
  void close(int kept, int bound) { ledger_.proved(kept, draws_.p_value(bound)); }

  bool queue_full() const {
    return static_cast<double>(open_.size()) * (300 + draws_.count / 4.0) > kMostQueueBytes;
  }

  void push(Node node) {
    node.serial = ++nodes_made_;
    open_.push(std::move(node));
  }

  void sweep_sizes() {
    const LiveDraws all = LiveDraws::all(draws_.count);
    for (SizeSweep sweep(counter_, budget_);; sweep.grow()) {
      ledger_.report(0.3 * (sweep.kept() - problem_.fewest_kept) / problem_.size_count());
      const double lowest_p = sweep.lowest_p_value();
      ledger_.found(sweep.lowest_table(), lowest_p);
      if (ledger_.decided_early() || budget_.interrupted()) return;
      if (sweep.kept() == problem_.candidates.size()) return ledger_.proved(sweep.kept(), lowest_p);
      std::vector<OpenSlice> left;
      slice(sweep, Shell(problem_, all_sizes_, sweep.kept()), {}, all, left);
      for (OpenSlice& open : left) {
        push({open.bound,
              sweep.kept(),
              open.sums,
              {},
              std::make_shared<PackedDraws>(std::move(open.live))});
      }
    }
  }

  // Closes what the sweep's bound can of a range of sums, and appends the rest to `left`. Pieces
  // that touch are joined again, since one pass of the path programme serves them all.
  void slice(SizeSweep& sweep, const Shell& shell, SumRange sums, const LiveDraws& inherited,
             std::vector<OpenSlice>& left) {
    const std::optional<LiveDraws> live =
        sweep.screen(inherited, sums, problem_.bound_threshold(shell.least_statistic(sums)));
    if (!live || queue_full()) return close(sweep.kept(), live ? live->size() : inherited.size());
    if (live->size() <= enough()) return close(sweep.kept(), live->size());
    // The sweep's bound gains little from thin slices.
    if (const std::optional<double> split = split_sums(shell, sums, {0.25, 0.5, least_gap_})) {
      slice(sweep, shell, {sums.from, *split}, *live, left);
      slice(sweep, shell, {*split, sums.to}, *live, left);
    } else if (!left.empty() && left.back().sums.to == sums.from) {
      left.back().sums.to = sums.to;
      left.back().bound = std::max(left.back().bound, live->size());
      left.back().live.merge(PackedDraws(*live));
    } else {
      left.push_back({sums, live->size(), PackedDraws(*live)});
    }
  }

  // `count` is how many of the node's live draws count for the table: all that do, if it is in the
  // node.
  void consider(const Table& table, int count) {
    ledger_.found_at_size(table.back(), draws_.p_value(count));
    if (draws_.p_value(count) <= ledger_.lower()) return;
    ledger_.found(table, counter_.p_value(table));
    budget_.spend(DrawCounter::work(table.back(), draws_.count));
  }

  void close_single(const Table& table, const LiveDraws& live) {
    const int count = counter_.count(table, live.draws);
    budget_.spend(DrawCounter::work(table.back(), live.draws.size()));
    consider(table, count);
    close(table.back(), count);
  }

  void branch(const Node& node) {
    budget_.spend(2000 + 70.0 * problem_.candidates.size() + draws_.count / 16.0);
    TableBox box(problem_.candidates, node.kept);
    if (!box.apply(node.cuts) || !box.restrict(node.sums)) return close(node.kept, 0);
    const LiveDraws live = node.live->unpack();
    if (box.single()) return close_single(box.lowest(), live);

    const ShellSums sums(problem_, box);
    const Shell shell(problem_, sums, node.kept);
    const Table anchor = shell.pick(node.sums).table(box);
    const auto statistic_at = [&](double sum) {
      sum = std::clamp(sum, node.sums.from, node.sums.to);
      return shell.least_statistic({sum, sum});
    };
    const Region region{
        box, node.sums, anchor, problem_.bound_threshold(shell.least_statistic(node.sums)),
        std::max(statistic_at(shell.extent().from), statistic_at(shell.extent().to))};
    const Screening screening = screen_region(counter_, region, live, enough(), budget_);
    consider(anchor, screening.anchor_count);
    const int bound = std::min(node.bound, screening.live.size());
    if (bound <= enough()) return close(node.kept, bound);

    Node child{bound, node.kept, node.sums, node.cuts,
               std::make_shared<PackedDraws>(screening.live)};
    Node sibling = child;
    const std::optional<double> split = slicing_helps(region, screening, bound - enough())
                                            ? split_sums(shell, node.sums, {0.01, 0.01, least_gap_})
                                            : std::nullopt;
    if (split) {
      child.sums.to = sibling.sums.from = *split;
    } else {
      child.cuts.push_back(box.halving_cut());
      sibling.cuts.push_back(child.cuts.back().opposite());
    }
    push(std::move(child));
    push(std::move(sibling));
  }

  const Problem& problem_;
  const Draws& draws_;
  Budget& budget_;
  Ledger ledger_;
  DrawCounter counter_;
  ShellSums all_sizes_;
  double least_gap_ = kInfinity;
  std::priority_queue<Node> open_;
  std::int64_t nodes_made_ = 0;
};

}  // namespace

Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal,
                      Budget& budget) {
  return Search(problem, draws, goal, budget).solve();
}

}  // namespace arate
