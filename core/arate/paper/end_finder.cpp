#include "arate/paper/end_finder.h"

#include <cmath>

namespace arate::paper {
namespace {

// The work that a first try at proving a range gets, in the units of Budget. A range that needs
// much is mostly too long, so it is shortened before it gets more.
constexpr double kFirstTailWork = 1e7;
constexpr double kFirstRangeWork = 2e8;
constexpr double kSweepsForFirstRange = 20;
// An infinite range is open only to the weakest bounds, so it starts this many standard errors out.
constexpr double kFirstTailDistance = 5;

double scale_for(const NullProver& prover) {
  const double error = prover.standard_error();
  const double scale =
      error > 0 ? error : (prover.centre() != 0 ? std::abs(prover.centre()) : 1) / 10;
  // Finer steps would be lost in the outcomes' own rounding.
  return std::max({scale, 1e-11 * prover.magnitude(), 1e-290});
}

}  // namespace

EndFinder::EndFinder(NullProver& prover, Side side)
    : prover_(prover),
      inward_(side == Side::lower ? 1 : -1),
      centre_(inward_ * prover.centre()),
      scale_(scale_for(prover)),
      far_(1e6 * (scale_ + prover.outcome_range())),
      grid_(scale_ / 100) {}

IntervalEnd EndFinder::find() {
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

void EndFinder::begin_stage(double fraction_at_end) {
  fraction_ = stage_end_;
  stage_end_ = fraction_at_end;
  stage_calls_ = 0;
}

double EndFinder::next_fraction() {
  // Half of the way in about a second, and never all of it.
  constexpr double kCallsToHalfWay = 25;
  ++stage_calls_;
  return fraction_ + (stage_end_ - fraction_) * stage_calls_ / (stage_calls_ + kCallsToHalfWay);
}

// A hundredth of the width that is known to be inside. An infinite other end does not count.
double EndFinder::tolerance() const {
  const double other_end = opposite_ < centre_ + far_ / 8 ? opposite_ : centre_;
  return std::max(2.5 * grid_.step(), (other_end - inside_) / 100);
}

NullRange EndFinder::nulls(double from, double to) const {
  return inward_ > 0 ? NullRange{from, to} : NullRange{-to, -from};
}

// Whether the null there is not rejected, or undecided, so that the end can go no further in.
bool EndFinder::blocks(double position) {
  const Decision decision = prover_.test(inward_ * position);
  if (decision == Decision::not_rejected) inside_ = std::min(inside_, position);
  if (decision != Decision::reject) limit_ = std::min(limit_, position);
  return decision != Decision::reject;
}

// The same as far as witnesses show, which spares the proof that the null is rejected.
bool EndFinder::has_witness(double position) {
  if (!prover_.has_witness(inward_ * position)) return false;
  inside_ = std::min(inside_, position);
  limit_ = std::min(limit_, position);
  return true;
}

// Ties between the arms can make exact p-values affordable at a few nulls, where the test then
// differs from the Monte Carlo one that is inverted. The interval must hold those that it keeps.
void EndFinder::admit_tie_nulls(double from, double to) {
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

// The position, for an end with this inward direction, out to which witnesses are found; to within
// a share of its distance from the centre, which must have one.
double EndFinder::outermost_witness(double inward, double share_of_distance) {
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
double EndFinder::target() const {
  return limit_ < kInfinity ? grid_.at_or_below(limit_ - tolerance() + 1.01 * grid_.step())
                            : kInfinity;
}

bool EndFinder::prove_far_tail() {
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

void EndFinder::close_in() {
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
    if (stepping && next < target() && limit_ < centre_) prover_.survey(nulls(proved_, target()));
    const double length = next - proved_;
    const bool shortest = length < 1.5 * grid_.step();
    const Decision decision = prover_.test_range(nulls(proved_, next), shortest ? kInfinity : work);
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

}  // namespace arate::paper
