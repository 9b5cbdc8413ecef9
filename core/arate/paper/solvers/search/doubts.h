#pragma once

#include <optional>
#include <vector>

#include "arate/paper/solvers/budget.h"
#include "arate/paper/solvers/search/glance.h"
#include "arate/paper/solvers/search/live_draws.h"
#include "arate/paper/solvers/search/path_programme.h"

namespace arate::paper {

/// A draw and sign that fall short at the anchor, but that another set might bring to count.
struct Doubt {
  /// The draw's place among the live ones.
  int index;
  Signs sign;
  SlotForm form;
  double margin;
  /// The largest coefficient of a slot that can move.
  double steepest;
  /// The margin and the last estimate of its gain; the lowest are tried first.
  double outlook = margin;
};

/// Runs the path programme on a node's doubts, and strikes out those that it dismisses.
class Doubts {
 public:
  /// `enough` draws may stay live for the node to close.
  Doubts(const LiveDraws& live, int enough);

  void add(const Doubt& doubt) { doubts_.push_back(doubt); }
  bool has(int index, Signs sign) const { return (signs_[index] & sign) != 0; }
  /// The draw counts with neither of these signs.
  void dismiss(int index, Signs signs);

  /// Whether there is nothing to try, or no need.
  bool settled() const { return doubts_.empty() || surplus_ <= 0; }

  /// Gives up on the doubts that pass at a glance, and ranks the others by how near
  /// they come. It dismisses none.
  void rank(Glance& glance, Budget& budget);

  struct Attempt {
    /// As for PathProgramme::largest_gains.
    std::optional<int> long_run{};
    /// The Lagrange multiplier of the sum's upper end, as a share of each doubt's steepest
    /// coefficient; and how far that end lies above the anchor's sum.
    double share = 0;
    double net_rise = 0;
  };
  void resolve(PathProgramme& programme, const Attempt& attempt, Budget& budget);

  /// The draws that are not dismissed.
  LiveDraws left() const;

 private:
  // Sets the outlooks of up to four doubts, from `first` on, and returns them.
  std::span<Doubt> run_group(std::size_t first, PathProgramme& programme, const Attempt& attempt,
                             Budget& budget);

  const LiveDraws& live_;
  std::vector<Signs> signs_;
  // The draws that must still go.
  int surplus_;
  std::vector<Doubt> doubts_;
};

}  // namespace arate::paper
