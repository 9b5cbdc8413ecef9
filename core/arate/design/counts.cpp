#include <algorithm>
#include <cstdint>
#include <stdexcept>

#include "arate/design/laid_out.h"
#include "arate/design/large_sample.h"

namespace arate::design {
namespace {

// Enough for a histogram.
constexpr int kMostBoundsKept = 10'000;
constexpr int kMostRoughBounds = 2'000;
// With fewer reporters, a single pass gains nothing from the screen.
constexpr int kFewestToScreen = 200;

/// Each side that the options test, under both directions whichever one the verdict rests on.
std::vector<Hypothesis> hypotheses_of(const TestOptions& options) {
  std::vector<Hypothesis> hypotheses;
  for (const Alternative side : sides_of(options)) {
    if (options.method == Method::asymptotic) break;
    Hypothesis& hypothesis = hypotheses.emplace_back(hypothesis_of(options, side));
    hypothesis.direction = Direction::either;
    hypothesis.mixed = options.direction == Direction::either;
  }
  return hypotheses;
}

void add_to(std::vector<int>& total, const std::vector<int>& own) {
  total.resize(own.size());
  for (std::size_t at = 0; at < own.size(); ++at) total[at] += own[at];
}

DesignCounts total_of(const std::vector<DesignCounts>& shares, std::size_t counts) {
  DesignCounts total{.reaching = std::vector<int>(counts), .unbounded = std::vector<int>(counts)};
  for (const DesignCounts& share : shares) {
    if (share.reaching.size() != counts) {
      throw std::invalid_argument("combine_design_counts was given counts for other options");
    }
    total.assignments += share.assignments;
    total.reporting_no_more += share.reporting_no_more;
    total.reporting_no_less += share.reporting_no_less;
    total.ending = std::max(total.ending, share.ending);
    add_to(total.reaching, share.reaching);
    if (!share.unbounded.empty()) add_to(total.unbounded, share.unbounded);
    add_to(total.lacking_third, share.lacking_third);
  }
  return total;
}

/// Turns counts into verdicts. An assignment that was never reached counts against rejecting.
class Judge {
 public:
  Judge(const Summary& summary, const TestOptions& options, const std::vector<DesignCounts>& shares)
      : assignments_(summary.blocks, options),
        options_(options),
        sides_(static_cast<int>(hypotheses_of(options).size())),
        choices_({.direction = Direction::either, .mixed = options.direction == Direction::either},
                 summary.groups, 1),
        total_(total_of(shares, static_cast<std::size_t>(sides_) * choices_.size())),
        unseen_(assignments_.size() - total_.assignments) {
    if (unseen_ < 0) throw std::invalid_argument("combine_design_counts was given a share twice");
  }

  ReportingTest reporting(double difference) const {
    return reporting_test(difference, p_value(total_.reporting_no_more + unseen_, 1),
                          p_value(total_.reporting_no_less + unseen_, 1));
  }

  double smallest_p_value() const {
    return p_value(assignments_.enumerated() ? 1 : 0, static_cast<int>(sides_of(options_).size()));
  }

  template <typename Verdict>
  void decide(Direction direction, const DesignResult& result, Verdict& verdict) const {
    const double large_sample = result.large_sample.p_value;
    verdict.plan = {SolverUsed::design,
                    assignments_.enumerated() || sides_ == 0 ? 0 : assignments_.size()};
    Bracket exact{large_sample, large_sample};
    if (sides_ > 0) {
      const double against = direction == Direction::raises ? result.reporting.against_raises
                                                            : result.reporting.against_lowers;
      const bool is_assumed = direction != Direction::either && options_.defiers.value_or(0) == 0;
      if (is_assumed && against < options_.beta) return;
      const int reaching = total_.reaching[deciding(direction)];
      exact = {p_value(reaching, sides_), p_value(reaching + unseen_, sides_)};
      verdict.ending = total_.ending;
    }
    verdict.worst_p = exact;
    verdict.p_value = std::max(exact.upper, large_sample);
    verdict.decision = *verdict.p_value <= options_.alpha ? Decision::reject
                       : std::max(exact.lower, large_sample) > options_.alpha
                           ? Decision::not_rejected
                           : Decision::undecided;
  }

  /// Says what lies behind the exact part's p-value.
  void explain(const std::vector<DesignCounts>& shares, DesignResult& result) const {
    if (!result.test.worst_p || sides_ == 0) return;
    const int index = deciding(options_.direction);
    const int choice = index % choices_.size();
    result.test.worst_direction = choices_.direction_of(choice);
    const std::vector<int>& lacking = total_.lacking_third;
    if (lacking.size() > 1 && total_.unbounded[index] > 0 &&
        p_value(total_.unbounded[index], sides_) > options_.alpha) {
      result.blocking_group = std::max_element(lacking.begin(), lacking.end()) - lacking.begin();
    }
    for (const DesignCounts& share : shares) {
      if (share.margins.empty() || share.margins[index].bounds.empty()) continue;
      const MarginDistribution& own = share.margins[index];
      if (!result.margins) result.margins = {own.side, own.direction, own.observed};
      std::vector<double>& bounds = result.margins->bounds;
      bounds.insert(bounds.end(), own.bounds.begin(), own.bounds.end());
    }
    if (result.margins) std::sort(result.margins->bounds.begin(), result.margins->bounds.end());
  }

