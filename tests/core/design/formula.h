#pragma once

// The exact part as docs/proofs/design-test.md writes it, term by term, sharing no code with the
// core.

#include <numeric>

#include "design/populations.h"

namespace arate::testing {

class Formula {
 public:
  using Values = std::vector<double>;

  /// With `capped` off, outcomes above the cut count in full, which the proof does not allow.
  Formula(TrialDesign design, UnitOutcomes outcomes, const TestOptions& options, bool capped = true)
      : design_(std::move(design)),
        outcomes_(std::move(outcomes)),
        units_(design_.treated.size()),
        swapped_(options.direction == Direction::lowers),
        null_(options.alternative == Alternative::less ? -options.null_effect
                                                       : options.null_effect),
        capped_(capped) {
    if (swapped_) design_.treated.flip();
    if (swapped_ != (options.alternative == Alternative::less)) {
      for (double& value : outcomes_.values) value = -value;
      for (double& value : outcomes_.baseline) value = -value;
    }
    s_ = design_.weights.empty() ? Values(units_, 1) : design_.weights;
    const double total = std::accumulate(s_.begin(), s_.end(), 0.0);
    for (double& share : s_) share /= total;
    const bool adjusted = !design_.clusters.empty() || !design_.weights.empty() ||
                          !design_.covariates.empty() || !outcomes_.baseline.empty();
    f_ = adjusted ? 0.7 : 1;
    set_constants();
    add_to_basis(Values(units_, 1));
    for (const Values& column : design_.covariates) add_covariate(column);
    if (!outcomes_.baseline.empty()) add_covariate(outcomes_.baseline);
  }

  double observed() const { return largest(design_.treated, true); }
  double bound(Treated z) const {
    if (swapped_) z.flip();
    return largest(z, false);
  }

 private:
  double sum(auto term) const {
    double total = 0;
    for (std::size_t i = 0; i < units_; ++i) total += term(i);
    return total;
  }
  bool reported(std::size_t i) const { return !std::isnan(outcomes_.values[i]); }
  double h(std::size_t i, bool treated) const {
    return (treated - pi_[i]) / (pi_[i] * (1 - pi_[i]));
  }

  void set_constants() {
    double noise = 0;
    for (std::size_t i = 0; i < units_; ++i) {
      std::set<int> all;
      std::set<int> treated;
      for (std::size_t j = 0; j < units_; ++j) {
        if (block_of(design_, j) != block_of(design_, i)) continue;
        all.insert(cluster_of(design_, j));
        if (design_.treated[j]) treated.insert(cluster_of(design_, j));
      }
      pi_.push_back(static_cast<double>(treated.size()) / all.size());
      a_ = std::min(a_, -f_ * h(i, false));
      b_ = std::min(b_, f_ * h(i, true));
      const double cluster = sum([&](std::size_t j) {
        return cluster_of(design_, j) == cluster_of(design_, i) ? s_[j] : 0;
      });
      noise += (0.9 * s_[i] * s_[i] + 0.1 * s_[i] * cluster) / (pi_[i] * (1 - pi_[i]));
    }
    t_ = 1.8 * std::sqrt(noise);
  }

  Values residual(Values values) const {
    for (const Values& column : basis_) {
      const double fit = sum([&](std::size_t i) { return s_[i] * column[i] * values[i]; });
      for (std::size_t i = 0; i < units_; ++i) values[i] -= fit * column[i];
    }
    return values;
  }

  void add_to_basis(Values column) {
    column = residual(column);
    const double norm =
        std::sqrt(sum([&](std::size_t i) { return s_[i] * column[i] * column[i]; }));
    if (norm < 1e-9) return;
    for (double& value : column) value /= norm;
    basis_.push_back(column);
  }

  void add_covariate(const Values& column) {
    const auto known = [&](std::size_t i) { return !std::isnan(column[i]); };
    const double mean = sum([&](std::size_t i) { return known(i) ? s_[i] * column[i] : 0; }) /
                        sum([&](std::size_t i) { return known(i) ? s_[i] : 0; });
    for (const bool was_blank : {false, true}) {
      const auto value = [&](std::size_t i) {
        return was_blank ? !known(i) : known(i) ? column[i] : mean;
      };
      Values centred;
      for (std::size_t i = 0; i < units_; ++i) {
        const auto share = [&](std::size_t j) {
          return block_of(design_, j) == block_of(design_, i) ? s_[j] : 0;
        };
        centred.push_back(value(i) -
                          sum([&](std::size_t j) { return share(j) * value(j); }) / sum(share));
      }
      add_to_basis(centred);
    }
  }

