#include <Eigen/Core>
#include <numeric>

#include "arate/paper/solvers/draw_counter.h"
#include "arate/paper/solvers/exhaustive/exhaustive.h"
#include "arate/paper/solvers/table_box.h"

namespace arate {
namespace {

constexpr int kTablesPerBatch = 64;
constexpr int kDrawsPerBlock = 256;

// Evaluates tables of one size in batches. The slots that all of them fill alike are summed once;
// the others by a product of a draws-by-slots and a slots-by-tables matrix.
class BatchEvaluator {
 public:
  BatchEvaluator(const DrawCounter& counter, const TableBox& box) : counter_(counter) {
    std::vector<double> common = counter.problem().slot_values(box.lowest());
    const std::vector<double> highest = counter.problem().slot_values(box.highest());
    for (int slot = 0; slot < box.kept(); ++slot) {
      if (common[slot] == highest[slot]) continue;
      free_slots_.push_back(slot);
      common[slot] = 0;
    }
    common_ = assigned_sums(counter.draws().slots, common, counter.every_draw());
  }

  double work(std::size_t tables) const {
    return static_cast<double>(tables) * counter_.draws().count * (10.0 + free_slots_.size());
  }

  /// The number of draws that reach each table's observed statistic.
  std::vector<int> count(const std::vector<Table>& tables) const {
    const Problem& problem = counter_.problem();
    const int batch = static_cast<int>(tables.size());
    const int free = static_cast<int>(free_slots_.size());
    std::vector<DrawCounter::View> views;
    std::vector<double> thresholds;
    Eigen::MatrixXd powers(free, 2 * batch);
    for (int table = 0; table < batch; ++table) {
      const std::vector<double> values = problem.slot_values(tables[table]);
      for (int row = 0; row < free; ++row) powers(row, table) = values[free_slots_[row]];
      views.emplace_back(counter_, tables[table], sums_of(values));
      thresholds.push_back(problem.threshold(tables[table]));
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
      for (int table = 0; table < batch; ++table) {
        for (int row = 0; row < block; ++row) {
          const int draw = first + row;
          const Sums sums =
              common_[draw] + Sums{0, products(row, table), products(row, batch + table)};
          const DrawCounter::View& view = views[table];
          reaching[table] += view.reaches(draw, view.arms(draw, sums), thresholds[table]) ? 1 : 0;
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

double estimate_monte_carlo_work(const Problem& problem, int draws) {
  const std::vector<double> tables = count_tables(problem.candidates, problem.fewest_kept);
  if (tables.empty()) return kInfinity;
  double work = 0;
  int kept = problem.fewest_kept;
  for (const double count : tables) {
    const double left_out = problem.candidates.size() - kept;
    const double free = std::min<double>(kept, left_out * (problem.candidates.level_count() - 1));
    work += DrawCounter::work(kept, draws) + count * (draws * (10 + free) + 10.0 * kept);
    ++kept;
  }
  return work;
}

Solution solve_exhaustive(const Problem& problem, const Draws& draws, const Goal& goal,
                          Budget& budget) {
  Ledger ledger(problem, goal, budget);
  const DrawCounter counter(problem, draws);
  const double all_work = estimate_monte_carlo_work(problem, draws.count);
  double work_done = 0;
  for (int kept = problem.fewest_kept; kept <= problem.candidates.size(); ++kept) {
    const TableBox box(problem.candidates, kept);
    const BatchEvaluator evaluator(counter, box);
    Table next = box.highest();
    double largest = 0;
    for (bool more = true; more;) {
      std::vector<Table> tables;
      for (; more && tables.size() < kTablesPerBatch; more = box.advance(next)) {
        tables.push_back(next);
      }
      const std::vector<int> reaching = evaluator.count(tables);
      for (std::size_t table = 0; table < tables.size(); ++table) {
        ledger.found(tables[table], draws.p_value(reaching[table]));
        largest = std::max(largest, draws.p_value(reaching[table]));
      }
      work_done += evaluator.work(tables.size());
      ledger.report(work_done / all_work);
      budget.pass(evaluator.work(tables.size()));
      if (budget.interrupted() || ledger.decided_early()) return ledger.finish();
    }
    ledger.proved(kept, largest);
  }
  return ledger.finish();
}

}  // namespace arate