 private:
  double p_value(int count, int sides) const {
    return std::min(1.0, sides * assignments_.p_value(count));
  }

  /// The count behind the p-value: the worst choice of the side with more evidence.
  int deciding(Direction direction) const {
    const auto counts = total_.reaching.begin();
    auto best = total_.reaching.end();
    for (auto side = counts; side != total_.reaching.end(); side += choices_.size()) {
      const auto worst = direction == Direction::raises ? side
                         : direction == Direction::lowers
                             ? side + choices_.size() - 1
                             : std::max_element(side, side + choices_.size());
      if (side == counts || *worst < *best) best = worst;
    }
    return static_cast<int>(best - counts);
  }

  Assignments assignments_;
  const TestOptions& options_;
  /// 0 when there is no exact part.
  int sides_;
  Choices choices_;
  DesignCounts total_;
  int unseen_;
};

double reporting_difference(const Layout& layout) {
  const std::vector<double> weights = real_weights(layout, layout.floor);
  double gap = 0;
  double arm = 0;
  for (int unit = 0; unit < layout.units(); ++unit) {
    // The arms' weights are equal, so the dropouts' give the gap, and an exact 0 if there are none.
    if (unit >= layout.reporters()) gap -= weights[unit];
    arm += std::max(weights[unit], 0.0);
  }
  return gap / arm;
}

}  // namespace

Summary summary_of(const Layout& layout, const TestOptions& options) {
  return {layout.blocks,
          static_cast<int>(layout.clusters.size()),
          layout.groups(),
          layout.reporters(),
          layout.control_reporters,
          reporting_difference(layout),
          large_sample_of(layout, options)};
}

DesignCounts no_counts(int groups, const TestOptions& options, Ending ending) {
  DesignCounts counts{.ending = ending, .lacking_third = std::vector<int>(groups)};
  for (const Hypothesis& hypothesis : hypotheses_of(options)) {
    counts.reaching.resize(counts.reaching.size() + Choices(hypothesis, groups, 1).size());
  }
  return counts;
}

DesignCounts count_share(const Layout& layout, const TestOptions& options, const DesignShare& share,
                         Supervisor& supervisor, bool rough_margins,
                         const std::function<void(const Batch&, int)>& observer) {
  if (share.share < 0 || share.share >= share.shares) {
    throw std::invalid_argument("a design share must be numbered from 0 to below their number");
  }
  const Assignments assignments(layout.blocks, options);
  const auto start_of = [&](std::int64_t index) {
    return static_cast<int>(index * assignments.size() / share.shares);
  };
  RankingRequest request{.hypotheses = hypotheses_of(options),
                         .begin = start_of(share.share),
                         .end = start_of(share.share + 1),
                         .with_reporting = true,
                         .observer = observer};
  // The first of an enumeration are no fair sample of it.
  if (share.with_margins)
    request.bounds_below = assignments.enumerated() ? kMostDraws
                           : rough_margins          ? kMostRoughBounds
                                                    : kMostBoundsKept;
  const bool screens =
      layout.reporters() >= kFewestToScreen && (rough_margins || !share.with_margins);
  Ranking ranking = Ranker(layout, options, screens ? Passes::screened : Passes::plain)
                        .rank(request, pace_of(supervisor));

  DesignCounts counts{.assignments = ranking.assignments,
                      .reporting_no_more = ranking.reporting_no_more,
                      .reporting_no_less = ranking.reporting_no_less,
                      .ending = supervisor.interruption().value_or(Ending::finished),
                      .lacking_third = ranking.lacking_third};
  for (std::size_t index = 0; index < request.hypotheses.size(); ++index) {
    const Choices choices(request.hypotheses[index], layout.groups(), 1);
    for (int choice = 0; choice < choices.size(); ++choice) {
      Standing& standing = ranking.standings[index][choice];
      counts.reaching.push_back(standing.reaching);
      counts.unbounded.push_back(standing.unbounded);
      if (!share.with_margins) continue;
      counts.margins.push_back({request.hypotheses[index].side, choices.direction_of(choice),
                                standing.observed, std::move(standing.bounds)});
    }
  }
  return counts;
}

DesignResult combine_counts(const Summary& summary, const TestOptions& options,
                            const std::vector<DesignCounts>& counts) {
  const Judge judge(summary, options, counts);
  DesignResult result{.large_sample = summary.large_sample,
                      .reporting = judge.reporting(summary.reporting_difference),
                      .blocks = static_cast<int>(summary.blocks.size()),
                      .clusters = summary.clusters,
                      .assignments = count_assignments(summary.blocks),
                      .smallest_p_value = judge.smallest_p_value()};
  judge.decide(options.direction, result, result.test);
  for (const Direction direction : named_directions(Direction::either)) {
    DirectionResult own{direction};
    own.fewest_possible = own.fewest_kept = direction == Direction::raises
                                                ? summary.control_reporters
                                                : summary.reporters - summary.control_reporters;
    own.most_possible = summary.reporters;
    judge.decide(direction, result, own);
    result.test.directions.push_back(own);
  }
  judge.explain(counts, result);
  return result;
}

}  // namespace arate::design
