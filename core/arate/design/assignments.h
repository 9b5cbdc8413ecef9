#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "arate/design/lanes.h"
#include "arate/design/layout.h"
#include "arate/options.h"

namespace arate::design {

/// For each cluster, a bit for each lane that treats it.
using Batch = std::vector<std::uint8_t>;

/// How many assignments the design allows; infinite beyond the range of a double.
double count_assignments(const std::vector<Block>& blocks);

/// The real assignment, in every lane.
Batch real_assignment(const Layout& layout);

/// The assignments that a p-value ranks the real one among: all of them if they are no more than
/// the draws, and otherwise random ones. The choice depends on the design alone.
class Assignments {
 public:
  /// Throws InputError if the options ask for all of them and they are too many.
  Assignments(const std::vector<Block>& blocks, const TestOptions& options);

  bool enumerated() const { return enumerated_; }
  int size() const { return size_; }
  /// The one-sided p-value when `reaching` of them reach the observed statistic.
  double p_value(int reaching) const {
    return enumerated_ ? static_cast<double>(reaching) / size_ : (1.0 + reaching) / (1.0 + size_);
  }

  /// Those from number `first` on, wrapping round. Each depends only on its number and the seed.
  void fill(int first, Batch& batch) const;
  /// Those with these numbers, the last filling any lanes that are left.
  void fill(std::span<const int> numbers, Batch& batch) const;

 private:
  void draw(int number, std::uint8_t bit, Batch& batch) const;
  void unrank(int number, std::uint8_t bit, Batch& batch) const;

  std::vector<Block> blocks_;
  std::uint32_t seed_;
  bool enumerated_ = false;
  int size_ = 0;
};

}  // namespace arate::design
