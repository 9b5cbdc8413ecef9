#include <fmt/format.h>

#include "arate/analysis/json.h"
#include "arate/report/numbers.h"
#include "arate/report/table_formats.h"
#include "arate/simulate/simulate_json.h"
#include "arate/version.h"
#include "commands.h"
#include "terminal.h"

namespace arate::cli {
namespace {

constexpr int kMostReps = 100'000'000;

Design take_design(Arguments& arguments) {
  Design design;
  design.units = arguments.take_count("n", design.units, 2, kMostRows);
  design.treated = arguments.take_count("treated", design.units / 2, 1, design.units - 1);
  design.always_share = arguments.take_number("always", design.always_share);
  design.if_share = arguments.take_number("if", design.if_share);
  design.effect = arguments.take_number("effect", design.effect);
  design.if_shift = arguments.take_number("if_shift", design.if_shift);
  design.spread = arguments.take_number("spread", design.spread);
  validate(design);
  return design;
}

std::string as_text(const Json& study) {
  report::TextTable table{"", {"Method", "Rejections", "Rate", "Simulation error"}};
  const auto add = [&](const char* method, const Json& rates) {
    table.rows.push_back({method, report::count_text(rates["rejections"].get<int>()),
                          fmt::format("{:.4f}", rates["rejection_rate"].get<double>()),
                          fmt::format("{:.4f}", rates["standard_error"].get<double>())});
  };
  add("This test", study);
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

std::string simulate_command(Arguments arguments, bool json) {
  const Design design = take_design(arguments);
  const int reps = arguments.take_count("reps", 1000, 1, kMostReps);
  const int first = arguments.take_count("first_rep", 1, 1, 10 * kMostReps);
  const int threads = arguments.take_count("threads", core_count(), 1, 1024);
  if (!arguments.has("stop_at")) arguments.words["stop_at"] = {"decision"};
  const Settings settings = arguments.settings();

  Tally tally;
  std::vector<double> seconds;
  std::mutex mutex;
  ProgressBar bar;
  catch_interrupt();
  // Replications are taken in order and never dropped once begun, so those done have no gaps.
  const auto go_on = [] { return !interrupted(); };
  for_each_in_parallel(
      reps, threads,
      [&](int index) {
        const auto start = std::chrono::steady_clock::now();
        const Tally one = replicate(design, settings.test, first + index);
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
  study["design"] = design_json(design);
  study["settings"] = settings_to_json(settings);
  study["settings"].erase("interval");
  return json ? to_text(study, 2) + '\n' : as_text(study);
}

}  // namespace arate::cli
