#include "arate/analysis/settings.h"

#include <fmt/format.h>

#include <cmath>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/import/json.h"

namespace arate {
namespace {

struct Field {
  const std::string& key;
  const Json& value;

  [[noreturn]] void refuse(std::string_view expected) const {
    throw InputError(
        fmt::format("The option {} must be {}, but it is {}.", key, expected, to_text(value)));
  }

  double number() const {
    if (!value.is_number()) refuse("a number");
    return value.get<double>();
  }

  double whole_number(double least, double most, std::string_view expected) const {
    const double given = value.is_number() ? value.get<double>() : least - 1;
    if (!(given >= least && given <= most) || given != std::floor(given)) refuse(expected);
    return given;
  }

  template <typename Enumeration>
  void read_name(Enumeration& target) const {
    const auto names = names_of(target);
    for (std::size_t index = 0; index < names.size(); ++index) {
      if (value != names[index]) continue;
      target = static_cast<Enumeration>(index);
      return;
    }
    refuse(fmt::format("one of {}", fmt::join(names, ", ")));
  }
};

void read_draws(const Field& field, TestOptions& options) {
  if (field.value == "auto") return;
  if (field.value == "exact") {
    options.sampling = Sampling::exact;
    return;
  }
  options.sampling = Sampling::monte_carlo;
  options.draws = static_cast<int>(
      field.whole_number(1, kMostDraws, "auto, exact or a whole number from 1 to 1,000,000"));
}

// Returns false for a field that is no option of the test.
bool read_test_option(const Field& field, Settings& settings) {
  TestOptions& test = settings.test;
  const auto is = [&](std::string_view key, auto read) {
    if (field.key == key && !field.value.is_null()) read();
    return field.key == key;
  };
  const auto read_seed = [&] {
    test.seed = static_cast<std::uint32_t>(
        field.whole_number(0, UINT32_MAX, "a whole number from 0 to 4,294,967,295"));
  };
  const auto read_interval = [&] {
    if (!field.value.is_boolean()) field.refuse("true or false");
    settings.interval = field.value.get<bool>();
  };
  return is("method", [&] { field.read_name(test.method); }) ||
         is("solver", [&] { field.read_name(test.solver); }) ||
         is("draws", [&] { read_draws(field, test); }) ||
         is("statistic", [&] { field.read_name(test.statistic); }) ||
         is("direction", [&] { field.read_name(test.direction); }) ||
         is("alpha", [&] { test.alpha = field.number(); }) ||
         is("beta", [&] { test.beta = field.number(); }) ||
         is("null", [&] { test.null_effect = field.number(); }) || is("seed", read_seed) ||
         is("stop_at", [&] { field.read_name(test.stop_at); }) ||
         is("effort", [&] { test.effort = field.number(); }) ||
         is("time_limit", [&] { test.time_limit = field.number(); }) ||
         is("interval", read_interval);
}

}  // namespace

Settings settings_from_json(const Json& json) {
  Settings settings{importing::options_from_json(json)};
  for (const auto& item : json.items()) {
    if (read_test_option({item.key(), item.value()}, settings) ||
        importing::is_import_option(item.key())) {
      continue;
    }
    throw InputError(fmt::format(
        "There is no option named {}. Check its spelling; if it comes from a newer release of "
        "arate, use that release.",
        to_text(item.key())));
  }
  validate(settings.test);
  return settings;
}

Json settings_to_json(const Settings& settings) {
  const TestOptions& test = settings.test;
  Json json = importing::options_to_json(settings.import);
  json["method"] = name(test.method);
  json["solver"] = name(test.solver);
  json["draws"] = test.sampling == Sampling::exact ? "exact" : "auto";
  if (test.sampling == Sampling::monte_carlo) json["draws"] = test.draws;
  json["statistic"] = name(test.statistic);
  json["direction"] = name(test.direction);
  json["alpha"] = test.alpha;
  json["beta"] = test.beta;
  json["null"] = test.null_effect;
  json["seed"] = test.seed;
  json["stop_at"] = name(test.stop_at);
  json["effort"] = test.effort;
  json["time_limit"] = test.time_limit;
  json["interval"] = settings.interval;
  return json;
}

}  // namespace arate
