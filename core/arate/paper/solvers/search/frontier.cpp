#include "arate/paper/solvers/search/frontier.h"

#include <cmath>

namespace arate::paper {
namespace {

constexpr double kMostQueueBytes = 2e8;
constexpr double kBytesPerNode = 300;
constexpr double kDrawsPerByte = 4;
// The sweep's part of the progress bar.
constexpr double kSweepShare = 0.3;
// The work of building a node's box and shape, in the units of Budget.
constexpr double kWorkPerBox = 2000;
constexpr double kBoxWorkPerCandidate = 70;
constexpr double kBoxWorkPerDraw = 1.0 / 16;
// A node's sums are not split below this many standard errors, or this share of their distance from
// the weakest sum.
constexpr double kThinnestNode = 0.01;

double least_gap_of(const SortedOutcomes& candidates) {
  double least = kInfinity;
  for (int boundary = 1; boundary < candidates.level_count(); ++boundary) {
    least = std::min(least, candidates.gap(boundary));
  }
  return least;
}

}  // namespace

Frontier::Frontier(const Problem& problem, const Draws& draws, const Goal& goal, Budget& budget)
    : problem(problem),
      draws(draws),
      goal(goal),
      budget(budget),
      ledger(problem, goal, budget),
      counter(problem, draws),
      all_sizes(problem),
      least_gap(least_gap_of(problem.candidates)) {}

bool Frontier::full() const {
  return static_cast<double>(open.size()) * (kBytesPerNode + draws.count / kDrawsPerByte) >
         kMostQueueBytes;
}

void Frontier::report(double swept, double open_bound) {
  ledger.report(kSweepShare * swept + (1 - kSweepShare) * std::sqrt(budget.share_spent()),
                open_bound);
}

std::optional<SetBox> Frontier::open_box(const Node& node) {
  budget.spend(kWorkPerBox + kBoxWorkPerCandidate * problem.candidates.size() +
               kBoxWorkPerDraw * draws.count);
  std::optional<SetBox> box = node.box(problem);
  if (box && !box->single()) return box;
  int count = 0;
  if (box) {
    const LiveDraws live = node.live->unpack();
    count = counter.count(box->lowest(), live.draws);
    budget.spend(DrawCounter::work(node.kept, live.draws.size()));
    consider(box->lowest(), count);
  }
  close(node.kept, count);
  return std::nullopt;
}

bool Frontier::narrow(Node& node, const LiveDraws& live) {
  node.bound = std::min(node.bound, live.size());
  if (node.bound <= enough()) {
    close(node);
    return false;
  }
  node.live = std::make_shared<PackedDraws>(live);
  return true;
}

std::optional<double> Frontier::sum_to_split(const NodeShape& shape) const {
  if (shape.cut_comes_first()) return std::nullopt;
  return split_sums(shape.shell(), shape.region().sums, {kThinnestNode, kThinnestNode, least_gap});
}

void Frontier::consider(const ReporterSet& set, int count) {
  ledger.found_at_size(set.back(), draws.p_value(count));
  if (draws.p_value(count) <= ledger.lower()) return;
  ledger.found(set, counter.p_value(set));
  budget.spend(DrawCounter::work(set.back(), draws.count));
}

}  // namespace arate::paper