  Values weights(const Treated& z) const {
    Values w;
    for (std::size_t i = 0; i < units_; ++i) w.push_back(h(i, z[i]));
    w = residual(w);
    for (std::size_t i = 0; i < units_; ++i) {
      const double sign = z[i] ? 1 : -1;
      w[i] = s_[i] * sign * std::max(sign * w[i], f_ * std::abs(h(i, z[i])));
    }
    const double treated = sum([&](std::size_t i) { return z[i] ? w[i] : 0; });
    const double control = sum([&](std::size_t i) { return z[i] ? 0 : -w[i]; });
    for (std::size_t i = 0; i < units_; ++i)
      w[i] *= std::max(treated, control) / (z[i] ? treated : control);
    return w;
  }

  /// M(z, c). `levels` are the reporters' values in rising order.
  double margin(const Treated& z, const Values& w, const Values& v, const Values& levels,
                double c) const {
    double m = sum([&](std::size_t i) {
      if (!reported(i)) return 0.0;
      if (!capped_ || (!z[i] && !design_.treated[i])) return w[i] * (v[i] - c);
      return w[i] * std::min(v[i] - c, 0.0);
    });
    for (std::size_t at = 0; at < levels.size() && levels[at] < c; ++at) {
      const double below = sum([&](std::size_t i) { return v[i] <= levels[at] ? s_[i] : 0; });
      const double above = std::max(0.0, 1 - below);
      m -= std::min({t_ * std::sqrt(below * above), a_ * below, b_ * above}) *
           ((at + 1 < levels.size() ? std::min(levels[at + 1], c) : c) - levels[at]);
    }
    return m;
  }

  double highest_cut(const Treated& z, const Values& w, const Values& y, const Values& v,
                     const Values& levels, bool observed) const {
    const double controls = sum([&](std::size_t i) { return reported(i) && !z[i] ? -w[i] : 0; });
    const auto third = std::find_if(levels.begin(), levels.end(), [&](double level) {
      return sum([&](std::size_t i) { return z[i] && v[i] <= level ? w[i] : 0; }) >=
             controls / 3 - 1e-12;
    });
    double highest = observed ? -HUGE_VAL : levels.back();
    for (std::size_t i = 0; i < units_; ++i) {
      if (reported(i) && !design_.treated[i]) highest = std::max(highest, v[i]);
    }
    for (const double event : {1.0, 0.0}) {
      bool binary = true;
      for (std::size_t i = 0; i < units_; ++i) {
        const auto is = [&](double value) {
          return std::abs(y[i] - value) <= (observed ? 0 : 1e-14);
        };
        const bool could_be = design_.treated[i] || is(event - 1 - null_) || is(event - null_);
        binary = binary && (!reported(i) || is(event - 1) || is(event) || (!observed && could_be));
      }
      if (binary) highest = std::max(highest, event);
    }
    highest += std::max(0.0, -null_);
    if (!observed) return third == levels.end() ? HUGE_VAL : highest;
    return std::max(highest, third == levels.end() ? levels.back() : *third);
  }

  double largest(const Treated& z, bool observed) const {
    const Values w = weights(z);
    double best = -HUGE_VAL;
    for (int thirds = 0; thirds <= (outcomes_.baseline.empty() ? 0 : 3); ++thirds) {
      Values y = outcomes_.values;
      Values v;
      Values levels;
      for (std::size_t i = 0; i < units_; ++i) {
        if (thirds > 0) y[i] -= thirds / 3.0 * outcomes_.baseline[i];
        v.push_back(y[i] - (design_.treated[i] ? null_ : 0));
        if (reported(i)) levels.push_back(v[i]);
      }
      std::sort(levels.begin(), levels.end());
      const double highest = highest_cut(z, w, y, v, levels, observed);
      if (std::isinf(highest)) return highest;
      best = std::max(best, margin(z, w, v, levels, highest));
      for (const double c : levels) {
        if (c <= highest) best = std::max(best, margin(z, w, v, levels, c));
      }
    }
    return best;
  }

  TrialDesign design_;
  UnitOutcomes outcomes_;
  std::size_t units_;
  bool swapped_;
  double null_;
  bool capped_;
  Values s_;
  Values pi_;
  std::vector<Values> basis_;
  double f_ = 1;
  double a_ = HUGE_VAL;
  double b_ = HUGE_VAL;
  double t_ = 0;
};

}  // namespace arate::testing
