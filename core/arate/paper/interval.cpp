#include "arate/paper/interval.h"

#include <cmath>

#include "arate/paper/null_prover.h"

namespace arate {
namespace paper {
namespace {

// The work that a first try at proving a range gets, in the units of Budget. A range that needs
// much is mostly too long, so it is shortened before it gets more.
constexpr double kFirstTailWork = 1e7;
constexpr double kFirstRangeWork = 2e8;
constexpr double kSweepsForFirstRange = 20;
// An infinite range is open only to the weakest bounds, so it starts this many standard errors out.
constexpr double kFirstTailDistance = 5;

/// Round numbers, a step of 1, 2 or 5 times a power of ten apart.
class Grid {
 public:
  explicit Grid(double largest_step) {
    const int exponent = static_cast<int>(std::floor(std::log10(largest_step)));
    // Dividing by an exact power of ten gives the double nearest to the decimal.
    for (int i = 0; i < std::abs(exponent); ++i) (exponent > 0 ? multiplier_ : divisor_) *= 10;
    const double digit = largest_step / step();
    multiplier_ *= digit >= 5 ? 5 : (digit >= 2 ? 2 : 1);
  }

  double step() const { return multiplier_ / divisor_; }
  double at_or_below(double value) const {
    return std::floor(value / step() + 1e-3) * multiplier_ / divisor_;
  }

 private:
  double multiplier_ = 1;
  double divisor_ = 1;
};

/// Finds one end from the outside in, so that the nulls beyond it are proved to be rejected at
/// every moment. Positions are nulls for the lower end and their negatives for the upper: they grow
/// inward.
class EndFinder {
 public:
  EndFinder(NullProver& prover, Side side)
      : prover_(prover),
        inward_(side == Side::lower ? 1 : -1),
        centre_(inward_ * prover.centre()),
        scale_(prover.scale()),
        far_(1e6 * (scale_ + prover.outcome_range())),
        grid_(scale_ / 100) {}

  IntervalEnd find() {
    if (!prover_.null_matters()) {
      const Decision decision = prover_.test(0);
      return {-inward_ * kInfinity,
              {},
              decision == Decision::reject,
              decision == Decision::undecided ? Ending::work_budget : Ending::finished};
    }
    begin_stage(0.2);
    // Witnesses alone usually locate the end, which spares the proofs a blind bisection.
    if (prover_.plainly_inside(inward_ * centre_)) {
      opposite_ = -outermost_witness(-inward_, 0.1);
      limit_ = inside_ = outermost_witness(inward_, 0.002);
    }
    admit_tie_nulls(-kInfinity, centre_);
    begin_stage(0.5);
    if (prove_far_tail()) close_in();
    admit_tie_nulls(centre_, proved_);

    const double position = std::min(proved_, exact_limit_);
    IntervalEnd end{inward_ * position + 0.0, {}, position == kInfinity, Ending::finished};
    if (inside_ < kInfinity) end.inside = inward_ * inside_ + 0.0;
    const bool settled =
        end.empty || inside_ - position <= tolerance() || inside_ <= centre_ - far_ / 8;
    if (!settled) end.ending = Ending::work_budget;
    return end;
  }

  /// The end as far as it is proved; it only moves inward.
  double proved_so_far() const {
    return inward_ * std::min({proved_, exact_limit_, grid_.at_or_below(centre_ - grid_.step())}) +
           0.0;
  }

  /// The share of the work that is done. Each call moves it a little toward the next stage.
  double next_fraction() {
    // Half of the way in about a second, and never all of it.
    constexpr double kCallsToHalfWay = 25;
    ++stage_calls_;
    return fraction_ + (stage_end_ - fraction_) * stage_calls_ / (stage_calls_ + kCallsToHalfWay);
  }

 private:
  void begin_stage(double fraction_at_end) {
    fraction_ = stage_end_;
    stage_end_ = fraction_at_end;
    stage_calls_ = 0;
  }

  // A hundredth of the width that is known to be inside. An infinite other end does not count.
  double tolerance() const {
    const double other_end = opposite_ < centre_ + far_ / 8 ? opposite_ : centre_;
    return std::max(2.5 * grid_.step(), (other_end - inside_) / 100);
  }

