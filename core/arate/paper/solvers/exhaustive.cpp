// The solvers that visit every reporter set, for exact and for Monte Carlo p-values.

#include <Eigen/Core>
#include <numeric>

#include "arate/paper/solvers/exact_tail.h"
#include "arate/paper/solvers/solver.h"

namespace arate::paper {
namespace {

constexpr int kSetsPerBatch = 64;
constexpr int kDrawsPerBlock = 256;

// Evaluates reporter sets of one size in batches. The slots that all of them fill alike are summed
// once; the others by a product of a draws-by-slots and a slots-by-sets matrix.
class BatchEvaluator {
 public:
  BatchEvaluator(const DrawCounter& counter, const SetBox& box) : counter_(counter) {
    std::vector<double> common = counter.problem().slot_values(box.lowest());
    const std::vector<double> highest = counter.problem().slot_values(box.highest());
    for (int slot = 0; slot < box.kept(); ++slot) {
      if (common[slot] == highest[slot]) continue;
      free_slots_.push_back(slot);
      common[slot] = 0;
    }
    common_ = assigned_sums(counter.draws().slots, common, counter.every_draw());
  }

  double work(std::size_t sets) const {
    return static_cast<double>(sets) * counter_.draws().count * (10.0 + free_slots_.size());
  }

  /// The number of draws that reach each reporter set's observed statistic.
  std::vector<int> count(const std::vector<ReporterSet>& sets) const {
    const Problem& problem = counter_.problem();
    const int batch = static_cast<int>(sets.size());
    const int free = static_cast<int>(free_slots_.size());
    std::vector<DrawCounter::View> views;
    std::vector<double> thresholds;
    Eigen::MatrixXd powers(free, 2 * batch);
    for (int set = 0; set < batch; ++set) {
      const std::vector<double> values = problem.slot_values(sets[set]);
      for (int row = 0; row < free; ++row) powers(row, set) = values[free_slots_[row]];
      views.emplace_back(counter_, sets[set], sums_of(values));
      thresholds.push_back(problem.threshold(sets[set]));
    }
    powers.rightCols(batch) = powers.leftCols(batch).array().square();

    std::vector<int> reaching(batch);
    const Draws& draws = counter_.draws();
    for (int first = 0; first < draws.count; first += kDrawsPerBlock) {
      const int block = std::min(kDrawsPerBlock, draws.count - first);
      const Eigen::MatrixXd assigned =
          Eigen::MatrixXd::NullaryExpr(block, free, [&](Eigen::Index draw, Eigen::Index row) {
            return draws.slots.assigned(first + static_cast<int>(draw), free_slots_[row]) ? 1.0
                                                                                          : 0.0;
          });
      const Eigen::MatrixXd products = assigned * powers;
      for (int set = 0; set < batch; ++set) {
        for (int row = 0; row < block; ++row) {
          const int draw = first + row;
          const Sums sums = common_[draw] + Sums{0, products(row, set), products(row, batch + set)};
          const DrawCounter::View& view = views[set];
          reaching[set] += view.reaches(draw, view.arms(draw, sums), thresholds[set]) ? 1 : 0;
        }
      }
    }
    return reaching;
  }

 private:
  const DrawCounter& counter_;
  std::vector<int> free_slots_;
  std::vector<Sums> common_;
};

}  // namespace

Solution solve_exact(const Problem& problem, const Goal& goal, Budget& budget) {
  RunningBracket bracket(problem, goal, budget);
  ExactTail exact(problem, budget);
  const auto evaluate = [&](const ReporterSet& set, double threshold) {
    const Bracket p_value = exact.tail(set, threshold);
    bracket.found(set, p_value.lower);
    // What the sum leaves out is within its rounding, unless the p-value is tiny.
    return p_value.upper > p_value.lower * (1 + 1e-13) ? p_value.upper : p_value.lower;
  };
  const auto stopped = [&] { return budget.interrupted() || bracket.decided_early(); };

  // A good witness at each size first: the rough bound then disposes of most other reporter sets.
  const ExtremeSums sums(problem);
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const ReporterSet set =
        ObservedBounds(problem, sums, kept).pick().set(SetBox(problem.candidates, kept));
    evaluate(set, problem.threshold(set));
    if (stopped()) return bracket.finish();
  }

  const std::vector<double> sets = count_sets(problem.candidates, problem.fewest_kept);
  const double set_count = std::accumulate(sets.begin(), sets.end(), 0.0);
  double visited = 0;
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const SetBox box(problem.candidates, kept);
    ReporterSet set = box.highest();
    double largest = 0;
    do {
      const double threshold = problem.threshold(set);
      const double beaten = std::max(bracket.lower(), ExactTail::kNegligible);
      const double rough = exact.rough_tail(set, threshold, beaten / 100);
      largest = std::max(largest, rough <= beaten ? rough : evaluate(set, threshold));
      bracket.report(++visited / set_count);
      budget.pass(300);
      if (stopped()) return bracket.finish();
    } while (box.advance(set));
    bracket.proved(kept, largest);
  }
  return bracket.finish();
}

double estimate_monte_carlo_work(const Problem& problem, int draws) {
  const std::vector<double> sets = count_sets(problem.candidates, problem.fewest_kept);
  if (sets.empty()) return kInfinity;
  double work = 0;
  int kept = problem.fewest_kept;
  for (const double count : sets) {
    const double left_out = problem.candidates.size() - kept;
    const double free = std::min<double>(kept, left_out * (problem.candidates.level_count() - 1));
    work += DrawCounter::work(kept, draws) + count * (draws * (10 + free) + 10.0 * kept);
    ++kept;
  }
  return work;
}

Solution solve_exhaustive(const Problem& problem, const Draws& draws, const Goal& goal,
                          Budget& budget) {
  RunningBracket bracket(problem, goal, budget);
  const DrawCounter counter(problem, draws);
  const double all_work = estimate_monte_carlo_work(problem, draws.count);
  double work_done = 0;
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const SetBox box(problem.candidates, kept);
    const BatchEvaluator evaluator(counter, box);
    ReporterSet next = box.highest();
    double largest = 0;
    for (bool more = true; more;) {
      std::vector<ReporterSet> sets;
      for (; more && sets.size() < kSetsPerBatch; more = box.advance(next)) {
        sets.push_back(next);
      }
      const std::vector<int> reaching = evaluator.count(sets);
      for (std::size_t set = 0; set < sets.size(); ++set) {
        bracket.found(sets[set], draws.p_value(reaching[set]));
        largest = std::max(largest, draws.p_value(reaching[set]));
      }
      work_done += evaluator.work(sets.size());
      bracket.report(work_done / all_work);
      budget.pass(evaluator.work(sets.size()));
      if (budget.interrupted() || bracket.decided_early()) return bracket.finish();
    }
    bracket.proved(kept, largest);
  }
  return bracket.finish();
}

}  // namespace arate::paper
