#include "arate/inference/interval.h"

#include <cmath>

#include "arate/inference/null_prover.h"

namespace arate {
namespace {

constexpr double kLargestNull = 1e150;

// Round numbers, a step of 1, 2 or 5 times a power of ten apart.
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

// Finds one end from the outside in, so that the nulls beyond it are proved to be rejected at every
// moment. Positions are nulls for the lower end and their negatives for the upper: they grow
// inward.
class EndFinder {
 public:
  EndFinder(NullProver& prover, Side side, double& fraction)
      : prover_(prover),
        inward_(side == Side::lower ? 1 : -1),
        fraction_(fraction),
        centre_(inward_ * prover.centre()),
        scale_(scale_for(prover)),
        far_(1e6 * (scale_ + prover.outcome_range())),
        grid_(scale_ / 100) {}

  const Grid& grid() const { return grid_; }

  IntervalEnd find() {
    if (!prover_.null_matters()) {
      const Decision decision = prover_.test(0);
      return {-inward_ * kInfinity,
              {},
              decision == Decision::reject,
              decision == Decision::undecided ? Ending::work_budget : Ending::finished};
    }
    guess_from_witnesses();
    fraction_ = 0.1;
    if (prove_far_tail()) close_in();
    IntervalEnd end{inward_ * proved_ + 0.0, {}, proved_ == kInfinity, Ending::finished};
    if (inside_ < kInfinity) end.inside = inward_ * inside_ + 0.0;
    const bool settled =
        end.empty || inside_ - proved_ <= tolerance() || inside_ <= centre_ - far_ / 8;
    if (!settled) end.ending = Ending::work_budget;
    return end;
  }

 private:
  static double scale_for(const NullProver& prover) {
    const double error = prover.standard_error();
    const double scale =
        error > 0 ? error : (prover.centre() != 0 ? std::abs(prover.centre()) : 1) / 10;
    // Finer steps would be lost in the outcomes' own rounding.
    return std::max({scale, 1e-11 * prover.magnitude(), 1e-290});
  }

  double tolerance() const { return 2.5 * grid_.step(); }

  bool rejects_all(double from, double to) {
    return prover_.rejects_all(inward_ > 0 ? NullRange{from, to} : NullRange{-to, -from});
  }

  // Whether the null there is not rejected, or undecided, so that the end can go no further in.
  bool blocks(double position) {
    const Decision decision = prover_.test(inward_ * position);
    if (decision == Decision::not_rejected) inside_ = std::min(inside_, position);
    if (decision != Decision::reject) limit_ = std::min(limit_, position);
    return decision != Decision::reject;
  }

  // Witnesses alone usually locate the end, which spares the proofs a blind bisection.
  void guess_from_witnesses() {
    const auto inside_at = [&](double position) {
      if (prover_.exhausted() || !prover_.plainly_inside(inward_ * position)) return false;
      limit_ = inside_ = position;
      return true;
    };
    if (!inside_at(centre_)) return;
    double outside = grid_.at_or_below(centre_ - 3 * scale_);
    while (inside_at(outside)) {
      if (centre_ - outside > far_ / 8) return;
      outside = grid_.at_or_below(centre_ - 3 * (centre_ - outside));
    }
    while (inside_ - outside > 1.5 * grid_.step()) {
      const double middle = grid_.at_or_below((inside_ + outside + grid_.step() / 2) / 2);
      if (!inside_at(middle)) outside = middle;
    }
  }

  bool prove_far_tail() {
    for (double distance = 2 * scale_; !prover_.exhausted(); distance *= 3) {
      if (centre_ - limit_ > far_ / 8 || distance > far_) return false;
      const double position = grid_.at_or_below(std::min(limit_, centre_) - distance);
      if (rejects_all(-kInfinity, position)) {
        proved_ = position;
        return true;
      }
      blocks(position);
    }
    return false;
  }

