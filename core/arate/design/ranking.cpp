#include "arate/design/ranking.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/stats/bisect.h"

namespace arate::design {
namespace {

constexpr std::size_t kMostSketchBytes = 96'000'000;
constexpr double kMostSteps = 3e6;

}  // namespace

bool Ranking::reached(std::size_t hypothesis, int enough) const {
  return std::any_of(standings[hypothesis].begin(), standings[hypothesis].end(),
                     [&](const Standing& standing) { return standing.reaching >= enough; });
}

Ranker::Ranker(const Layout& layout, const TestOptions& options, Passes passes)
    : assignments_(layout.blocks, options),
      workshop_(layout),
      weights_(layout, workshop_.fit),
      batches_((assignments_.size() + kBatch - 1) / kBatch) {
  if (passes != Passes::plain) workshop_.sketcher.emplace(workshop_.reporters, workshop_.fit);
  if (passes != Passes::repeated) return;
  const std::size_t bytes = workshop_.sketcher->bytes();
  most_kept_ = std::min(batches_, kMostSketchBytes / bytes);
  most_with_batch_ = (kMostSketchBytes - most_kept_ * bytes) / layout.clusters.size();
}

std::unique_ptr<Ranker> ranker_for_searches(const Layout& layout, const TestOptions& options) {
  if (options.method == Method::asymptotic) return nullptr;
  return std::make_unique<Ranker>(layout, options, Passes::repeated);
}

int Ranker::enough_for(double level) const {
  return first_true(0, assignments_.size() + 1,
                    [&](int reaching) { return assignments_.p_value(reaching) > level; });
}

std::size_t Ranker::at_once(bool with_defiers) const {
  if ((with_defiers ? most_with_batch_ : most_kept_) >= batches_) return 1;
  // Hypotheses then share a pass, and so its weights.
  const double steps = 2.0 * layout().reporters() * workshop_.reporters.slopes();
  return static_cast<std::size_t>(std::max(1.0, kMostSteps / steps));
}

const Sketch& Ranker::sketch_from(int first, bool with_batch) {
  const std::size_t position = first / kBatch;
  if (position < kept_.size()) {
    if (!with_batch || !kept_[position].fit.batch.empty()) return kept_[position];
    Sketch& sketch = position < most_with_batch_ ? kept_[position] : latest_ = kept_[position];
    assignments_.fill(first, sketch.fit.batch);
    return sketch;
  }
  assignments_.fill(first, latest_.fit.batch);
  workshop_.sketcher->draw(latest_);
  if (position == kept_.size() && position < most_kept_) {
    kept_.push_back(latest_);
    kept_.back().fit.batch = Batch();
  }
  return latest_;
}

void Ranker::survey(const Hypothesis& hypothesis, const Pace& go_on) {
  if (most_kept_ < batches_ || hypothesis.defiers > 0) return;
  ceilings_.clear();
  ExactStatistic statistic(workshop_, hypothesis);
  surveyed_ = statistic.origin();
  for (int first = 0; first < assignments_.size() && go_on(1.0 * first / assignments_.size());
       first += kBatch) {
    Lanes slack;
    Lanes& ceiling = ceilings_.emplace_back(-kInfinity);
    for (const Lanes& bound : statistic.rough_bounds(sketch_from(first, false), slack)) {
      ceiling = all_below(bound + slack, kInfinity) ? larger(ceiling, bound + slack) : kInfinity;
    }
  }
}

/// One request: a pass over the assignments, and then a plain look at those left unsettled.
class Ranker::Pass {
 public:
  Pass(Ranker& ranker, const RankingRequest& request, const Pace& go_on)
      : ranker_(ranker),
        request_(request),
        go_on_(go_on),
        real_reporting_(ranker.workshop_.real.reporting_statistic()[0]),
        open_(request.hypotheses.size()) {
    ranking_.lacking_third.resize(ranker.layout().groups());
    for (const Hypothesis& hypothesis : request.hypotheses) {
      const ExactStatistic& statistic = statistics_.emplace_back(ranker.workshop_, hypothesis);
      std::vector<Standing>& standings =
          ranking_.standings.emplace_back(statistic.choices().size());
      unsettled_.emplace_back(standings.size());
      has_defiers_ = has_defiers_ || hypothesis.defiers > 0;
      moves_.push_back(request.enough && ranker.surveyed_ ? statistic.move_from(*ranker.surveyed_)
                                                          : std::nullopt);
      for (int choice = 0; choice < statistic.choices().size(); ++choice) {
        standings[choice].observed = statistic.observed(choice);
      }
    }
  }

