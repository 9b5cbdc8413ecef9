#include "arate/planning/formula.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "arate/design/constants.h"
#include "arate/estimators/imbens_manski.h"
#include "arate/planning/normal_pair.h"
#include "arate/stats/bisect.h"
#include "arate/stats/normal.h"

namespace arate::planning {
namespace {

/// The size of the cluster that the average unit is in.
double felt_cluster_size(const Request& request) {
  return request.cluster_size * (1 + request.size_variation * request.size_variation / 3);
}

/// Student's critical value for a normal one, by Fisher's expansion, which takes no search.
double student_from_normal(double z, double freedom) {
  const double s = z * z;
  const double third = (((3 * s + 19) * s + 17) * s - 15) / 384;
  const double second = ((5 * s + 16) * s + 3) / 96;
  return z * (1 + ((s + 1) / 4 + (second + third / freedom) / freedom) / freedom);
}

/// The normal quantile of the chance that a noncentral t exceeds `critical`.
double power_quantile(double noncentrality, double critical, double freedom) {
  return (noncentrality - critical * (1 - 1 / (4 * freedom))) /
         std::sqrt(1 + critical * critical / (2 * freedom));
}

/// One arm of a trial of some size.
struct ArmNoise {
  double units = 0;
  double reporting = 1;
  /// The design effect less 1.
  double clustering = 0;
  bool adjusted = false;

  /// Of one unit's score, with its part of what its cluster shares.
  double variance(const Score& score) const {
    const double explained = adjusted ? score.with_baseline * score.with_baseline : 0;
    return std::fmax(score.square - score.mean * score.mean - explained, 1e-12) +
           clustering * score.with_residual * score.with_residual;
  }

  /// Of the means of its scores under the two directions, which dropouts pull opposite ways.
  double covariance(const Score& one, const Score& mirrored) const {
    return (one.with_residual * mirrored.with_residual * (1 / reporting + clustering) -
            one.mean * mirrored.mean * (1 - reporting) / reporting) /
           units;
  }
};

/// The normal quantile of one direction's power, and the cut that gives it.
struct Chance {
  double quantile = -40;
  const Cut* cut = nullptr;
  double error = 1;
};

/// One direction of the test in a trial of some size.
struct Contest {
  const Request& request;
  ArmNoise capped;
  ArmNoise other;
  double freedom;

  /// Tries each cut up to where a trial's values end. `hurdle` is in the units of the cut's lead.
  template <typename Hurdle>
  void improve(Chance& best, const std::vector<Cut>& cuts, Hurdle hurdle) const {
    for (std::size_t index = 0; index < cuts.size(); ++index) {
      const Cut& cut = cuts[index];
      const double error = std::sqrt(capped.variance(cut.capped) / capped.units +
                                     other.variance(cut.other) / other.units);
      const auto [fixed, estimated] = hurdle(index, error);
      const double quantile =
          power_quantile((cut.lead() - fixed) / error, estimated / error, freedom);
      if (quantile > best.quantile) best = {quantile, &cut, error};
      if (is_last(cut)) break;
    }
  }

  /// Whether a trial is more likely than not to have no value above the cut.
  bool is_last(const Cut& cut) const {
    const double above = capped.units * (capped.reporting - cut.capped_below) +
                         other.units * (other.reporting - cut.other_below);
    return !request.control_rate && above < 0.7;
  }

  /// A test of Lee's bound against `critical` standard errors.
  Chance of_bound(const std::vector<Cut>& cuts, double critical) const {
    Chance best;
    const double student = student_from_normal(critical, freedom);
    improve(best, cuts, [&](std::size_t, double error) { return std::pair(0.0, student * error); });
    return best;
  }

  /// The exact part's allowance for noise up to each cut: the integral of kappa.
  std::vector<double> allowances(const std::vector<Cut>& cuts) const {
    const double share = capped.units / (capped.units + other.units);
    const double floor = request.has_design() ? design::kAdjustedFloor : 1;
    const double clustering =
        design::kNoiseFromUnits + design::kNoiseFromClusters * felt_cluster_size(request);
    const double scale =
        design::kNoiseMultiple * std::sqrt(clustering * (1 / capped.units + 1 / other.units));
    std::vector<double> sums(cuts.size());
    for (std::size_t index = 1; index < cuts.size(); ++index) {
      const Cut& cut = cuts[index - 1];
      const double below = std::min(1.0, share * cut.capped_below + (1 - share) * cut.other_below);
      const double kappa = std::min({scale * std::sqrt(below * (1 - below)),
                                     floor * below / (1 - share), floor * (1 - below) / share});
      sums[index] = sums[index - 1] + kappa * (cuts[index].value - cut.value);
    }
    return sums;
  }

