#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numeric>

#include "arate/sensitivity/analyses.h"

namespace arate::design {
namespace {

/// The chances that a weighted logistic regression fits, by Newton's method. Empty when it
/// separates: the steps then never shrink.
std::optional<Eigen::VectorXd> fitted_chances(const CovariateBasis& basis,
                                              const std::vector<double>& shares, int successes,
                                              const WorkMeter& meter) {
  constexpr int kMostSteps = 25;
  constexpr double kSettled = 1e-7;
  constexpr double kLeastChance = 1e-12;
  const auto units = static_cast<Eigen::Index>(shares.size());
  using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Eigen::Map<const Rows> rows(basis.row(0).data(), units, basis.rank());
  Eigen::VectorXd logits = Eigen::VectorXd::Zero(units);
  Eigen::VectorXd chances(units);
  double largest_change = kInfinity;
  for (int step = 0; step <= kMostSteps; ++step) {
    for (Eigen::Index unit = 0; unit < units; ++unit)
      chances[unit] = 1 / (1 + std::exp(-logits[unit]));
    if (largest_change < kSettled) {
      if (chances.head(successes).minCoeff() < kLeastChance) break;
      return chances;
    }
    Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(basis.rank(), basis.rank());
    Eigen::VectorXd slope = Eigen::VectorXd::Zero(basis.rank());
    for (Eigen::Index unit = 0; unit < units; ++unit) {
      meter.count(square(basis.rank()) + 30);
      const double* row = &rows.data()[unit * basis.rank()];
      const double variance = shares[unit] * chances[unit] * (1 - chances[unit]);
      for (int column = 0; column < basis.rank(); ++column) {
        slope[column] += shares[unit] * ((unit < successes ? 1 : 0) - chances[unit]) * row[column];
        for (int other = column; other < basis.rank(); ++other) {
          curvature(other, column) += variance * row[column] * row[other];
        }
      }
    }
    const Eigen::LLT<Eigen::MatrixXd> factors(curvature);
    if (factors.info() != Eigen::Success) break;
    const Eigen::VectorXd change = rows.lazyProduct(factors.solve(slope).eval());
    if (!change.allFinite()) break;
    largest_change = change.cwiseAbs().maxCoeff();
    logits += change;
  }
  return std::nullopt;
}

/// For the units of one arm, whose reporters come first.
std::optional<Eigen::VectorXd> chances_to_report(
    const Layout& layout, const std::vector<int>& units,
    const std::vector<std::vector<double>>& covariates) {
  const auto reporters =
      std::lower_bound(units.begin(), units.end(), layout.reporters()) - units.begin();
  const auto count = static_cast<Eigen::Index>(units.size());
  if (reporters == count) return Eigen::VectorXd::Ones(count);
  const auto own = [&](const std::vector<double>& column) {
    std::vector<double> values(units.size());
    std::transform(units.begin(), units.end(), values.begin(),
                   [&](int unit) { return column[unit]; });
    return values;
  };
  std::vector<double> shares = own(layout.shares);
  const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
  for (double& share : shares) share /= total;
  std::vector<std::vector<double>> columns(covariates.size());
  std::transform(covariates.begin(), covariates.end(), columns.begin(), own);
  return fitted_chances(
      CovariateBasis(columns, shares, std::vector<int>(units.size()), layout.meter), shares,
      static_cast<int>(reporters), layout.meter);
}

}  // namespace

WeightedDifference weighted_difference(const Layout& layout,
                                       const std::vector<std::vector<double>>& covariates,
                                       const TestOptions& options) {
  WeightedDifference weighted;
  std::vector<double> weights(layout.units());
  for (const bool treated : {false, true}) {
    std::vector<int> units;
    for (int unit = 0; unit < layout.units(); ++unit) {
      if (layout.treated(unit) == treated) units.push_back(unit);
    }
    const std::optional<Eigen::VectorXd> chances = chances_to_report(layout, units, covariates);
    if (!chances) return {};
    for (std::size_t at = 0; at < units.size() && units[at] < layout.reporters(); ++at) {
      const double chance = (*chances)[static_cast<Eigen::Index>(at)];
      weights[units[at]] = layout.shares[units[at]] * layout.contrast(units[at]) / chance;
      weighted.least_chance = std::min(weighted.least_chance, chance);
    }
  }
  Layout unadjusted = layout;
  unadjusted.basis =
      CovariateBasis({}, layout.shares, std::vector<int>(layout.units()), layout.meter);
  weighted.difference =
      with_t_test(difference_in_means(unadjusted, weights, layout.outcomes), options);
  return weighted;
}

}  // namespace arate::design
