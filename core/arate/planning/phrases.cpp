#include "arate/planning/phrases.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/report/numbers.h"

namespace arate::planning {

std::string power_phrase(double power) {
  if (power >= 0.995) return "over 99%";
  return power < 0.005 ? "under 1%" : fmt::format("{:.0f}%", 100 * power);
}

std::string size_phrase(const Request& request, int size) {
  return report::count_text(size, request.cluster_size > 1 ? "cluster" : "unit");
}

std::string effect_phrase(const Request& request, double effect, bool brief) {
  const double shown = request.control_rate ? 100 * effect : effect;
  const char* plural = std::abs(shown - 1) < 1e-9 ? "" : "s";
  if (request.control_rate)
    return fmt::format("{:.6g} {}point{}", shown, brief ? "" : "percentage ", plural);
  return brief ? fmt::format("{:.6g} SD", shown)
               : fmt::format("{:.6g} standard deviation{}", shown, plural);
}

std::string change_phrase(const Request& request, double effect) {
  const bool rises = request.sign() > 0;
  if (!request.control_rate)
    return (rises ? "an effect of " : "a fall of ") + effect_phrase(request, effect);
  return fmt::format("a {} from {} to {}", rises ? "rise" : "fall",
                     report::level_text(*request.control_rate),
                     report::level_text(*request.control_rate + request.sign() * effect));
}

std::string sought_phrase(const Request& request, std::optional<Point> point, double power) {
  if (request.question() == Question::size)
    return point ? size_phrase(request, point->size) : "no size is enough";
  if (request.question() == Question::power) return power_phrase(power) + " power";
  return point ? effect_phrase(request, point->effect, true) : "no effect is enough";
}

std::string gap_phrase(const Request& request) {
  const double points = 100 * std::abs(request.reporting.treated - request.reporting.control);
  return fmt::format("{:.4g} point{}", points, std::abs(points - 1) < 1e-6 ? "" : "s");
}

std::string test_phrase(const Request& request) {
  const bool two_sided = request.alternative == Alternative::two_sided;
  const char* name = "the design test";
  if (request.method == Method::randomization) name = "Chang and Yu's randomization test";
  if (request.method == Method::asymptotic) {
    name = request.has_design() || !two_sided ? "the design test's large-sample part"
                                              : "Chang and Yu's asymptotic test";
  }
  return fmt::format("{}, {}-sided at the {} level", name, two_sided ? "two" : "one",
                     report::level_text(request.alpha));
}

}  // namespace arate::planning
