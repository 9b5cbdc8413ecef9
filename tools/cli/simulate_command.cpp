#include <fmt/format.h>

#include "arate/analysis/options/declare.h"
#include "arate/report/formats/text_table.h"
#include "arate/report/numbers.h"
#include "arate/run/parallel.h"
#include "arate/simulate/simulate_json.h"
#include "arate/version.h"
#include "commands.h"
#include "terminal.h"

namespace arate::cli {
namespace {

/// Moves the list's options out of `options`.
template <typename Target>
Json take(const std::vector<Option<Target>>& list, Json& options) {
  Json taken = Json::object();
  for (const Option<Target>& option : list) {
    if (options.contains(option.info.name)) taken[option.info.name] = options[option.info.name];
    options.erase(option.info.name);
  }
  return taken;
}

Replications replications_from_json(const Json& json) {
  Replications replications;
  read_options(replication_options(), json, replications);
  const auto check = [](const std::string& name, int count, int most) {
    Field{name, count}.whole_number(1, most, fmt::format("a whole number from 1 to {}", most));
  };
  check("reps", replications.reps, 100'000'000);
  check("first_rep", replications.first, 1'000'000'000);
  check("threads", replications.threads.value_or(1), 1024);
  return replications;
}

std::string as_text(const Json& study) {
  report::TextTable table{"", {"Method", "Rejections", "Rate", "Simulation error"}};
  const auto add = [&](const char* method, const Json& rates) {
    table.rows.push_back({method, report::count_text(rates["rejections"].get<int>()),
                          fmt::format("{:.4f}", rates["rejection_rate"].get<double>()),
                          fmt::format("{:.4f}", rates["standard_error"].get<double>())});
  };
  add("This test", study);
  if (!study["ignoring_design"].is_null())
    add("The same, ignoring the design", study["ignoring_design"]);
  add("Lee bounds, Imbens-Manski interval", study["lee"]);
  add("Naive t test among reporters", study["naive"]);
  const auto seconds = [&](const char* which) { return study["seconds"][which].get<double>(); };
  return fmt::format(
      "{}, from replication {}\n\n{}\nThis test was undecided in {} and contradicted in {}; "
      "neither counts as rejecting.\n"
      "Seconds a trial: median {:.3g}, 90th percentile {:.3g}, longest {:.3g}\n",
      report::count_text(study["reps"].get<int>(), "simulated trial"),
      study["first_rep"].get<int>(), report::as_plain_text(table), study["undecided"].get<int>(),
      study["contradicted"].get<int>(), seconds("median"), seconds("p90"), seconds("max"));
}

}  // namespace

const std::vector<Option<Replications>>& replication_options() {
  static const std::vector<Option<Replications>> kOptions{
      declare<Replications, &Replications::reps>("Study", "reps", "N", "Trials to simulate"),
      declare<Replications, &Replications::first>(
          "Study", "first_rep", "K", "The first trial's number, to split a study into shards"),
      declare<Replications, &Replications::threads>("Study", "threads", "N",
                                                    "Threads to use (default: all cores)")};
  return kOptions;
}

std::string simulate_command(Json options, bool json) {
  const Scenario scenario = scenario_from_json(take(scenario_options(), options));
  const Replications replications = replications_from_json(take(replication_options(), options));
  const int reps = replications.reps;
  const int first = replications.first;
  options.emplace("stop_at", "decision");
  Settings settings = settings_from_json(options);
  settle_method(settings, scenario.needs_design_test());

  Tally tally;
  std::vector<double> seconds;
  std::mutex mutex;
  ProgressBar bar;
  catch_interrupt();
  // Replications are taken in order and never dropped once begun, so those done have no gaps.
  const auto go_on = [] { return !interrupted(); };
  for_each_in_parallel(
      reps, replications.threads.value_or(core_count()),
      [&](int index) {
        const auto start = std::chrono::steady_clock::now();
        const Tally one = replicate(scenario, settings.test, first + index);
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        const std::lock_guard lock(mutex);
        tally += one;
        seconds.push_back(taken.count());
        bar.show(static_cast<double>(tally.reps) / reps,
                 fmt::format("{} of {} trials", tally.reps, reps));
      },
      go_on);
  if (seconds.empty()) throw std::runtime_error("Interrupted before the first trial.");
  if (tally.reps < reps)
    fmt::print(stderr, "\narate: interrupted; go on with --first-rep {}\n", first + tally.reps);

  std::sort(seconds.begin(), seconds.end());
  const auto quantile = [&](std::size_t tenths) {
    return seconds[(seconds.size() - 1) * tenths / 10];
  };
  Json study{{"schema", 1}, {"version", version()}, {"first_rep", first}};
  study.update(tally_json(tally));
  study["seconds"] = {{"median", quantile(5)}, {"p90", quantile(9)}, {"max", seconds.back()}};
  study["design"] = scenario_json(scenario);
  study["settings"] = settings_to_json(settings);
  study["settings"].erase("interval");
  return json ? to_text(study, 2) + '\n' : as_text(study);
}

}  // namespace arate::cli
