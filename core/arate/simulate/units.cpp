#include <algorithm>
#include <cmath>

#include "arate/simulate/scenario.h"
#include "arate/stats/moments.h"
#include "arate/stats/normal.h"
#include "arate/stats/random.h"

namespace arate {
namespace {

// Draws use the streams below 2^32 of their own seed.
constexpr std::uint64_t kDataStreams = std::uint64_t{1} << 32;
constexpr std::uint64_t kSeedStreams = std::uint64_t{2} << 32;

/// Each of `parts` gets a nearly equal share of `total`; this is the sum of the first `count`.
int first_shares(int total, int count, int parts) {
  return static_cast<int>(std::int64_t{total} * count / parts);
}

/// Lays out the blocks and clusters, and holds the lottery within each block.
TrialDesign assign_groups(const Scenario& scenario, Random& random) {
  const int clusters = scenario.in_clusters(scenario.units);
  const int treated = scenario.in_clusters(scenario.treated);
  std::vector<double> ends(clusters);
  double total = 0;
  for (double& end : ends) end = total += 1 + scenario.size_variation * (2 * random.uniform() - 1);

  TrialDesign units;
  for (int block = 0, cluster = 0; block < scenario.blocks; ++block) {
    const auto share_of = [&](int all) {
      return first_shares(all, block + 1, scenario.blocks) -
             first_shares(all, block, scenario.blocks);
    };
    std::uint32_t to_treat = share_of(treated);
    for (std::uint32_t left = to_treat + share_of(clusters - treated); left > 0;
         --left, ++cluster) {
      const bool treat = random.below(left) < to_treat;
      to_treat -= treat ? 1 : 0;
      // Each cluster has one unit, and its part of the rest.
      const auto end =
          cluster + 1 + std::lround(ends[cluster] / total * (scenario.units - clusters));
      units.treated.resize(end, treat);
      if (scenario.blocks > 1) units.blocks.resize(end, block);
      if (scenario.cluster_size > 1) units.clusters.resize(end, cluster);
    }
  }
  return units;
}

/// Standard normal values that share the design's parts of their variance.
std::vector<double> correlated_normals(const Scenario& scenario, const TrialDesign& units,
                                       Random& random) {
  std::vector<double> values(scenario.units);
  const double own = std::max(0.0, 1 - scenario.block_correlation - scenario.cluster_correlation);
  for (double& value : values) value = std::sqrt(own) * random.normal();
  const auto add_shared = [&](const std::vector<int>& groups, double variance) {
    double shared = 0;
    for (std::size_t unit = 0; unit < groups.size(); ++unit) {
      if (unit == 0 || groups[unit] != groups[unit - 1])
        shared = std::sqrt(variance) * random.normal();
      values[unit] += shared;
    }
  };
  add_shared(units.blocks, scenario.block_correlation);
  add_shared(units.clusters, scenario.cluster_correlation);
  return values;
}

/// Who reports, and what.
class Reporting {
 public:
  explicit Reporting(const Scenario& scenario)
      : scenario_(scenario),
        always_(whole(scenario.always_share)),
        if_treated_(std::min(scenario.units, always_ + whole(scenario.if_share))),
        reporting_(std::min(scenario.units, if_treated_ + whole(scenario.if_control_share))) {}

  int reporting() const { return reporting_; }

  /// The units are in order of kind: always-reporters, if-reporters, those who report only as
  /// controls, and any of the rest.
  void add_outcomes(std::vector<double> untreated, SimulatedTrial& trial) const {
    const std::vector<bool>& treated = trial.design.treated;
    untreated.resize(treated.size());
    if (scenario_.groups > 1) add_groups(untreated, trial.design);
    // Spreading about the always-reporters' own mean leaves their average effect as designed.
    const double centre = moments_of(std::span(untreated).first(always_)).mean();
    for (int unit = 0; unit < scenario_.units; ++unit) {
      double& value = untreated[unit];
      const bool only_as_control = unit >= if_treated_ && unit < reporting_;
      if (only_as_control && !treated[unit]) {
        value += scenario_.if_control_shift;
      } else if (unit >= (treated[unit] ? if_treated_ : always_)) {
        value = std::numeric_limits<double>::quiet_NaN();
      } else if (treated[unit]) {
        value = value + (scenario_.spread - 1) * (value - centre) + scenario_.effect +
                (unit < always_ ? 0 : scenario_.if_shift);
      }
    }
    trial.outcomes.values = std::move(untreated);
  }

