#include "arate/design/inference.h"

#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "arate/design/parts.h"

namespace arate {
namespace {

using design::Assignments;
using design::Hypothesis;
using design::Layout;

// Enough for a histogram.
constexpr int kMostBoundsKept = 10'000;

/// Each side that the options test, under both directions whichever one the verdict rests on.
std::vector<Hypothesis> hypotheses_of(const TestOptions& options) {
  std::vector<Hypothesis> hypotheses;
  for (const Alternative side : {Alternative::greater, Alternative::less}) {
    const bool tested = sides_of(options) == 2 || options.alternative == side;
    if (!tested || options.method == Method::asymptotic) continue;
    for (const Direction direction : {Direction::raises, Direction::lowers}) {
      hypotheses.push_back({options.null_effect, side, direction});
    }
  }
  return hypotheses;
}

DesignCounts total_of(const std::vector<DesignCounts>& shares, std::size_t hypotheses) {
  DesignCounts total{0, std::vector<int>(hypotheses)};
  for (const DesignCounts& share : shares) {
    total.assignments += share.assignments;
    total.reporting_no_more += share.reporting_no_more;
    total.reporting_no_less += share.reporting_no_less;
    total.ending = std::max(total.ending, share.ending);
    for (std::size_t at = 0; at < hypotheses; ++at) total.reaching[at] += share.reaching.at(at);
  }
  return total;
}

/// Turns counts into verdicts. An assignment that was never reached counts against rejecting.
class Judge {
 public:
  Judge(const Assignments& assignments, const TestOptions& options, const DesignCounts& total)
      : assignments_(assignments),
        options_(options),
        total_(total),
        hypotheses_(hypotheses_of(options)),
        unseen_(assignments.size() - total.assignments) {
    if (unseen_ < 0) throw std::invalid_argument("combine_design_counts was given a share twice");
  }

  double p_value(int count) const { return assignments_.p_value(count + unseen_); }

  /// The hypothesis behind the p-value: the worse direction of the side with more evidence.
  std::size_t deciding(Direction direction) const {
    std::optional<std::size_t> best;
    for (std::size_t raises = 0; raises < hypotheses_.size(); raises += 2) {
      const bool lowers = direction == Direction::either
                              ? total_.reaching[raises + 1] > total_.reaching[raises]
                              : direction == Direction::lowers;
      const std::size_t index = raises + (lowers ? 1 : 0);
      if (!best || total_.reaching[index] < total_.reaching[*best]) best = index;
    }
    return best.value_or(0);
  }

  template <typename Verdict>
  void decide(Direction direction, const DesignResult& result, Verdict& verdict) const {
    const double large_sample = result.large_sample.p_value;
    verdict.plan = {SolverUsed::design, assignments_.enumerated() ? 0 : assignments_.size()};
    Bracket exact{large_sample, large_sample};
    if (hypotheses_.empty()) {
      verdict.plan.draws = 0;
    } else {
      const double against = direction == Direction::raises ? result.reporting.against_raises
                                                            : result.reporting.against_lowers;
      if (direction != Direction::either && against < options_.beta) return;
      const int reaching = total_.reaching[deciding(direction)];
      exact = {std::min(1.0, sides_of(options_) * assignments_.p_value(reaching)),
               std::min(1.0, sides_of(options_) * p_value(reaching))};
      verdict.ending = total_.ending;
    }
    verdict.worst_p = exact;
    verdict.p_value = std::max(exact.upper, large_sample);
    verdict.decision = *verdict.p_value <= options_.alpha ? Decision::reject
                       : std::max(exact.lower, large_sample) > options_.alpha
                           ? Decision::not_rejected
                           : Decision::undecided;
  }

  const std::vector<Hypothesis>& hypotheses() const { return hypotheses_; }

