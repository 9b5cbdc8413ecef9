#pragma once

#include <vector>

#include "arate/design/assignments.h"

namespace arate::design {

/// Each byte of a batch as signs: 1 in a lane that treats the cluster, and otherwise -1.
const std::array<Lanes, 1 << kBatch>& signs_of_bytes();

/// A cluster's contrast is h = sign * middle + lean, and so |h| = middle + sign * lean.
struct Contrast {
  double middle;
  double lean;
};
Contrast contrast_in(const Block& block);

/// Sums over units of h times a number that no assignment changes, for a batch at a time.
class ContrastSums {
 public:
  /// Begins a sum, to which `add` then adds a unit's number.
  void begin_sum() { sums_.push_back({0, terms_.size()}); }
  void add(const Layout& layout, int cluster, double value);
  /// A whole sum, from a number for each unit.
  void add_sum(const Layout& layout, const std::vector<double>& values);

  void reserve(std::size_t terms) { terms_.reserve(terms); }
  std::size_t size() const { return sums_.size(); }
  void compute(const Batch& batch, std::vector<Lanes>& sums) const;

 private:
  struct Term {
    int cluster;
    double loading;
  };
  /// It is `offset` plus sign times loading, over the terms from where the last one ended to `end`.
  struct Sum {
    double offset;
    std::size_t end;
  };

  std::vector<Sum> sums_;
  std::vector<Term> terms_;
};

/// The coefficients of the contrasts' fit on the covariate basis. With nothing to adjust for the
/// fit is 0, and there are none.
ContrastSums contrast_fit(const Layout& layout);

}  // namespace arate::design