  Ranking run() {
    const double total = request_.end - request_.begin;
    for (int first = request_.begin; first < request_.end; first += kBatch) {
      if (open_ == 0 && !request_.with_reporting) return ranking_;
      const int lanes = std::min(kBatch, request_.end - first);
      // The first batch always asks whether to go on.
      if (first == request_.begin || !is_out_of_reach(first)) {
        if (!go_on_(0.9 * ranking_.assignments / total)) return stopped();
        ranker_.workshop_.sketcher ? screen(first, lanes) : count_plainly(first, lanes);
      }
      ranking_.assignments += lanes;
    }
    const auto settle_reporting = [&](std::span<const int> numbers) {
      count_reporting_plainly(static_cast<int>(numbers.size()));
      return true;
    };
    if (!go_through(reporting_unsettled_, settle_reporting)) return stopped();
    for (std::size_t index = 0; index < open_; ++index) {
      if (!settle(index)) return stopped();
      if (request_.enough && ranking_.reached(index, *request_.enough)) break;
    }
    return ranking_;
  }

 private:
  /// By the numbers of the draws that the screen left unsettled, how far each rough bound is above
  /// the threshold.
  using Leads = std::map<int, double>;

  // The weights of an arm sum to about 1.
  static constexpr double kReportingTolerance = 1e-10;

  /// Whether the survey shows that a batch would add to no count.
  bool is_out_of_reach(int first) const {
    const std::size_t position = first / kBatch;
    if (position >= ranker_.ceilings_.size() || request_.with_reporting) return false;
    for (std::size_t index = 0; index < open_; ++index) {
      if (!moves_[index] || !all_below(ranker_.ceilings_[position] +
                                           moves_[index]->most_gain(ranker_.kept_[position]),
                                       statistics_[index].least_threshold()))
        return false;
    }
    return true;
  }

  void count_plainly(int first, int lanes) {
    ranker_.assignments_.fill(first, batch_);
    if (request_.observer) request_.observer(batch_, lanes);
    ranker_.weights_.compute(batch_);
    count_reporting_plainly(lanes);
    for (std::size_t index = 0; index < open_; ++index) {
      count(index, statistics_[index].bounds(ranker_.weights_), 0, first, lanes);
    }
  }

  void screen(int first, int lanes) {
    const Sketch& sketch = ranker_.sketch_from(first, has_defiers_);
    if (request_.observer) request_.observer(sketch.fit.batch, lanes);
    if (request_.with_reporting) {
      // With nobody missing, every assignment ties.
      const bool ties = ranker_.layout().reporters() == ranker_.layout().units();
      Lanes error;
      for (const Lanes& own : sketch.errors) error += own;
      for (int lane = 0; lane < lanes; ++lane) {
        count_reporting(ties ? real_reporting_ : sketch.reporting[lane], ties ? 0 : error[lane],
                        first + lane);
      }
    }
    for (std::size_t index = 0; index < open_; ++index) {
      Lanes slack;
      const std::vector<Lanes>& bounds = statistics_[index].rough_bounds(sketch, slack);
      count(index, bounds, slack, first, lanes);
    }
  }

