#pragma once

// The method written out literally from its definition, sharing no arithmetic with the core.

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <optional>
#include <vector>

#include "arate/options.h"
#include "arate/trial.h"

namespace reference {

using Values = std::vector<double>;
constexpr double kInfinite = std::numeric_limits<double>::infinity();

inline double choose(int from, int chosen) {
  if (chosen < 0 || chosen > from) return 0;
  double ways = 1;
  for (int i = 1; i <= chosen; ++i) ways = ways * (from - chosen + i) / i;
  return ways;
}

inline double hypergeometric(int units, int marked, int taken, int x) {
  return choose(marked, x) * choose(units - marked, taken - x) / choose(units, taken);
}

/// An arm's mean less its first value, and the variance of the mean.
inline std::pair<double, double> describe(const Values& arm) {
  const auto size = static_cast<double>(arm.size());
  double mean = 0;
  for (const double value : arm) mean += (value - arm[0]) / size;
  double spread = 0;
  for (const double value : arm) spread += (value - arm[0] - mean) * (value - arm[0] - mean);
  return {mean, spread / size / size};
}

struct LiteralTest {
  int units;
  int treated;
  arate::Statistic statistic;

  double imbalance(double k1, double k) const {
    const double n = units;
    const double d = k1 / treated - (k - k1) / (n - treated);
    const double w = n * n / (treated * (n - treated) * (n - 1)) * (k / n) * (1 - k / n);
    if (statistic == arate::Statistic::t0 || w == 0) return 0;
    return statistic == arate::Statistic::t2 && d > 0 ? 0 : d * d / w;
  }

  double operator()(const Values& first, const Values& second) const {
    const double g = imbalance(first.size(), first.size() + second.size());
    if (first.empty() || second.empty()) return g;
    const auto [mean1, variance1] = describe(first);
    const auto [mean0, variance0] = describe(second);
    const double difference = (first[0] - second[0]) + (mean1 - mean0);
    if (variance1 + variance0 == 0) return difference == 0 ? g : kInfinite;
    return difference * difference / (variance1 + variance0) + g;
  }

  /// The statistic when `assigned(position)` tells the treated among the fixed and kept units.
  template <typename Assigned>
  double under(const Values& fixed, const Values& kept, Assigned assigned) const {
    static Values first;
    static Values second;
    first.clear();
    second.clear();
    int position = 0;
    for (const Values* arm : {&fixed, &kept}) {
      for (const double value : *arm) (assigned(position++) ? first : second).push_back(value);
    }
    return (*this)(first, second);
  }

  bool pretest_keeps(int fixed, int kept, double beta) const {
    double tail = 0;
    for (int x = 0; x <= kept; ++x) tail += hypergeometric(units, treated, fixed + kept, x);
    return tail >= beta - 1e-13;
  }

  /// Over every assignment of all the units, one by one.
  double exact_p(const Values& fixed, const Values& kept) const;

  double asymptotic_p(const Values& fixed, const Values& kept) const {
    const int k = static_cast<int>(fixed.size() + kept.size());
    const double observed = (*this)(kept, fixed);
    double p = 0;
    for (int x = 0; x <= k; ++x) {
      const double need = std::max(0.0, observed - imbalance(x, k));
      p += hypergeometric(units, treated, k, x) * std::erfc(std::sqrt(need / 2));
    }
    return p;
  }
};

inline bool reaches(double statistic, double observed, double tolerance = 1e-12) {
  return statistic >= observed * (1 - tolerance) - tolerance;
}

inline double LiteralTest::exact_p(const Values& fixed, const Values& kept) const {
  const double observed = (*this)(kept, fixed);
  double reaching = 0;
  for (unsigned bits = 0; bits < 1U << units; ++bits) {
    if (std::popcount(bits) != treated) continue;
    reaching += reaches(under(fixed, kept, [&](int i) { return bits >> i & 1; }), observed) ? 1 : 0;
  }
  return reaching / choose(units, treated);
}

/// The largest `p_value(kept)` over every subset of `candidates` that the pretest keeps.
template <typename PValue>
std::optional<double> worst(const LiteralTest& literal, int fixed, const Values& candidates,
                            double beta, PValue p_value) {
  std::vector<bool> keeps_size;
  for (int size = 0; size <= static_cast<int>(candidates.size()); ++size) {
    keeps_size.push_back(literal.pretest_keeps(fixed, size, beta));
  }
  std::vector<Values> sets;
  for (unsigned bits = 0; bits < 1U << candidates.size(); ++bits) {
    if (!keeps_size[std::popcount(bits)]) continue;
    Values& kept = sets.emplace_back();
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      if ((bits >> i & 1) != 0) kept.push_back(candidates[i]);
    }
  }
  std::sort(sets.begin(), sets.end());
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  std::optional<double> largest;
  for (const Values& kept : sets) largest = std::max(largest.value_or(0), p_value(kept));
  return largest;
}

/// The exact or the asymptotic worst-case p-value; empty when the data contradict the direction.
inline std::optional<double> worst_p(arate::Trial trial, const arate::TestOptions& options) {
  for (double& outcome : trial.treated.outcomes) outcome -= options.null_effect;
  std::optional<double> largest;
  for (const arate::Direction direction : {arate::Direction::raises, arate::Direction::lowers}) {
    const LiteralTest literal{trial.treated.size + trial.control.size, trial.treated.size,
                              options.statistic};
    const Values& fixed = trial.control.outcomes;
    if (options.direction == direction || options.direction == arate::Direction::either) {
      largest = std::max(largest, worst(literal, trial.control.reported(), trial.treated.outcomes,
                                        options.beta, [&](const Values& kept) {
                                          return options.method == arate::Method::asymptotic
                                                     ? literal.asymptotic_p(fixed, kept)
                                                     : literal.exact_p(fixed, kept);
                                        }));
    }
    std::swap(trial.treated, trial.control);
  }
  return largest;
}

}  // namespace reference