  /// With dropouts, each assignment's bound finds a cut that suits it, and so reaches further than
  /// any one cut would. This allowance, in standard errors, was fitted to simulations.
  double choice_of_cut() const {
    if (request.control_rate) return 0;
    const double missing = 1 - (capped.reporting + other.reporting) / 2;
    return 0.11 * std::sqrt(std::min(missing / 0.12, 1.5));
  }

  /// The exact part: the best margin must pass what the other assignments' bounds reach.
  Chance of_margin(const std::vector<std::vector<Cut>>& tried, double critical) const {
    const double student = student_from_normal(critical + choice_of_cut(), freedom);
    const double other_share = other.units / (capped.units + other.units);
    std::vector<std::vector<double>> allowed;
    allowed.reserve(tried.size());
    double noise = 0;
    double relief = std::numeric_limits<double>::max();
    for (const std::vector<Cut>& cuts : tried) {
      allowed.push_back(allowances(cuts));
      for (std::size_t index = 0; index < cuts.size(); ++index) {
        const Cut& cut = cuts[index];
        // Shuffling mixes the arms, so each arm's variance meets the other's size.
        const double reach = student * std::sqrt(capped.variance(cut.capped) / other.units +
                                                 other.variance(cut.other_capped) / capped.units);
        const double less =
            allowed.back()[index] + other_share * (cut.other.mean - cut.other_capped.mean);
        if (reach - less > noise - relief) std::tie(noise, relief) = std::pair(reach, less);
        if (is_last(cut)) break;
      }
    }
    // Counts of events tie, and ties count against rejecting: half a step, on average.
    if (request.control_rate && !request.has_design())
      relief -= (1 / capped.units + 1 / other.units) / 2;
    Chance best;
    for (std::size_t slope = 0; slope < tried.size(); ++slope) {
      improve(best, tried[slope], [&](std::size_t index, double) {
        return std::pair(allowed[slope][index] - relief, noise);
      });
    }
    return best;
  }
};

/// The root of the paper's critical value: its statistic is a chi-square with one degree of freedom
/// or two, equally often.
double paper_critical_value(double level) {
  constexpr double kStep = 0.001;
  return kStep * first_true(0, 10'000, [&](int steps) {
           const double root = steps * kStep;
           return normal_cdf(-root) + std::exp(-root * root / 2) / 2 <= level;
         });
}

double best_lead(const std::vector<Cut>& cuts) {
  double best = std::numeric_limits<double>::lowest();
  for (const Cut& cut : cuts) best = std::max(best, cut.lead());
  return best;
}

}  // namespace

double assignments_up_to(int size, int treated, double most) {
  double assignments = 1;
  for (int index = 0; index < std::min(treated, size - treated) && assignments < most; ++index)
    assignments *= static_cast<double>(size - index) / (index + 1);
  return std::min(assignments, most);
}

Formula::Formula(const Request& request, double effect) : request_(request), effect_(effect) {
  const Population fitted = population_of(request, effect, request.baseline_correlation);
  sides_[0].fitted = cuts_of(fitted);
  sides_[1].fitted = cuts_of(fitted.mirrored());
  if (request.method != Method::design) return;
  for (const double slope : design::kSlopes) {
    if (slope > 0 && request.baseline_correlation <= 0) break;
    const Population population = population_of(request, effect, slope);
    sides_[0].tried.push_back(cuts_of(population));
    sides_[1].tried.push_back(cuts_of(population.mirrored()));
  }
}

bool Formula::can_be_shown() const {
  const Side& side = sides_[request_.reporting.treated >= request_.reporting.control ? 0 : 1];
  const auto leads = [](const std::vector<Cut>& cuts) { return best_lead(cuts) > 1e-9; };
  return leads(side.fitted) &&
         (side.tried.empty() || std::any_of(side.tried.begin(), side.tried.end(), leads));
}

