#pragma once

#include <vector>

#include "arate/design/reporters.h"
#include "arate/design/screen/rough_weights.h"

// The screen: a few numbers for each draw, from which its bound under any null can be told to
// within a proved limit. Only draws that this leaves in doubt need the plain pass.
// docs/proofs/screen.md has the proof.
namespace arate::design {

/// The weight that a lane gives to its controls, and to its treated.
using LaneMasses = std::array<FloatLanes, 2>;

/// A batch of draws, with each reporter's weight moved to the knots on either side of it.
struct Sketch {
  RoughWeights::Fit fit{};
  std::vector<LaneMasses> knots{};
  /// For each line: moving the weights changes a margin by at most this much of the line's range.
  std::vector<FloatLanes> bends{};
  /// For each group: its reporters' total |w|, and the most by which their errors add up.
  std::vector<Lanes> masses{};
  std::vector<Lanes> errors{};
  /// The reporters' total w.
  Lanes reporting{};
};

class Sketcher {
 public:
  /// Some reporters, sorted into the bins between each line's knots.
  struct Binned {
    struct Entry {
      int unit;
      /// From 0 at its bin's lower knot to 1 at the upper.
      float place;
    };
    /// The entries from where the last run ended to `end` lie above this knot, in one bin.
    struct Run {
      int knot;
      int end;
    };
    std::vector<Entry> entries{};
    std::vector<Run> runs{};
    std::vector<int> units{};
  };

  /// The reporters must outlive it.
  explicit Sketcher(const Reporters& reporters);

  /// A line's knots are numbered from this to below the next line's first.
  int first_knot(int line) const { return first_knots_[line]; }
  /// The adjusted outcome there.
  double knot(int number) const { return knots_[number]; }
  /// The memory that a sketch takes without its batch.
  double bytes() const;

  /// Fills in the rest of `sketch` from its batch.
  void draw(Sketch& sketch);

  Binned binned(const std::vector<int>& units) const;
  /// The sketch's knots without some reporters. Their errors are then at most twice as large.
  void remove(const Binned& some, const Sketch& sketch, std::vector<LaneMasses>& knots);

 private:
  void add_line(const std::vector<Reporters::Entry>& entries, double noise);
  /// Adds up each bin's weights in `bins_`, and moves them to its knots.
  void gather(const Binned& some, const RoughWeights::Fit& fit, std::vector<LaneMasses>& knots);

  const Reporters& reporters_;
  RoughWeights weights_;
  std::vector<int> first_knots_{0};
  std::vector<double> knots_;
  /// For the bin above each knot: its width over its line's range, times the largest place(1 -
  /// place).
  std::vector<float> bulges_;
  Binned everyone_;
  /// The relative error of the sums at the knots.
  double sum_error_ = 0;
  std::vector<LaneMasses> bins_;
};

}  // namespace arate::design
