#include "arate/simulate/replicate.h"

#include "arate/inference/naive.h"

namespace arate {

Tally& Tally::operator+=(const Tally& other) {
  reps += other.reps;
  rejections += other.rejections;
  undecided += other.undecided;
  contradicted += other.contradicted;
  naive_rejections += other.naive_rejections;
  lee_rejections += other.lee_rejections;
  return *this;
}

Tally replicate(const Design& design, const TestOptions& options, int replication) {
  const Trial trial = simulate_trial(design, options.seed, replication);
  TestOptions own = options;
  own.seed = seed_for_draws(options.seed, replication);
  const Decision decision = run_test(trial, own).decision;
  const auto naive = naive_difference(trial, options.alpha, options.null_effect);
  const auto lee = lee_bounds(trial, options.alpha);
  return {1,
          decision == Decision::reject,
          decision == Decision::undecided,
          decision == Decision::contradicted,
          naive && naive->welch && naive->welch->p_value <= options.alpha,
          lee && lee->interval && !lee->interval->holds(options.null_effect)};
}

}  // namespace arate
