#include "arate/paper/solvers/search/search.h"

#include "arate/paper/solvers/search/box_screen.h"
#include "arate/paper/solvers/search/first_pass.h"
#include "arate/paper/solvers/witnesses.h"

namespace arate::paper {
namespace {

// Splitting the sums beats a cut when the threshold rises by this much over them, in units of t; or
// when the draws between its two ends are this many times those that must go.
constexpr double kWideForTangents = 0.3;
constexpr double kBetweenPerSurplus = 1.5;
// The share of the budget that may go to narrowing the bracket once the decision is settled.
constexpr double kShareWhenDecided = 0.3;

bool must_stop(const Frontier& frontier) {
  const double level = frontier.goal.level;
  const bool decided =
      frontier.ledger.lower() > level || frontier.draws.p_value(frontier.open.top().bound) <= level;
  return frontier.ledger.out_of_budget() || frontier.full() ||
         (decided && frontier.budget.over(kShareWhenDecided));
}

// Screens a node by tangents, and splits it in two if it stays open.
void branch(Frontier& frontier, Node node) {
  const std::optional<SetBox> box = frontier.open_box(node);
  if (!box) return;
  const NodeShape shape(frontier.problem, *box, node.sums);
  const Screening screening = screen_region(frontier.counter, shape.region(), node.live->unpack(),
                                            frontier.enough(), frontier.budget);
  frontier.consider(*screening.set, screening.set_count);
  if (!frontier.narrow(node, screening.live)) return;

  const bool slicing_helps =
      screening.between_thresholds >= kBetweenPerSurplus * (node.bound - frontier.enough()) ||
      shape.threshold_range() > kWideForTangents;
  const std::optional<double> sum = slicing_helps ? frontier.sum_to_split(shape) : std::nullopt;
  for (Node& child : sum ? node.split_at(*sum) : node.split_by(box->halving_cut())) {
    frontier.open.push(std::move(child));
  }
}

}  // namespace

Solution solve_search(const Problem& problem, const Draws& draws, const Goal& goal,
                      Budget& budget) {
  Frontier frontier(problem, draws, goal, budget);
  Ledger& ledger = frontier.ledger;
  NodeQueue& open = frontier.open;
  if (!goal.survey) try_likely_witnesses(frontier.counter, frontier.all_sizes, ledger, budget);
  if (!ledger.decided_early() && !budget.over()) run_first_pass(frontier);
  while (!open.empty() && open.top().bound > frontier.enough() && !goal.survey &&
         !must_stop(frontier)) {
    frontier.report(1, draws.p_value(open.top().bound));
    branch(frontier, open.pop());
  }
  while (!open.empty()) frontier.close(open.pop());
  return ledger.finish();
}

}  // namespace arate::paper
