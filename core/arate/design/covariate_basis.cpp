#include "arate/design/covariate_basis.h"

#include <fmt/format.h>

#include <Eigen/Householder>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "arate/error.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

// A column counts as collinear when less than this much of its spread is its own, as in R's lm.
constexpr double kCollinear = 1e-7;
// At 8 bytes each, in several copies.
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

/// Householder's QR with column pivoting, in place: R ends in the upper triangle. Returns the order
/// of the columns. The steps are LAPACK's and Eigen's, whose own decomposition cannot be stopped.
std::vector<int> decompose(Eigen::MatrixXd& matrix, const WorkMeter& meter) {
  const Eigen::Index rows = matrix.rows();
  const Eigen::Index columns = matrix.cols();
  std::vector<int> order(columns);
  std::iota(order.begin(), order.end(), 0);
  // The length of what is left of each column: as kept up to date, and as last measured.
  Column lengths(columns);
  for (Eigen::Index at = 0; at < columns; ++at) lengths[at] = matrix.col(at).norm();
  Column measured = lengths;
  Column workspace(columns);
  for (Eigen::Index step = 0; step < std::min(rows, columns); ++step) {
    meter.count(2.0 * static_cast<double>(rows * (columns - step)));
    const auto pivot = std::max_element(lengths.begin() + step, lengths.end()) - lengths.begin();
    if (pivot != step) matrix.col(step).swap(matrix.col(pivot));
    std::swap(order[step], order[pivot]);
    lengths[pivot] = lengths[step];
    measured[pivot] = measured[step];
    double scale = 0;
    double diagonal = 0;
    matrix.col(step).tail(rows - step).makeHouseholderInPlace(scale, diagonal);
    matrix(step, step) = diagonal;
    matrix.bottomRightCorner(rows - step, columns - step - 1)
        .applyHouseholderOnTheLeft(matrix.col(step).tail(rows - step - 1), scale,
                                   workspace.data() + step + 1);
    for (Eigen::Index at = step + 1; at < columns; ++at) {
      if (lengths[at] == 0) continue;
      const double taken = std::abs(matrix(step, at)) / lengths[at];
      const double left = std::max(0.0, (1 + taken) * (1 - taken));
      lengths[at] = left * square(lengths[at] / measured[at]) <= std::sqrt(kEpsilon)
                        ? measured[at] = matrix.col(at).tail(rows - step - 1).norm()
                        : lengths[at] * std::sqrt(left);
    }
  }
  return order;
}

}  // namespace

Column with_blanks_filled(Column column, const Column& shares) {
  const double mean = weighted_mean(column, shares);
  std::replace_if(
      column.begin(), column.end(), [](double value) { return std::isnan(value); }, mean);
  return column;
}

double CovariateBasis::most_columns(double units) {
  return std::floor(std::min(kMostCells / units, std::sqrt(kMostWork / units)));
}

CovariateBasis::CovariateBasis(const std::vector<Column>& covariates, const Column& shares,
                               const std::vector<int>& block_of, const WorkMeter& meter) {
  const auto units = static_cast<Eigen::Index>(shares.size());
  const double most = most_columns(static_cast<double>(units));
  if (static_cast<double>(covariates.size()) > most) {
    throw InputError(
        fmt::format("The covariates come to {} columns, counting each value of a text covariate as "
                    "one, and with {} units more than {} would take too long. Name fewer, or merge "
                    "their rarer values.",
                    covariates.size(), units, most),
        {"covariate"});
  }
  std::vector<Column> columns{Column(units, 1)};
  for (const Column& covariate : covariates) {
    meter.count(30.0 * static_cast<double>(units));
    add_centred(with_blanks_filled(covariate, shares), shares, block_of, columns);
    Column was_blank(units);
    for (Eigen::Index unit = 0; unit < units; ++unit) was_blank[unit] = std::isnan(covariate[unit]);
    add_centred(std::move(was_blank), shares, block_of, columns);
  }

  Eigen::MatrixXd weighted(units, columns.size());
  for (Eigen::Index column = 0; column < weighted.cols(); ++column) {
    meter.count(5.0 * static_cast<double>(units));
    for (Eigen::Index unit = 0; unit < units; ++unit) {
      weighted(unit, column) = std::sqrt(shares[unit]) * columns[column][unit];
    }
  }
  const std::vector<int> order = decompose(weighted, meter);
  const Eigen::ArrayXd pivots = weighted.diagonal().array().abs();
  rank_ = static_cast<int>((pivots > pivots.maxCoeff() * kCollinear).count());

  // Solving row by row, rather than forming Q, gives equal units equal rows, so their ties hold.
  rows_.resize(static_cast<std::size_t>(units) * rank_);
  for (Eigen::Index unit = 0; unit < units; ++unit) {
    meter.count(square(rank_));
    double* row = &rows_[static_cast<std::size_t>(unit) * rank_];
    for (int column = 0; column < rank_; ++column) {
      double value = columns[order[column]][unit];
      for (int earlier = 0; earlier < column; ++earlier) {
        value -= row[earlier] * weighted(earlier, column);
      }
      row[column] = value / weighted(column, column);
    }
  }
}

Column CovariateBasis::residuals(Column values, const Column& shares) const {
  const std::size_t rank = rank_;
  // Four units at a time, so that their sums need not wait for each other.
  const auto in_fours = [&](auto act) {
    std::size_t unit = 0;
    for (; unit + 4 <= values.size(); unit += 4)
      act(std::array{unit, unit + 1, unit + 2, unit + 3});
    for (; unit < values.size(); ++unit) act(std::array{unit});
  };
  Column coefficients(rank);
  in_fours([&](auto units) {
    for (std::size_t column = 0; column < rank; ++column) {
      double sum = coefficients[column];
      for (const std::size_t unit : units)
        sum += shares[unit] * values[unit] * rows_[unit * rank + column];
      coefficients[column] = sum;
    }
  });
  in_fours([&](auto units) {
    std::array<double, std::tuple_size_v<decltype(units)>> left{};
    for (std::size_t at = 0; at < left.size(); ++at) left[at] = values[units[at]];
    for (std::size_t column = 0; column < rank; ++column) {
      for (std::size_t at = 0; at < left.size(); ++at)
        left[at] -= coefficients[column] * rows_[units[at] * rank + column];
    }
    for (std::size_t at = 0; at < left.size(); ++at) values[units[at]] = left[at];
  });
  return values;
}

}  // namespace arate::design