  void count_reporting_plainly(int lanes) {
    const Lanes reporting = ranker_.weights_.reporting_statistic();
    for (int lane = 0; lane < lanes; ++lane) count_reporting(reporting[lane], 0, 0);
  }

  void count_reporting(double statistic, double slack, int number) {
    if (slack != 0 && !(std::abs(statistic - real_reporting_) > slack + kReportingTolerance)) {
      reporting_unsettled_.push_back(number);
      return;
    }
    ranking_.reporting_no_more += statistic <= real_reporting_ + kReportingTolerance ? 1 : 0;
    ranking_.reporting_no_less += statistic >= real_reporting_ - kReportingTolerance ? 1 : 0;
  }

  /// Each bound lies within its lane's slack of the true one.
  void count(std::size_t index, const std::vector<Lanes>& bounds, const Lanes& slack, int first,
             int lanes) {
    const bool rough = ranker_.workshop_.sketcher.has_value();
    const ExactStatistic& statistic = statistics_[index];
    for (std::size_t choice = 0; choice < bounds.size(); ++choice) {
      Standing& standing = ranking_.standings[index][choice];
      const double threshold = statistic.threshold(static_cast<int>(choice));
      const bool all_fall_short = all_below(bounds[choice] + slack, threshold);
      for (int lane = 0; lane < lanes && !all_fall_short; ++lane) {
        const double bound = bounds[choice][lane];
        // Written so that a number gone wrong never counts for rejecting.
        if (bound + slack[lane] < threshold) continue;
        if (rough && !(bound - slack[lane] >= threshold)) {
          unsettled_[index][choice].emplace(first + lane,
                                            std::isnan(bound) ? 0 : bound - threshold);
        } else {
          ++standing.reaching;
          standing.unbounded += bound == kInfinity ? 1 : 0;
        }
      }
      const bool is_pure = choice == 0 || choice + 1 == bounds.size();
      for (int lane = 0; is_pure && lane < std::min(lanes, request_.bounds_below - first); ++lane) {
        standing.bounds.push_back(bounds[choice][lane]);
      }
    }
    for (int group = 0; index == 0 && !request_.enough && group < ranker_.layout().groups();
         ++group) {
      for (int lane = 0; lane < lanes; ++lane) {
        ranking_.lacking_third[group] +=
            statistic.lacked_third(group, lane) && slack[lane] < kInfinity ? 1 : 0;
      }
    }
    if (request_.enough && ranking_.reached(index, *request_.enough)) open_ = index;
  }

  /// The unsettled draws of a hypothesis, under the choices where they matter. If all that is asked
  /// is whether enough reach, those come first that are likeliest to bear out the screen's guess.
  std::vector<int> to_settle(std::size_t index) {
    std::vector<Standing>& standings = ranking_.standings[index];
    int largest = 0;
    for (const Standing& standing : standings) largest = std::max(largest, standing.reaching);
    const bool is_whole = request_.end - request_.begin == ranker_.assignments_.size();
    Leads highest;
    int guess = 0;
    for (std::size_t choice = 0; choice < standings.size(); ++choice) {
      Leads& leads = unsettled_[index][choice];
      const int most = standings[choice].reaching + static_cast<int>(leads.size());
      const bool is_pure = choice == 0 || choice + 1 == standings.size();
      if (request_.enough ? most < *request_.enough : !is_pure && is_whole && most <= largest) {
        standings[choice].reaching = most;
        leads.clear();
      }
      int likely = standings[choice].reaching;
      for (const auto& [number, lead] : leads) {
        double& own = highest.try_emplace(number, lead).first->second;
        own = std::max(own, lead);
        likely += lead >= 0 ? 1 : 0;
      }
      guess = std::max(guess, likely);
    }
    std::vector<int> numbers;
    numbers.reserve(highest.size());
    for (const auto& [number, lead] : highest) numbers.push_back(number);
    if (!request_.enough) return numbers;
    std::stable_sort(numbers.begin(), numbers.end(),
                     [&](int a, int b) { return highest[a] < highest[b]; });
    if (guess >= *request_.enough) std::reverse(numbers.begin(), numbers.end());
    return numbers;
  }

