#pragma once

#include <memory>
#include <vector>

#include "arate/paper/solvers/search/path_programme.h"
#include "arate/paper/solvers/search/sweep.h"

namespace arate::paper {

/// Lets one run of the path programme serve a draw at many sizes.
///
/// When the highest candidates lie close together, the slots that a larger size adds can hardly
/// move. What a draw can gain then comes from the slots that the sizes share, and changes little.
/// So the programme runs on those slots, with coefficients a little above the draw's own. Its
/// result holds for as long as they stay above, which takes constant time to check.
class GainMemo {
 public:
  /// A memo for the region and those like it at the next sizes. Empty if it would not last.
  static std::unique_ptr<GainMemo> make(const DrawCounter& counter, const Region& region,
                                        Budget& budget);

  /// Whether it can judge a region, whose size must be at least the first one's.
  bool covers(const Region& region) const;

  /// The draws of `live` that might count in a region that it covers. `lowest` is at its size.
  LiveDraws screen(const LiveDraws& live, const Region& region, const LowestSets& lowest,
                   Budget& budget);

  /// For the sets of `box`, which must hold all of its size whose sum is at most `rise` above the
  /// lowest.
  GainMemo(const DrawCounter& counter, SetBox box, double rise, const Penalty& penalty,
           Budget& budget);

  /// A floor under the draw's standard error in any region that it covers. `lowest` are its arms at
  /// the lowest set of the region's size.
  double floor_for(int draw, const DrawnArms& lowest) const;

 private:
  struct Entry {
    SlotForm form;
    double gain = kInfinity;
  };

  bool holds(const Entry& entry, const SlotForm& form, const Penalty& penalty) const;
  SlotForm with_room(SlotForm form, const Penalty& penalty) const;

  const DrawCounter& counter_;
  SetBox box_;
  double rise_;
  Penalty penalty_;
  PathProgramme programme_;
  // The range of the candidates.
  double low_;
  double high_;
  // For each draw: the floor under its variance, and the weights of its arms.
  std::vector<std::array<double, 3>> floors_;
  // For each draw and sign.
  std::vector<Entry> entries_;
};

}  // namespace arate::paper