  NullRange nulls(double from, double to) const {
    return inward_ > 0 ? NullRange{from, to} : NullRange{-to, -from};
  }

  // Whether the null there is not rejected, or undecided, so that the end can go no further in.
  bool blocks(double position) {
    const Decision decision = prover_.test(inward_ * position);
    if (decision == Decision::not_rejected) inside_ = std::min(inside_, position);
    if (decision != Decision::reject) limit_ = std::min(limit_, position);
    return decision != Decision::reject;
  }

  // The same as far as witnesses show, which spares the proof that the null is rejected.
  bool has_witness(double position) {
    if (!prover_.has_witness(inward_ * position)) return false;
    inside_ = std::min(inside_, position);
    limit_ = std::min(limit_, position);
    return true;
  }

  // Ties between the arms can make exact p-values affordable at a few nulls, where the test then
  // differs from the Monte Carlo one that is inverted. The interval must hold those that it keeps.
  void admit_tie_nulls(double from, double to) {
    std::vector<double> ties = prover_.tie_nulls();
    if (inward_ < 0) std::reverse(ties.begin(), ties.end());
    for (const double null : ties) {
      const double position = inward_ * null;
      // The nulls within rounding of a difference tie as well, so the end must clear it.
      const double beyond = null == 0 ? 0 : grid_.at_or_below(position - grid_.step() / 2);
      if (beyond <= from || beyond > to || beyond >= exact_limit_) continue;
      const std::optional<Decision> decision = prover_.exact_test(null);
      if (decision.value_or(Decision::reject) == Decision::reject) continue;
      exact_limit_ = beyond;
      limit_ = std::min(limit_, position);
      if (decision == Decision::not_rejected) inside_ = std::min(inside_, position);
    }
  }

  // The position, for an end with this inward direction, out to which witnesses are found; to
  // within a share of its distance from the centre, which must have one.
  double outermost_witness(double inward, double share_of_distance) {
    const double centre = inward * prover_.centre();
    double inside = centre;
    const auto inside_at = [&](double position) {
      if (prover_.exhausted() || !prover_.plainly_inside(inward * position)) return false;
      inside = position;
      return true;
    };
    double outside = grid_.at_or_below(centre - 3 * scale_);
    while (inside_at(outside)) {
      if (centre - outside > far_ / 8) return inside;
      outside = grid_.at_or_below(centre - 3 * (centre - outside));
    }
    while (inside - outside > std::max(1.5 * grid_.step(), share_of_distance * (centre - inside))) {
      const double middle = grid_.at_or_below((inside + outside + grid_.step() / 2) / 2);
      if (!inside_at(middle)) outside = middle;
    }
    return inside;
  }

  // The outermost position that would be near enough to the limit.
  double target() const {
    return limit_ < kInfinity ? grid_.at_or_below(limit_ - tolerance() + 1.01 * grid_.step())
                              : kInfinity;
  }

  bool prove_far_tail() {
    double work = kFirstTailWork;
    for (double distance = kFirstTailDistance * scale_; !prover_.exhausted();
         distance *= 3, work *= 3) {
      if (centre_ - limit_ > far_ / 8 || distance > far_) return false;
      const double position = grid_.at_or_below(std::min(limit_, centre_) - distance);
      const Decision decision = prover_.test_range(nulls(-kInfinity, position), work);
      if (decision == Decision::reject) {
        proved_ = position;
        return true;
      }
      if (decision == Decision::not_rejected) blocks(position);
    }
    return false;
  }