  /// Often the draws are unsettled under only one of two directions.
  Direction wanted(std::size_t index) const {
    const std::vector<Leads>& leads = unsettled_[index];
    if (leads.size() != 2 || leads[0].empty() == leads[1].empty()) return Direction::either;
    return leads[0].empty() ? Direction::lowers : Direction::raises;
  }

  /// Works out unsettled draws in full, until none that is left could change the answer.
  bool settle(std::size_t index) {
    std::vector<Standing>& standings = ranking_.standings[index];
    return go_through(to_settle(index), [&](std::span<const int> numbers) {
      const std::vector<Lanes>& bounds = statistics_[index].bounds(ranker_.weights_, wanted(index));
      int most = 0;
      for (int choice = 0; choice < static_cast<int>(standings.size()); ++choice) {
        Standing& standing = standings[choice];
        Leads& leads = unsettled_[index][choice];
        for (int lane = 0; lane < static_cast<int>(numbers.size()); ++lane) {
          if (leads.erase(numbers[lane]) == 0) continue;
          standing.reaching += bounds[choice][lane] < statistics_[index].threshold(choice) ? 0 : 1;
          standing.unbounded += bounds[choice][lane] == kInfinity ? 1 : 0;
        }
        most = std::max(most, standing.reaching + static_cast<int>(leads.size()));
      }
      return !request_.enough ||
             (most >= *request_.enough && !ranking_.reached(index, *request_.enough));
    });
  }

  /// Computes these assignments' weights, and calls `for_batch` with each batch's numbers for as
  /// long as it returns true. False if the work was stopped.
  template <typename ForBatch>
  bool go_through(const std::vector<int>& numbers, ForBatch for_batch) {
    for (std::size_t first = 0; first < numbers.size(); first += kBatch) {
      if (!go_on_(0.9)) return false;
      const auto own =
          std::span(numbers).subspan(first, std::min<std::size_t>(kBatch, numbers.size() - first));
      ranker_.assignments_.fill(own, batch_);
      ranker_.weights_.compute(batch_);
      if (!for_batch(own)) break;
    }
    return true;
  }

  /// Draws that may still be unsettled count as not gone through.
  Ranking stopped() {
    std::size_t most = reporting_unsettled_.size();
    for (const auto& hypothesis : unsettled_) {
      for (const Leads& leads : hypothesis) most = std::max(most, leads.size());
    }
    ranking_.assignments -= static_cast<int>(most);
    return ranking_;
  }

  Ranker& ranker_;
  const RankingRequest& request_;
  const Pace& go_on_;
  double real_reporting_;
  bool has_defiers_ = false;
  /// The hypotheses before this one are still counted.
  std::size_t open_;
  std::vector<ExactStatistic> statistics_;
  /// From the surveyed hypothesis to each.
  std::vector<std::optional<Move>> moves_;
  Ranking ranking_;
  /// For each hypothesis and choice.
  std::vector<std::vector<Leads>> unsettled_;
  std::vector<int> reporting_unsettled_;
  Batch batch_;
};

Ranking Ranker::rank(const RankingRequest& request, const Pace& go_on) {
  return Pass(*this, request, go_on).run();
}

bool contradicted(Ranker& ranker, const TestOptions& options, Supervisor& supervisor) {
  if (options.direction == Direction::either || options.defiers.value_or(0) > 0) return false;
  const Assignments& assignments = ranker.assignments();
  const Ranking ranking =
      ranker.rank({.end = assignments.size(), .with_reporting = true}, pace_of(supervisor, 0, 0));
  const int count = options.direction == Direction::raises ? ranking.reporting_no_more
                                                           : ranking.reporting_no_less;
  return assignments.p_value(count + assignments.size() - ranking.assignments) < options.beta;
}

}  // namespace arate::design