 private:
  /// Each kind of unit is dealt out to its groups in turn. The groups' means are evenly spaced.
  void add_groups(std::vector<double>& untreated, TrialDesign& design) const {
    const int groups = scenario_.groups;
    const int half = groups / 2;
    const double step = std::sqrt(scenario_.group_correlation * 12 / (groups * groups - 1));
    for (int unit = 0; unit < scenario_.units; ++unit) {
      int group = unit % groups;
      if (scenario_.opposite && unit >= always_ && unit < reporting_) {
        group = unit < if_treated_ ? unit % half : half + unit % (groups - half);
      }
      untreated[unit] = std::sqrt(1 - scenario_.group_correlation) * untreated[unit] +
                        step * (group - (groups - 1) / 2.0);
      if (scenario_.within) design.groups.push_back(group);
    }
  }

  int whole(double share) const { return static_cast<int>(std::lround(share * scenario_.units)); }

  const Scenario& scenario_;
  int always_;
  int if_treated_;
  int reporting_;
};

SimulatedTrial completely_randomized(const Scenario& scenario, Random& random) {
  const Reporting reporting(scenario);
  std::vector<double> untreated(reporting.reporting());
  for (double& outcome : untreated) outcome = random.normal();
  SimulatedTrial trial;
  std::uint32_t left_to_treat = scenario.treated;
  for (int unit = 0; unit < scenario.units; ++unit) {
    trial.design.treated.push_back(random.below(scenario.units - unit) < left_to_treat);
    left_to_treat -= trial.design.treated.back() ? 1 : 0;
  }
  reporting.add_outcomes(std::move(untreated), trial);
  return trial;
}

SimulatedTrial randomized_in_groups(const Scenario& scenario, Random& random) {
  SimulatedTrial trial{assign_groups(scenario, random), {}};
  std::vector<double> untreated = correlated_normals(scenario, trial.design, random);
  if (const double correlation = scenario.baseline_correlation; correlation != 0) {
    trial.outcomes.baseline = correlated_normals(scenario, trial.design, random);
    for (int unit = 0; unit < scenario.units; ++unit) {
      double& baseline = trial.outcomes.baseline[unit];
      baseline = correlation * untreated[unit] + std::sqrt(1 - square(correlation)) * baseline;
    }
  }
  // Shuffling the units scatters each kind of reporter over the groups.
  for (int unit = scenario.units - 1; unit > 0; --unit) {
    const std::uint32_t other = random.below(unit + 1);
    const auto swap_in = [&](auto&... columns) {
      ((columns.empty() ? void() : std::iter_swap(columns.begin() + unit, columns.begin() + other)),
       ...);
    };
    swap_in(trial.design.treated, trial.design.blocks, trial.design.clusters, untreated,
            trial.outcomes.baseline);
  }
  Reporting(scenario).add_outcomes(std::move(untreated), trial);
  return trial;
}

/// Simulates normal values with the effect that gives the two rates, and cuts them.
SimulatedTrial with_events(Scenario scenario, std::uint32_t seed, int replication) {
  const double cut = -normal_quantile(scenario.event_rate);
  scenario.effect = cut + normal_quantile(scenario.event_rate + scenario.effect);
  scenario.event_rate = 0;
  SimulatedTrial trial = simulate_units(scenario, seed, replication);
  for (std::vector<double>* values : {&trial.outcomes.values, &trial.outcomes.baseline}) {
    for (double& value : *values) {
      if (!std::isnan(value)) value = value > cut ? 1 : 0;
    }
  }
  return trial;
}

}  // namespace

Trial SimulatedTrial::plain() const {
  Trial trial;
  for (std::size_t unit = 0; unit < design.treated.size(); ++unit) {
    Arm& arm = design.treated[unit] ? trial.treated : trial.control;
    ++arm.size;
    if (!std::isnan(outcomes.values[unit])) arm.outcomes.push_back(outcomes.values[unit]);
  }
  return trial;
}

SimulatedTrial simulate_units(const Scenario& scenario, std::uint32_t seed, int replication) {
  validate(scenario);
  if (scenario.event_rate > 0) return with_events(scenario, seed, replication);
  Random random(seed, kDataStreams + replication);
  return scenario.needs_design_test() ? randomized_in_groups(scenario, random)
                                      : completely_randomized(scenario, random);
}

std::uint32_t seed_for_draws(std::uint32_t seed, int replication) {
  return static_cast<std::uint32_t>(Random(seed, kSeedStreams + replication).bits());
}

}  // namespace arate
