#pragma once

#include <span>
#include <vector>

#include "arate/design/contrasts.h"
#include "arate/design/reporters.h"

// The screen: a few numbers for each draw, from which its bound under any null can be told to
// within a proved limit. Only draws that this leaves unsettled need the plain pass.
// docs/proofs/screen.md has the proof.
namespace arate::design {

/// Sums in single precision take at most this many terms, which bounds their rounding.
constexpr int kLongestRun = 64;

/// The weights w in single precision, with a limit on their error.
class RoughWeights {
 public:
  /// What a batch's weights follow from.
  struct Fit {
    Batch batch{};
    std::vector<FloatLanes> coefficients{};
    /// What the controls' and the treated's weights are scaled up by.
    std::array<FloatLanes, 2> scales{};
    /// The scales' relative error, at most; infinite where no limit is known.
    Lanes scale_error{};
  };

  /// As Weights.
  RoughWeights(const Layout& layout, const ContrastSums& fit);

  /// Fills in the rest of `fit` from its batch, and computes every reporter's weight.
  void compute(Fit& fit);
  /// Computes some units' weights from a whole fit.
  void weigh(const Fit& fit, std::span<const int> units);

  /// For each reporter, w before its arm is scaled up.
  const FloatLanes* unscaled() const { return weights_.data(); }
  /// The errors of those in a group add up to at most this.
  double error_in(int group) const { return errors_[group]; }

 private:
  /// With its share s folded in.
  struct Unit {
    int cluster;
    float middle;
    float lean;
  };

  const Layout& layout_;
  const ContrastSums& contrast_fit_;
  int rank_;
  float floor_;
  std::vector<Unit> units_;
  /// Each unit's row of the basis, times its share.
  std::vector<float> rows_;
  std::vector<FloatLanes> signs_;
  std::vector<double> errors_;
  std::vector<Lanes> coefficients_;
  /// 0, 1, 2 and so on, for each unit.
  std::vector<int> numbers_;
  std::vector<FloatLanes> weights_;
};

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
  /// The most that a bound can gain for each unit of a Move's three lengths.
  std::array<Lanes, 3> gains{};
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

  /// `fit` is the layout's `contrast_fit`. Both must outlive it.
  Sketcher(const Reporters& reporters, const ContrastSums& fit);

  /// A line's knots are numbered from this to below the next line's first.
  int first_knot(int line) const { return first_knots_[line]; }
  /// The adjusted outcome there.
  double knot(int number) const { return knots_[number]; }
  /// The memory that a sketch takes without its batch.
  std::size_t bytes() const;

  /// Fills in the rest of `sketch` from its batch.
  void draw(Sketch& sketch);

  Binned binned(const std::vector<int>& units) const;
  /// The sketch's knots without some reporters. Their errors are then at most twice as large.
  void remove(const Binned& some, const Sketch& sketch, std::vector<LaneMasses>& knots);

 private:
  void add_line(const std::vector<Reporters::Entry>& entries, double noise);
  void add_gains(int group, const Lanes& total, Sketch& sketch) const;
  /// Adds each bin's weights to `bins_`, and to its two `knots`.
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
  /// All 0 between calls of `remove`.
  std::vector<LaneMasses> removed_;
};

}  // namespace arate::design