double Formula::power(int size) const {
  const Request& request = request_;
  const int treated = request.treated_of(size);
  if (std::min(treated, size - treated) < 2) return 0;
  if (request.method != Method::asymptotic &&
      assignments_up_to(size, treated, kMostDraws) * request.tail() < 1)
    return 0;
  const auto arm = [&](int clusters, double reporting) {
    return ArmNoise{static_cast<double>(clusters) * request.cluster_size, reporting,
                    (felt_cluster_size(request) - 1) * request.cluster_correlation,
                    request.baseline_correlation > 0};
  };
  const std::array arms{arm(treated, request.reporting.treated),
                        arm(size - treated, request.reporting.control)};
  const double freedom = size - 2;
  const std::array contests{Contest{request, arms[0], arms[1], freedom},
                            Contest{request, arms[1], arms[0], freedom}};

  const auto in_both = [&](const auto& chance_of) {
    const Chance raises = chance_of(0);
    const Chance lowers = chance_of(1);
    if (raises.cut == nullptr || lowers.cut == nullptr) return 0.0;
    if (request.direction != Direction::either)
      return normal_cdf((request.direction == Direction::raises ? raises : lowers).quantile);
    const double covariance = arms[0].covariance(raises.cut->capped, lowers.cut->other) +
                              arms[1].covariance(raises.cut->other, lowers.cut->capped);
    return normal_pair_cdf(raises.quantile, lowers.quantile,
                           covariance / (raises.error * lowers.error));
  };
  const auto of_bound = [&](int side, double critical) {
    return contests[side].of_bound(sides_[side].fitted, critical);
  };
  if (!request.uses_design_test()) {
    const double critical = paper_critical_value(request.alpha - request.beta());
    return in_both([&](int side) { return of_bound(side, critical); });
  }

  const double critical = -normal_quantile(request.tail());
  const int trimmed = request.reporting.treated >= request.reporting.control ? 0 : 1;
  double lee_critical = critical;
  if (request.alternative == Alternative::two_sided) {
    const double unbounded = effect_ * arms[1 - trimmed].reporting;
    const double width = 2 * std::max(0.0, unbounded - best_lead(sides_[trimmed].fitted));
    lee_critical = imbens_manski_critical_value(
        width / of_bound(trimmed, critical).error, request.alpha,
        [](double z) { return normal_cdf(-z); }, [](double p) { return -normal_quantile(p); });
  }
  if (request.method != Method::design)
    return in_both([&](int side) { return of_bound(side, lee_critical); });
  return std::min(normal_cdf(of_bound(trimmed, lee_critical).quantile), in_both([&](int side) {
                    return contests[side].of_margin(sides_[side].tried, critical);
                  }));
}

double usual_power(const Request& request, double effect, int size) {
  const int treated = request.treated_of(size);
  if (std::min(treated, size - treated) < 2) return 0;
  const Arms reporters{request.reporting.treated * treated * request.cluster_size,
                       request.reporting.control * (size - treated) * request.cluster_size};
  const double all = reporters.treated + reporters.control;
  const double factor = (1 + (felt_cluster_size(request) - 1) * request.cluster_correlation) *
                        (1 - request.baseline_correlation * request.baseline_correlation);
  const auto error = [&](double treated_variance, double control_variance) {
    return std::sqrt(factor *
                     (treated_variance / reporters.treated + control_variance / reporters.control));
  };
  const double critical = -normal_quantile(request.tail());
  if (!request.control_rate) {
    const double freedom = std::max(2.0, (request.cluster_size > 1 ? size : all) - 2);
    return normal_cdf(
        power_quantile(effect / error(1, 1), student_from_normal(critical, freedom), freedom));
  }
  const auto variance = [&](double share_of_effect) {
    const double rate = *request.control_rate + request.sign() * effect * share_of_effect;
    return rate * (1 - rate);
  };
  const double pooled = variance(reporters.treated / all);
  return normal_cdf((effect - critical * error(pooled, pooled)) / error(variance(1), variance(0)));
}

}  // namespace arate::planning
