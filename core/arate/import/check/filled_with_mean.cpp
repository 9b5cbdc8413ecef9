#include <algorithm>
#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/history.h"
#include "arate/import/check/remedies.h"
#include "arate/ordered_by.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

/// A value that is not round, is far commoner than any other such, and lies at one of the means.
/// Changes and scales heap at 0 or at a midpoint of their own accord.
std::optional<double> heap_at_mean(std::vector<double> sample, const Moments& arm,
                                   const Moments& all) {
  std::sort(sample.begin(), sample.end());
  std::vector<std::pair<double, int>> counts;
  for (const double value : sample) {
    if (counts.empty() || counts.back().first != value) counts.emplace_back(value, 0);
    ++counts.back().second;
  }
  const bool has_many_values = counts.size() >= 12;
  std::erase_if(counts,
                [](const auto& count) { return std::floor(2 * count.first) == 2 * count.first; });
  if (counts.empty()) return std::nullopt;
  const auto top = std::max_element(counts.begin(), counts.end(),
                                    ordered_by([](const auto& c) { return c.second; }));
  const double value = top->first;
  const auto rivals = [&](const auto& count) { return 5 * count.second > top->second; };
  // Among few values, it must have more digits than a scale's steps would.
  if (top->second < 5 || std::count_if(counts.begin(), counts.end(), rivals) > 1 ||
      (!has_many_values && format_number(value).size() <= 4))
    return std::nullopt;
  const double gap = std::min(std::abs(value - arm.mean()), std::abs(value - all.mean()));
  return gap <= 0.02 * std::sqrt(all.spread / all.count) ? std::optional(value) : std::nullopt;
}

}  // namespace

/// Dropouts that were given the mean of their arm, or of both arms.
void check_filled_with_mean(const Reading& reading, Messages& messages) {
  if (reading.options.nobody_dropped_out || units_may_repeat(messages)) return;
  const std::vector<Role>& roles = reading.arms.roles;
  const auto step = static_cast<std::uint32_t>(sampling_step(roles.size()));
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const std::vector<double>& values = reading.outcomes[index].values;
    Moments all;
    pace(reading.tested.size());
    for (const std::uint32_t row : reading.tested) {
      if (!std::isnan(values[row])) all.add(values[row]);
    }
    OptionTexts heaps;
    for (const Role role : {Role::treated, Role::control}) {
      Moments arm;
      std::vector<double> sample;
      for (const std::uint32_t row : reading.tested) {
        if (roles[row] != role || std::isnan(values[row])) continue;
        arm.add(values[row]);
        if (row % step == 0) sample.push_back(values[row]);
      }
      const auto heap = heap_at_mean(std::move(sample), arm, all);
      if (heap && std::count(heaps.begin(), heaps.end(), format_number(*heap)) == 0)
        heaps.push_back(format_number(*heap));
    }
    if (heaps.empty()) continue;
    const std::string& name = reading.outcome_name(index);
    messages.add_doubt(
        {"filled_in", concat("dropouts seem to have been given the mean of ", quote(name)),
         concat("Column ", quote(name), " has ", quote_list(heaps),
                " over and over, and just at the mean. If the dropouts were "
                "given that, name it as a missing code. If not, state that nobody dropped out."),
         reading_as_missing(reading.options, name, heaps)});
  }
}

}  // namespace arate::importing
