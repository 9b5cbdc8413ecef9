#include "arate/design/covariate_basis.h"

#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// A column counts as collinear when less than this much of its spread is its own, as in R's lm.
constexpr double kCollinear = 1e-7;
// At 8 bytes each, in three copies.
constexpr double kMostCells = 2e7;
// Of the units times the square of the columns, which the decomposition's time follows.
constexpr double kMostWork = 2e9;

using Column = std::vector<double>;

/// Of the values that are not NaN. It is exact for a constant column.
double weighted_mean(const Column& column, const Column& shares) {
  const auto first =
      std::find_if(column.begin(), column.end(), [](double x) { return !std::isnan(x); });
  if (first == column.end()) return 0;
  double sum = 0;
  double mass = 0;
  for (std::size_t unit = 0; unit < column.size(); ++unit) {
    if (std::isnan(column[unit])) continue;
    sum += shares[unit] * (column[unit] - *first);
    mass += shares[unit];
  }
  return *first + sum / mass;
}

/// Scales by the spread before block means are taken out, so that a column that is constant within
/// blocks ends as mere rounding, which the decomposition drops.
void add_centred(Column column, const Column& shares, const std::vector<int>& block_of,
                 std::vector<Column>& columns) {
  const double mean = weighted_mean(column, shares);
  double largest = 0;
  for (double& value : column) largest = std::max(largest, std::abs(value -= mean));
  if (largest == 0) return;
  const std::size_t blocks = *std::max_element(block_of.begin(), block_of.end()) + 1;
  Column sums(blocks);
  Column masses(blocks);
  double variance = 0;
  for (std::size_t unit = 0; unit < column.size(); ++unit) {
    column[unit] /= largest;
    variance += shares[unit] * square(column[unit]);
    sums[block_of[unit]] += shares[unit] * column[unit];
    masses[block_of[unit]] += shares[unit];
  }
  const double spread = std::sqrt(variance);
  for (std::size_t unit = 0; unit < column.size(); ++unit) {
    column[unit] = (column[unit] - sums[block_of[unit]] / masses[block_of[unit]]) / spread;
  }
  columns.push_back(std::move(column));
}

}  // namespace

Column with_blanks_filled(Column column, const Column& shares) {
  const double mean = weighted_mean(column, shares);
  std::replace_if(
      column.begin(), column.end(), [](double value) { return std::isnan(value); }, mean);
  return column;
}

CovariateBasis::CovariateBasis(const std::vector<Column>& covariates, const Column& shares,
                               const std::vector<int>& block_of) {
  const auto units = static_cast<Eigen::Index>(shares.size());
  const double most_columns = std::floor(std::min(
      kMostCells / static_cast<double>(units), std::sqrt(kMostWork / static_cast<double>(units))));
  if (static_cast<double>(covariates.size()) > most_columns) {
    throw InputError(
        fmt::format("The covariates come to {} columns, counting each value of a text covariate as "
                    "one, and with {} units more than {} would take too long. Name fewer, or merge "
                    "their rarer values.",
                    covariates.size(), units, most_columns),
        {"covariate"});
  }
  std::vector<Column> columns{Column(units, 1)};
  for (const Column& covariate : covariates) {
    add_centred(with_blanks_filled(covariate, shares), shares, block_of, columns);
    Column was_blank(units);
    for (Eigen::Index unit = 0; unit < units; ++unit) was_blank[unit] = std::isnan(covariate[unit]);
    add_centred(std::move(was_blank), shares, block_of, columns);
  }

  Eigen::MatrixXd weighted(units, columns.size());
  for (Eigen::Index column = 0; column < weighted.cols(); ++column) {
    for (Eigen::Index unit = 0; unit < units; ++unit) {
      weighted(unit, column) = std::sqrt(shares[unit]) * columns[column][unit];
    }
  }
  Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr(weighted);
  rank_ = static_cast<int>(qr.setThreshold(kCollinear).rank());

  // Solving row by row, rather than forming Q, gives equal units equal rows, so their ties hold.
  const Eigen::MatrixXd& triangle = qr.matrixR();
  rows_.resize(static_cast<std::size_t>(units) * rank_);
  for (Eigen::Index unit = 0; unit < units; ++unit) {
    double* row = &rows_[static_cast<std::size_t>(unit) * rank_];
    for (int column = 0; column < rank_; ++column) {
      double value = columns[qr.colsPermutation().indices()[column]][unit];
      for (int earlier = 0; earlier < column; ++earlier) {
        value -= row[earlier] * triangle(earlier, column);
      }
      row[column] = value / triangle(column, column);
    }
  }
}

Column CovariateBasis::residuals(Column values, const Column& shares) const {
  const int units = static_cast<int>(values.size());
  Column coefficients(rank_);
  for (int unit = 0; unit < units; ++unit) {
    for (int column = 0; column < rank_; ++column) {
      coefficients[column] += shares[unit] * values[unit] * row(unit)[column];
    }
  }
  for (int unit = 0; unit < units; ++unit) {
    for (int column = 0; column < rank_; ++column) {
      values[unit] -= coefficients[column] * row(unit)[column];
    }
  }
  return values;
}

}  // namespace arate::design