 private:
  const Assignments& assignments_;
  const TestOptions& options_;
  const DesignCounts& total_;
  std::vector<Hypothesis> hypotheses_;
  int unseen_;
};

double reporting_difference(const Layout& layout) {
  const std::vector<double> weights = design::real_weights(layout, layout.floor);
  double gap = 0;
  double arm = 0;
  for (int unit = 0; unit < layout.units(); ++unit) {
    // The arms' weights are equal, so the dropouts' give the gap, and an exact 0 if there are none.
    if (unit >= layout.reporters()) gap -= weights[unit];
    arm += std::max(weights[unit], 0.0);
  }
  return gap / arm;
}

std::optional<MarginDistribution> margins_of(const std::vector<DesignCounts>& shares,
                                             std::size_t index) {
  std::optional<MarginDistribution> all;
  for (const DesignCounts& share : shares) {
    if (index >= share.margins.size()) continue;
    const MarginDistribution& part = share.margins[index];
    if (!all) all = {part.side, part.direction, part.observed};
    all->bounds.insert(all->bounds.end(), part.bounds.begin(), part.bounds.end());
  }
  if (all) std::sort(all->bounds.begin(), all->bounds.end());
  return all;
}

}  // namespace

Plan plan_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                      const TestOptions& options) {
  const Assignments assignments(checked_layout(design, outcomes, options).blocks, options);
  return {SolverUsed::design, assignments.enumerated() ? 0 : assignments.size()};
}

DesignCounts count_design_share(const TrialDesign& design, const UnitOutcomes& outcomes,
                                const TestOptions& options, const DesignShare& share,
                                const Monitor& monitor) {
  if (share.share < 0 || share.share >= share.shares) {
    throw std::invalid_argument("a design share must be numbered from 0 to below their number");
  }
  Supervisor supervisor(options.time_limit, monitor);
  const Layout layout = checked_layout(design, outcomes, options);
  const Assignments assignments(layout.blocks, options);
  const auto start_of = [&](std::int64_t index) {
    return static_cast<int>(index * assignments.size() / share.shares);
  };
  design::RankingRequest request{hypotheses_of(options), start_of(share.share),
                                 start_of(share.share + 1)};
  // The first of an enumeration are no fair sample of it.
  if (share.with_margins)
    request.bounds_below = assignments.enumerated() ? kMostDraws : kMostBoundsKept;
  design::Ranking ranking = rank_among(layout, assignments, request, pace_of(supervisor));

  DesignCounts counts{ranking.assignments, ranking.reaching, ranking.reporting_no_more,
                      ranking.reporting_no_less,
                      supervisor.interruption().value_or(Ending::finished)};
  for (std::size_t index = 0; index < request.hypotheses.size() && share.with_margins; ++index) {
    counts.margins.push_back({request.hypotheses[index].side, request.hypotheses[index].direction,
                              ranking.observed[index], std::move(ranking.bounds[index])});
  }
  return counts;
}

DesignResult combine_design_counts(const TrialDesign& design, const UnitOutcomes& outcomes,
                                   const TestOptions& options,
                                   const std::vector<DesignCounts>& counts) {
  const Layout layout = checked_layout(design, outcomes, options);
  const Assignments assignments(layout.blocks, options);
  const DesignCounts total = total_of(counts, hypotheses_of(options).size());
  const Judge judge(assignments, options, total);

  DesignResult result;
  result.large_sample = large_sample_part(layout, options);
  result.reporting =
      reporting_test(reporting_difference(layout), judge.p_value(total.reporting_no_more),
                     judge.p_value(total.reporting_no_less));
  result.blocks = static_cast<int>(layout.blocks.size());
  result.clusters = static_cast<int>(layout.clusters.size());
  result.assignments = design::count_assignments(layout.blocks);
  result.smallest_p_value =
      std::min(1.0, sides_of(options) * assignments.p_value(assignments.enumerated() ? 1 : 0));

  judge.decide(options.direction, result, result.test);
  for (const Direction direction : named_directions(Direction::either)) {
    DirectionResult part{direction};
    part.fewest_possible = part.fewest_kept = direction == Direction::raises
                                                  ? layout.control_reporters
                                                  : layout.reporters() - layout.control_reporters;
    part.most_possible = layout.reporters();
    judge.decide(direction, result, part);
    result.test.directions.push_back(part);
  }
  if (result.test.worst_p && !judge.hypotheses().empty()) {
    const std::size_t deciding = judge.deciding(options.direction);
    result.test.worst_direction = judge.hypotheses()[deciding].direction;
    result.margins = margins_of(counts, deciding);
  }
  return result;
}

DesignResult run_design_test(const TrialDesign& design, const UnitOutcomes& outcomes,
                             const TestOptions& options, const Monitor& monitor) {
  return combine_design_counts(design, outcomes, options,
                               {count_design_share(design, outcomes, options, {}, monitor)});
}

}  // namespace arate
