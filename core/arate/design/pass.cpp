#include <algorithm>
#include <cmath>

#include "arate/design/ranking.h"

namespace arate::design {

/// One request: a pass over the assignments, and then a plain look at those left in doubt.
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
      in_doubt_.emplace_back(standings.size());
      for (int choice = 0; choice < statistic.choices().size(); ++choice) {
        standings[choice].observed = statistic.observed(choice);
      }
    }
  }

  Ranking run() {
    const double total = request_.end - request_.begin;
    for (int first = request_.begin; first < request_.end; first += kBatch) {
      if (open_ == 0 && !request_.with_reporting) return ranking_;
      if (!go_on_(0.9 * ranking_.assignments / total)) return stopped();
      const int lanes = std::min(kBatch, request_.end - first);
      ranker_.workshop_.sketcher ? screen(first, lanes) : count_plainly(first, lanes);
      ranking_.assignments += lanes;
    }
    const auto settle_reporting = [&](int /*number*/, int lane) {
      count_reporting(ranker_.weights_.reporting_statistic()[lane], 0, 0);
    };
    if (!go_through(
            reporting_in_doubt_, [] {}, settle_reporting))
      return stopped();
    for (std::size_t index = 0; index < open_; ++index) {
      if (!settle(index)) return stopped();
      if (request_.enough && ranking_.reached(index, *request_.enough)) break;
    }
    return ranking_;
  }

 private:
  // The weights of an arm sum to about 1.
  static constexpr double kReportingTolerance = 1e-10;

  void count_plainly(int first, int lanes) {
    ranker_.assignments_.fill(first, batch_);
    if (request_.observer) request_.observer(batch_, lanes);
    ranker_.weights_.compute(batch_);
    const Lanes reporting = ranker_.weights_.reporting_statistic();
    for (int lane = 0; lane < lanes; ++lane) count_reporting(reporting[lane], 0, 0);
    for (std::size_t index = 0; index < open_; ++index) {
      count(index, statistics_[index].bounds(ranker_.weights_), 0, first, lanes);
    }
  }

  void screen(int first, int lanes) {
    const Sketch& sketch = ranker_.sketch_from(first);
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

  void count_reporting(double statistic, double slack, int number) {
    if (slack != 0 && !(std::abs(statistic - real_reporting_) > slack + kReportingTolerance)) {
      reporting_in_doubt_.push_back(number);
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
      for (int lane = 0; lane < lanes; ++lane) {
        const double bound = bounds[choice][lane];
        // Written so that a number gone wrong never counts for rejecting.
        if (bound + slack[lane] < threshold) continue;
        if (rough && !(bound - slack[lane] >= threshold)) {
          in_doubt_[index][choice].push_back(first + lane);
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

  /// Works out in full the draws in doubt for a hypothesis, under the choices where they matter.
  bool settle(std::size_t index) {
    std::vector<Standing>& standings = ranking_.standings[index];
    std::vector<std::vector<int>>& in_doubt = in_doubt_[index];
    int largest = 0;
    for (const Standing& standing : standings) largest = std::max(largest, standing.reaching);
    const bool is_whole = request_.end - request_.begin == ranker_.assignments_.size();
    std::vector<int> numbers;
    for (std::size_t choice = 0; choice < standings.size(); ++choice) {
      const int most = standings[choice].reaching + static_cast<int>(in_doubt[choice].size());
      const bool is_pure = choice == 0 || choice + 1 == standings.size();
      if (request_.enough ? most >= *request_.enough : is_pure || !is_whole || most > largest) {
        numbers.insert(numbers.end(), in_doubt[choice].begin(), in_doubt[choice].end());
      } else {
        standings[choice].reaching = most;
        in_doubt[choice].clear();
      }
    }
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    const std::vector<Lanes>* bounds = nullptr;
    return go_through(
        numbers, [&] { bounds = &statistics_[index].bounds(ranker_.weights_); },
        [&](int number, int lane) {
          for (std::size_t choice = 0; choice < standings.size(); ++choice) {
            if (!std::binary_search(in_doubt[choice].begin(), in_doubt[choice].end(), number))
              continue;
            const double threshold = statistics_[index].threshold(static_cast<int>(choice));
            standings[choice].reaching += (*bounds)[choice][lane] < threshold ? 0 : 1;
            standings[choice].unbounded += (*bounds)[choice][lane] == kInfinity ? 1 : 0;
          }
        });
  }

  /// Computes these assignments' weights in batches. False if the work was stopped.
  template <typename ForBatch, typename ForLane>
  bool go_through(const std::vector<int>& numbers, ForBatch for_batch, ForLane for_lane) {
    for (std::size_t first = 0; first < numbers.size(); first += kBatch) {
      if (!go_on_(0.9)) return false;
      const std::size_t lanes = std::min<std::size_t>(kBatch, numbers.size() - first);
      ranker_.assignments_.fill(std::span(numbers).subspan(first, lanes), batch_);
      ranker_.weights_.compute(batch_);
      for_batch();
      for (std::size_t lane = 0; lane < lanes; ++lane) for_lane(numbers[first + lane], lane);
    }
    return true;
  }

  /// Draws that may still be in doubt count as not gone through.
  Ranking stopped() {
    std::size_t most = reporting_in_doubt_.size();
    for (const auto& hypothesis : in_doubt_) {
      for (const std::vector<int>& numbers : hypothesis) most = std::max(most, numbers.size());
    }
    ranking_.assignments -= static_cast<int>(most);
    return ranking_;
  }

  Ranker& ranker_;
  const RankingRequest& request_;
  const Pace& go_on_;
  double real_reporting_;
  /// The hypotheses before this one are still counted.
  std::size_t open_;
  std::vector<ExactStatistic> statistics_;
  Ranking ranking_;
  /// The numbers of the draws that the screen left in doubt, for each hypothesis and choice.
  std::vector<std::vector<std::vector<int>>> in_doubt_;
  std::vector<int> reporting_in_doubt_;
  Batch batch_;
};

Ranking Ranker::rank(const RankingRequest& request, const Pace& go_on) {
  return Pass(*this, request, go_on).run();
}

}  // namespace arate::design
