#include "arate/options.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/error.h"

namespace arate {
namespace {

void require(bool holds, const char* option, const char* rule, double value) {
  if (!holds) throw InputError(fmt::format("{}, but it is {}.", rule, value), {option});
}

}  // namespace

std::vector<Direction> named_directions(Direction direction) {
  if (direction == Direction::either) return {Direction::raises, Direction::lowers};
  return {direction};
}

void validate(const TestOptions& options) {
  require(options.alpha > 0 && options.alpha < 1, "alpha", "Alpha must lie between 0 and 1",
          options.alpha);
  if (!(options.beta >= 0 && options.beta < options.alpha)) {
    throw InputError(fmt::format("Beta must be at least 0 and below alpha ({}), but it is {}. A "
                                 "tenth of alpha is usual.",
                                 options.alpha, options.beta),
                     {"beta"});
  }
  require(std::abs(options.null_effect) <= 1e150, "null",
          "The null effect must be a number within 1e150 of zero", options.null_effect);
  require(options.draws >= 1 && options.draws <= kMostDraws, "draws",
          "The number of draws must lie between 1 and 1,000,000", options.draws);
  require(options.effort > 0 && options.effort <= 1e6, "effort",
          "The effort must be above 0 and at most 1,000,000", options.effort);
  if (options.time_limit) {
    require(*options.time_limit > 0 && std::isfinite(*options.time_limit), "time_limit",
            "The time limit must be a positive number of seconds", *options.time_limit);
  }
  const double defiers = options.defiers.value_or(0);
  require(defiers >= 0 && defiers <= kMostDefiers, "defiers",
          "The share of defiers must lie between 0 and 0.9, such as 0.05 for 5%", defiers);
  const bool needs_draws = options.solver == Solver::search || options.solver == Solver::glpk;
  if (options.method == Method::randomization && needs_draws &&
      options.sampling == Sampling::exact) {
    throw InputError(
        "The search and glpk solvers work on random draws, so they cannot give exact p-values. "
        "Give a number of draws, or use the exhaustive or the auto solver.",
        {"draws", "solver"});
  }
}

}  // namespace arate