  void close_in() {
    constexpr int kMostRounds = 200;
    double stride = kInfinity;
    bool stepping = false;
    double work = std::max(kFirstRangeWork, kSweepsForFirstRange * prover_.sweep_work());
    for (int round = 0; round < kMostRounds && limit_ - proved_ > tolerance(); ++round) {
      if (prover_.exhausted()) return;
      begin_stage(1 - 0.5 * std::pow(0.6, round + 1));
      if (limit_ == kInfinity) {
        // No null is known to be inside, so there may be none.
        if (proved_ > centre_ &&
            prover_.test_range(nulls(proved_, kInfinity), work) == Decision::reject) {
          proved_ = kInfinity;
          return;
        }
        stride = std::min(stride, 2 * std::abs(proved_ - centre_) + scale_);
      }
      // A proof costs about the same for a short range as for a longer one with the same inner end.
      // So the costly stretch near the end is tried whole, and in steps only once that has failed.
      double next = proved_ + stride;
      if (limit_ < kInfinity) {
        const double left = limit_ - proved_;
        const double margin = stepping ? left / 5 : (left > 2 * scale_ ? scale_ : 0);
        next = std::min(next, margin > 1.5 * tolerance() ? limit_ - margin : target());
      }
      next = grid_.at_or_below(std::max(next, proved_ + 1.5 * grid_.step()));
      if (stepping && next < target() && limit_ < centre_) {
        prover_.prove_cheap_sizes(nulls(proved_, target()));
      }
      const double length = next - proved_;
      const bool shortest = length < 1.5 * grid_.step();
      const Decision decision =
          prover_.test_range(nulls(proved_, next), shortest ? kInfinity : work);
      if (decision == Decision::reject) {
        proved_ = next;
        stride = std::max(stride, 2 * length);
        continue;
      }
      if (decision == Decision::not_rejected && has_witness(next)) continue;
      stride = length / 2;
      work *= 2;
      if (proved_ < centre_ && centre_ < next && blocks(centre_)) continue;
      if ((stepping || shortest) && !blocks(next) && shortest) return;
      stepping = true;
    }
  }

  NullProver& prover_;
  double inward_;
  double centre_;
  double scale_;
  // A null this far from the centre that is not rejected makes the end infinite.
  double far_;
  Grid grid_;
  // Everything up to `proved_` is rejected. `inside_` is not, and `limit_` is not or is undecided.
  double proved_ = -kInfinity;
  double inside_ = kInfinity;
  double limit_ = kInfinity;
  // A position near the other end that is not rejected.
  double opposite_ = -kInfinity;
  // What the exact tests at tie nulls keep: the end may go no further in.
  double exact_limit_ = kInfinity;
  double fraction_ = 0;
  double stage_end_ = 0;
  int stage_calls_ = 0;
};

std::vector<IntervalEnd> find_ends(const Trial& trial, const std::vector<Side>& sides,
                                   const TestOptions& options, const Monitor& monitor) {
  std::vector<IntervalEnd> ends;
  std::optional<EndFinder> finder;
  Progress progress;
  const auto end_at = [&](Side side) -> double& {
    return side == Side::lower ? progress.interval_lower : progress.interval_upper;
  };
  const auto overall = [&](const Progress&) {
    if (finder) {
      progress.fraction = (static_cast<double>(ends.size()) + finder->next_fraction()) /
                          static_cast<double>(sides.size());
      end_at(sides[ends.size()]) = finder->proved_so_far();
    }
    return monitor(progress);
  };
  Supervisor supervisor(options.time_limit, monitor ? Monitor(overall) : Monitor());
  for (const Side side : sides) {
    NullProver prover(trial, options, supervisor);
    IntervalEnd end = finder.emplace(prover, side).find();
    finder.reset();
    if (end.ending != Ending::finished) end.ending = supervisor.interruption().value_or(end.ending);
    if (prover.a_bound_failed()) {
      end = {side == Side::lower ? -kInfinity : kInfinity, end.inside, false, Ending::bound_failed};
    }
    ends.push_back(end);
    if (!end.empty) end_at(side) = end.value;
    progress.fraction = static_cast<double>(ends.size()) / static_cast<double>(sides.size());
    if (monitor && !supervisor.interruption()) monitor(progress);
  }
  return ends;
}

}  // namespace
}  // namespace paper

IntervalEnd find_interval_end(const Trial& trial, Side side, const TestOptions& options,
                              const Monitor& monitor) {
  return paper::find_ends(trial, {side}, options, monitor)[0];
}

Interval find_interval(const Trial& trial, const TestOptions& options, const Monitor& monitor) {
  const std::vector<IntervalEnd> ends =
      paper::find_ends(trial, {Side::lower, Side::upper}, options, monitor);
  return {ends[0], ends[1]};
}

}  // namespace arate
