#include "arate/planning/request.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/error.h"

namespace arate::planning {
namespace {

void insist(bool holds, std::vector<std::string> options, const char* message) {
  if (!holds) throw InputError(message, std::move(options));
}

void check_range(const char* option, const char* what, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(
      fmt::format("{} must lie between {} and {}, but it is {}.", what, least, most, value),
      {option});
}

void check_share(const char* option, const char* what, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(
      fmt::format("{} must lie between {} and {} ({:g}% and {:g}%), but it is {} ({:g}%).", what,
                  least, most, 100 * least, 100 * most, value, 100 * value),
      {option});
}

void check_effect(const Request& request) {
  insist(!request.effect || !(request.control_rate || request.treated_rate),
         {"effect", "control_rate", "treated_rate"},
         "Give the effect either in standard deviations or as two rates.");
  insist(request.control_rate || !request.treated_rate, {"control_rate"},
         "An outcome of 0 or 1 needs the controls' rate too.");
  insist(request.given_effect() || request.units || request.clusters,
         {"effect", "treated_rate", "units", "clusters"},
         "Give the effect to find the size that it needs, or the size to find the least effect "
         "that it can show.");
  check_range("effect", "The effect, in standard deviations,", request.effect.value_or(0),
              -kMostEffect, kMostEffect);
  check_share("control_rate", "The controls' rate", request.control_rate.value_or(0.5), 0.001,
              0.999);
  check_share("treated_rate", "The treated's rate", request.treated_rate.value_or(0.5), 0.001,
              0.999);
  insist(request.given_effect() != 0.0, {request.effect ? "effect" : "treated_rate"},
         "No trial can show an effect of 0. Give the smallest effect that would matter.");
  check_range("one_arm_shift", "The shift against the effect", request.one_arm_shift, 0,
              kMostEffect);
}

void check_design(const Request& request) {
  for (const double rate : {request.reporting.treated, request.reporting.control})
    check_share("reporting", "Each arm's reporting rate", rate, 0.05, 1);
  check_share("treated_share", "The share treated", request.treated_share, 0.05, 0.95);
  check_range("cluster_size", "The cluster size", request.cluster_size, 1, 100'000);
  check_share("size_variation", "The variation in cluster size", request.size_variation, 0, 0.95);
  check_range("cluster_correlation", "The correlation within clusters", request.cluster_correlation,
              0, 0.99);
  check_range("baseline_correlation", "The baseline's correlation", request.baseline_correlation, 0,
              0.99);
  insist(request.cluster_size > 1 ||
             (request.cluster_correlation == 0 && request.size_variation == 0 && !request.clusters),
         {"cluster_size"}, "A trial with clusters needs a cluster size above 1.");
}

void check_size(const Request& request) {
  insist(!request.units || !request.clusters, {"units", "clusters"},
         "Give the size either in units or in clusters.");
  insist(request.units.value_or(0) % request.cluster_size == 0, {"units", "cluster_size"},
         "The units must fill whole clusters. Give the number of clusters instead.");
  const std::optional<int> size = request.given_size();
  if (!size) return;
  const char* option = request.clusters ? "clusters" : "units";
  insist(*size <= kMostUnits / request.cluster_size, {option},
         "A plan can have at most 100,000,000 units.");
  const int treated = request.treated_of(*size);
  insist(std::min(treated, *size - treated) >= 2, {option, "treated_share"},
         "Each arm needs at least two units, or two clusters. Give a larger size.");
}

void check_test(const Request& request) {
  check_share("power", "The power", request.power, 0.5, 0.99);
  check_share("alpha", "Alpha", request.alpha, 0.001, 0.2);
  check_range("reps", "The number of trials to simulate", request.reps.value_or(0), 0, 1'000'000);
  const bool one_sided = request.alternative != Alternative::two_sided;
  insist(request.method != Method::randomization || !(request.has_design() || one_sided),
         {"method"},
         "The paper's test cannot use clusters, a baseline or one side. Plan for the design test.");
  insist(!one_sided || (request.alternative == Alternative::greater) == (request.sign() > 0),
         {"alternative"},
         "A one-sided test cannot show an effect on its other side. Choose the effect's side.");
  const double gap = request.reporting.treated - request.reporting.control;
  insist(request.direction == Direction::either ||
             (request.direction == Direction::raises ? gap >= 0 : gap <= 0),
         {"direction", "reporting"},
         "The reporting rates go against the stated direction. The treated's rate comes first.");
}

}  // namespace

Question Request::question() const {
  if (!given_size()) return Question::size;
  return given_effect() ? Question::power : Question::effect;
}

std::optional<double> Request::given_effect() const {
  return control_rate && treated_rate ? *treated_rate - *control_rate : effect;
}

std::optional<int> Request::given_size() const {
  return units ? *units / cluster_size : clusters;
}

double Request::sign() const {
  return given_effect().value_or(alternative == Alternative::less ? -1 : 1) < 0 ? -1 : 1;
}

int Request::treated_of(int size) const {
  return static_cast<int>(std::lround(treated_share * size));
}

void validate(const Request& request) {
  check_design(request);
  check_effect(request);
  check_size(request);
  check_test(request);
}

}  // namespace arate::planning
