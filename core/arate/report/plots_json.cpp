#include "arate/report/plots_json.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/analysis/json.h"
#include "arate/report/names.h"
#include "arate/report/numbers.h"
#include "arate/report/sentences.h"

namespace arate::report {
namespace {

Json intervals_plot(const OutcomeResult& outcome) {
  // These rows keep the outcome's own units, as released.
  const EffectFormat format({outcome.scale.exponent - (outcome.scale.in_percent ? 2 : 0), false});
  Json rows = Json::array();
  const auto add = [&](const char* method, std::optional<Range> estimate,
                       std::optional<Range> interval, const std::string& estimate_text,
                       const std::string& interval_text) {
    const auto ends = [](std::optional<Range> range) {
      return range ? Json{{"lower", range->lower}, {"upper", range->upper}} : Json();
    };
    rows.push_back({{"method", method},
                    {"estimate", ends(estimate)},
                    {"interval", ends(interval)},
                    {"estimate_text", estimate_text},
                    {"interval_text", interval_text}});
  };
  if (const auto& naive = outcome.naive) {
    add("naive", Range{naive->estimate, naive->estimate},
        naive->welch ? std::optional(naive->welch->interval) : std::nullopt,
        format.number(naive->estimate), naive->welch ? format.range(naive->welch->interval) : "");
  }
  if (const auto& lee = outcome.lee) {
    add("lee", lee->bounds, lee->interval, format.range(lee->bounds),
        lee->interval ? format.range(*lee->interval) : "");
  }
  if (outcome.interval) add("test", {}, outcome.range(), "", format.interval(*outcome.interval));
  return rows;
}

}  // namespace

Json outcomes_plot(const Trial& trial, const DirectionResult* test) {
  constexpr std::size_t kMostValues = 130;
  constexpr int kBins = 60;
  std::vector<double> values = trial.treated.outcomes;
  values.insert(values.end(), trial.control.outcomes.begin(), trial.control.outcomes.end());
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  const double width = values.size() > kMostValues ? (values.back() - values.front()) / kBins : 0;
  const auto place = [&](double value) {
    if (width == 0) return value;
    return values.front() +
           (std::min(std::floor((value - values.front()) / width), kBins - 1.0) + 0.5) * width;
  };
  const auto groups = [&](const Arm& arm, Direction trimmed_under) {
    std::map<double, std::pair<int, int>> counts;
    for (const double value : arm.outcomes) ++counts[place(value)].first;
    if (test != nullptr && test->direction == trimmed_under) {
      for (const int unit : test->witness.left_out) ++counts[place(arm.outcomes[unit])].second;
    }
    Json json = Json::array();
    for (const auto& [value, count] : counts) {
      json.push_back(
          {{"value", value}, {"kept", count.first - count.second}, {"left_out", count.second}});
    }
    return json;
  };
  return {{"bin_width", width},
          {"treated", groups(trial.treated, Direction::raises)},
          {"control", groups(trial.control, Direction::lowers)}};
}

Json plots_json(const OutcomeResult& outcome, const Json& from_data) {
  Json plots{
      {"arms", {{"treated", arm_text(outcome, true)}, {"control", arm_text(outcome, false)}}},
      {"outcomes", nullptr},
      {"interval_text", brief_interval(outcome)},
      {"intervals", intervals_plot(outcome)},
      {"margins", nullptr},
      {"raises", nullptr},
      {"lowers", nullptr}};
  plots.update(from_data);
  return plots;
}

}  // namespace arate::report
