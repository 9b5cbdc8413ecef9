#pragma once

// The worst-case p-value by brute force, with every comparison of two statistics decided in whole
// numbers. It shares no arithmetic with the core.

#include <boost/multiprecision/cpp_int.hpp>
#include <functional>
#include <map>

#include "arate/stats/draws.h"
#include "support/reference.h"
#include "support/wide_trials.h"

namespace reference {

using Whole = __int128;
using Big = boost::multiprecision::checked_int1024_t;
using Counts = std::vector<std::pair<std::int64_t, int>>;

struct WholeSums {
  Whole count = 0, sum = 0, squares = 0;

  WholeSums plus(Whole value, int times) const {
    return {count + times, sum + times * value, squares + times * value * value};
  }
};

/// The statistic as a fraction, whose denominator is 0 for infinity.
template <typename Number>
std::pair<Number, Number> fraction(const LiteralTest& literal, const WholeSums& one,
                                   const WholeSums& other) {
  const auto number = [](Whole value) { return static_cast<Number>(value); };
  const Whole members = one.count + other.count;
  const Whole excess = one.count * literal.units - members * literal.treated;
  const Whole spread =
      members * (literal.units - members) * literal.treated * (literal.units - literal.treated);
  const bool no_g = literal.statistic == arate::Statistic::t0 || spread == 0 ||
                    (literal.statistic == arate::Statistic::t2 && excess > 0);
  const Number g_over = number(no_g ? 0 : excess * excess * (literal.units - 1));
  const Number g_under = number(no_g ? 1 : spread);
  const Number difference = number(one.sum * other.count - other.sum * one.count);
  if (difference == 0) return {g_over, g_under};
  const auto scaled_spread = [&](const WholeSums& arm, Whole k) -> Number {
    return number(arm.count * arm.squares - arm.sum * arm.sum) * number(k * k * k);
  };
  const Number under = scaled_spread(one, other.count) + scaled_spread(other, one.count);
  return {difference * difference * number(one.count * other.count) * g_under + g_over * under,
          under * g_under};
}

/// `exact` counts true ties only. `loose` also counts statistics within a given share of a tie.
struct PValues {
  double exact = 0;
  double loose = 0;
};

class BruteForce {
 public:
  BruteForce(const simulated::WideTrial& wide, double looseness)
      : literal_{wide.treated.size + wide.control.size, wide.treated.size, wide.options.statistic},
        beta_(wide.options.beta),
        looseness_(looseness),
        fixed_(wide.control.outcomes) {
    std::map<std::int64_t, int> counts;
    for (const std::int64_t outcome : wide.treated.outcomes) ++counts[outcome - wide.null];
    candidates_.assign(counts.begin(), counts.end());
    std::sort(fixed_.begin(), fixed_.end());
  }

  /// Over all assignments; empty when the pretest keeps no reporter set.
  std::optional<PValues> worst() const {
    return over_sets([&](const Units& kept, const Judge& judge) {
      std::map<std::int64_t, int> pooled;
      for (const Units* arm : {&fixed_, &kept}) {
        for (const std::int64_t value : *arm) ++pooled[value];
      }
      PValues ways;
      assign({pooled.begin(), pooled.end()}, 0, {}, {}, 1, judge, ways);
      const double all = choose(literal_.units, literal_.treated);
      return PValues{ways.exact / all, ways.loose / all};
    });
  }

  /// Over the draws, with the units in ascending or descending order.
  std::optional<PValues> worst(const arate::Draws& draws, bool descending) const {
    return over_sets([&](const Units& kept, const Judge& judge) {
      PValues count{1, 1};
      for (int draw = 0; draw < draws.count; ++draw) {
        std::array<WholeSums, 2> arms;
        for (const auto& [units, bits] :
             {std::pair(&fixed_, &draws.fixed), {&kept, &draws.slots}}) {
          for (std::size_t i = 0; i < units->size(); ++i) {
            WholeSums& arm = arms[bits->assigned(draw, static_cast<int>(i)) ? 0 : 1];
            arm = arm.plus((*units)[descending ? units->size() - 1 - i : i], 1);
          }
        }
        judge(arms[0], arms[1], 1, count);
      }
      return PValues{count.exact / (1 + draws.count), count.loose / (1 + draws.count)};
    });
  }

 private:
  using Units = std::vector<std::int64_t>;
  using Judge = std::function<void(const WholeSums&, const WholeSums&, double, PValues&)>;

  void assign(const Counts& levels, std::size_t level, const WholeSums& one, const WholeSums& other,
              double ways, const Judge& judge, PValues& total) const {
    if (level == levels.size()) {
      ways *= choose(literal_.units - static_cast<int>(one.count + other.count),
                     literal_.treated - static_cast<int>(one.count));
      if (ways > 0) judge(one, other, ways, total);
      return;
    }
    const auto [value, count] = levels[level];
    for (int taken = 0; taken <= count && one.count + taken <= literal_.treated; ++taken) {
      if (other.count + count - taken > literal_.units - literal_.treated) continue;
      assign(levels, level + 1, one.plus(value, taken), other.plus(value, count - taken),
             ways * choose(count, taken), judge, total);
    }
  }

  Judge judge_for(const Units& kept) const {
    WholeSums treated;
    WholeSums control;
    for (const std::int64_t value : kept) treated = treated.plus(value, 1);
    for (const std::int64_t value : fixed_) control = control.plus(value, 1);
    const std::pair<Big, Big> observed = fraction<Big>(literal_, treated, control);
    const std::pair<double, double> about = fraction<double>(literal_, treated, control);
    return [this, observed, target = about.first / about.second](
               const WholeSums& one, const WholeSums& other, double ways, PValues& total) {
      // These doubles involve no subtraction, so they are right to 15 digits.
      const auto [over, under] = fraction<double>(literal_, one, other);
      const double statistic = over / under;
      bool counts = statistic >= target;
      if (std::abs(statistic - target) <= 1e-13 * statistic) {
        const auto [big_over, big_under] = fraction<Big>(literal_, one, other);
        counts = big_over * observed.second >= observed.first * big_under;
      }
      // In t, rounding grows with t itself.
      const double t = std::sqrt(std::min(target, 1e100));
      const double nearly = std::max(0.0, t - looseness_ * (1 + t)) / (1 + looseness_ * (1 + t));
      total.exact += counts ? ways : 0;
      total.loose += counts || statistic >= nearly * nearly ? ways : 0;
    };
  }

  template <typename PValue>
  std::optional<PValues> over_sets(PValue p_value) const {
    std::optional<PValues> largest;
    const std::function<void(std::size_t, Units)> keep = [&](std::size_t level, Units kept) {
      if (level < candidates_.size()) {
        for (int taken = 0; taken <= candidates_[level].second; ++taken) {
          keep(level + 1, kept);
          kept.push_back(candidates_[level].first);
        }
      } else if (literal_.pretest_keeps(fixed_.size(), kept.size(), beta_)) {
        const PValues here = p_value(kept, judge_for(kept));
        const PValues before = largest.value_or(PValues{});
        largest = {std::max(before.exact, here.exact), std::max(before.loose, here.loose)};
      }
    };
    keep(0, {});
    return largest;
  }

  LiteralTest literal_;
  double beta_;
  double looseness_;
  Units fixed_;
  Counts candidates_;
};

}  // namespace reference