  void close_in() {
    constexpr int kMostRounds = 200;
    double stride = kInfinity;
    for (int round = 0; round < kMostRounds && limit_ - proved_ > tolerance(); ++round) {
      if (prover_.exhausted()) return;
      fraction_ = 1 - 0.8 * std::pow(0.75, round);
      if (limit_ == kInfinity) {
        // No null is known to be inside, so there may be none.
        if (proved_ > centre_ && rejects_all(proved_, kInfinity)) {
          proved_ = kInfinity;
          return;
        }
        stride = std::min(stride, 2 * std::abs(proved_ - centre_) + scale_);
      }
      // The margin shrinks toward the end, and with it the range that one proof can cover.
      const double margin =
          limit_ < kInfinity ? std::max((limit_ - proved_) / 5, 1.5 * grid_.step()) : 0;
      const double next = grid_.at_or_below(
          std::max(std::min(limit_ - margin, proved_ + stride), proved_ + 1.5 * grid_.step()));
      const double length = next - proved_;
      if (rejects_all(proved_, next)) {
        proved_ = next;
        stride = std::max(stride, 2 * length);
        continue;
      }
      stride = length / 2;
      if (proved_ < centre_ && centre_ < next && blocks(centre_)) continue;
      if (!blocks(next) && length < 1.5 * grid_.step()) return;
    }
  }

  NullProver& prover_;
  double inward_;
  double& fraction_;
  double centre_;
  double scale_;
  // A null this far from the centre that is not rejected makes the end infinite.
  double far_;
  Grid grid_;
  // Everything up to `proved_` is rejected. `inside_` is not, and `limit_` is not or is undecided.
  double proved_ = -kInfinity;
  double inside_ = kInfinity;
  double limit_ = kInfinity;
};

// Ties between the arms can make exact p-values affordable at a few nulls, where the test then
// differs from the Monte Carlo one that was inverted. The interval must hold those that it keeps.
void admit_exact_nulls(const Trial& trial, Side side, TestOptions options, const Grid& grid,
                       Supervisor& supervisor, IntervalEnd& end) {
  const std::vector<Direction> directions = named_directions(options.direction);
  if (options.sampling != Sampling::automatic ||
      choose_plan(trial, directions, options, true).draws == 0) {
    return;
  }
  options.stop_at = StopAt::decision;
  const double inward = side == Side::lower ? 1 : -1;
  for (const double null : tie_nulls(trial)) {
    // The nulls within rounding of a difference tie as well, so the end must clear it.
    const double beyond =
        null == 0 ? 0 : inward * grid.at_or_below(inward * null - grid.step() / 2);
    if (!end.empty && inward * beyond > inward * end.value) continue;
    options.null_effect = std::clamp(null, -kLargestNull, kLargestNull);
    const Plan plan = plan_test(trial, options);
    if (plan.draws > 0) continue;
    for (const Direction direction : directions) {
      const Problem problem = make_problem(trial, direction, options);
      if (problem.contradicted()) continue;
      Budget budget(kInfinity, supervisor);
      const Solution solution = solve(problem, plan, {}, goal_for(options), budget);
      const Decision decision = decide(solution.worst_p, options);
      if (decision == Decision::reject) continue;
      end.value = beyond + 0.0;
      end.empty = false;
      if (decision == Decision::not_rejected) end.inside = null;
      if (solution.ending != Ending::finished) end.ending = solution.ending;
      break;
    }
  }
}

std::vector<IntervalEnd> find_ends(const Trial& trial, const std::vector<Side>& sides,
                                   const TestOptions& options, const Monitor& monitor) {
  std::vector<IntervalEnd> ends;
  double fraction = 0;
  double reported = 0;
  const auto overall = [&](const Progress&) {
    const double done = static_cast<double>(ends.size()) + fraction;
    reported = std::max(reported, done / static_cast<double>(sides.size()));
    return monitor({reported, {}});
  };
  Supervisor supervisor(options.time_limit, monitor ? Monitor(overall) : Monitor());
  for (const Side side : sides) {
    fraction = 0;
    NullProver prover(trial, options, supervisor);
    EndFinder finder(prover, side, fraction);
    IntervalEnd end = finder.find();
    if (end.ending != Ending::finished) end.ending = supervisor.interruption().value_or(end.ending);
    admit_exact_nulls(trial, side, options, finder.grid(), supervisor, end);
    ends.push_back(end);
  }
  return ends;
}

}  // namespace

IntervalEnd find_interval_end(const Trial& trial, Side side, const TestOptions& options,
                              const Monitor& monitor) {
  return find_ends(trial, {side}, options, monitor)[0];
}

Interval find_interval(const Trial& trial, const TestOptions& options, const Monitor& monitor) {
  const std::vector<IntervalEnd> ends =
      find_ends(trial, {Side::lower, Side::upper}, options, monitor);
  return {ends[0], ends[1]};
}

}  // namespace arate
