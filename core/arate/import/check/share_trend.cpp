#include "arate/import/check/share_trend.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/strings.h"
#include "arate/import/check/label_order.h"
#include "arate/ordered_by.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

/// Such as 3/14/2024, 14MAR2024 or 09:30.
bool looks_like_date(std::string_view value) {
  const auto marks = std::count_if(value.begin(), value.end(),
                                   [](char c) { return c == '/' || c == '-' || c == '.'; });
  return std::count_if(value.begin(), value.end(), is_digit) >= 3 &&
         (marks == 2 || value.find(':') != value.npos ||
          contains_any(value, "jan feb mar apr may jun jul aug sep oct nov dec"));
}

/// Returns their kind, and whether they are now in order.
std::pair<ValueKind, bool> sort_by_value(std::vector<ValueGroup>& groups) {
  std::sort(groups.begin(), groups.end(), ordered_by(&ValueGroup::value));
  const auto most_are = [&](auto test) {
    return 2 * static_cast<std::size_t>(
                   std::count_if(groups.begin(), groups.end(),
                                 [&](const ValueGroup& group) { return test(group.value); })) >
           groups.size();
  };
  if (most_are(is_iso_date)) return {ValueKind::dates, true};
  if (most_are(looks_like_date)) return {ValueKind::dates, false};
  std::map<std::string_view, double> numbers;
  std::optional<std::string> stem;
  bool whole = true;
  for (const ValueGroup& group : groups) {
    const auto label = numbered_label(group.value);
    if (!label || (stem && *stem != label->stem)) {
      // Measurements have the odd "<5" or "refused" among them.
      const bool amounts = most_are([](std::string_view value) {
        const auto own = numbered_label(value);
        return own && own->stem.empty();
      });
      return {amounts ? ValueKind::amounts : ValueKind::names, false};
    }
    stem = label->stem;
    numbers[group.value] = label->number;
    whole = whole && label->number >= 0 && label->number == std::floor(label->number) &&
            (label->stem.empty() || !is_digit(group.value.front()));
  }
  std::stable_sort(groups.begin(), groups.end(),
                   ordered_by([&](const ValueGroup& group) { return numbers[group.value]; }));
  return {whole ? ValueKind::codes : ValueKind::amounts, true};
}

/// A group's treated units beyond those expected, and the variance of that number.
struct Surplus {
  double units = 0;
  double variance = 0;
};

/// The part of Pearson's statistic that a slope, and then a bend, in the groups' ranks explain.
std::pair<double, double> explained_by_curve(const std::vector<Surplus>& groups, double variance) {
  double below = 0;
  double slope = 0;
  double bend = 0;
  double slope_scale = 0;
  double bend_scale = 0;
  for (const Surplus& group : groups) {
    const double rank = (2 * below + group.variance) / variance - 1;
    const double curved = square(rank) - 1.0 / 3;
    below += group.variance;
    slope += rank * group.units;
    bend += curved * group.units;
    slope_scale += square(rank) * group.variance;
    bend_scale += square(curved) * group.variance;
  }
  return {square(slope) / slope_scale, square(bend) / bend_scale};
}

double explained_by_step(const std::vector<Surplus>& groups, double variance) {
  Surplus below;
  double most = 0;
  for (std::size_t index = 0; index + 1 < groups.size(); ++index) {
    below = {below.units + groups[index].units, below.variance + groups[index].variance};
    most = std::max(most, square(below.units) / (below.variance * (1 - below.variance / variance)));
  }
  return most;
}

/// The mean squared gap between neighbours' shares, in units of what chance alone gives.
double roughness(const std::vector<Surplus>& groups) {
  double sum = 0;
  for (std::size_t index = 1; index < groups.size(); ++index) {
    const Surplus& left = groups[index - 1];
    const Surplus& right = groups[index];
    sum += square(left.units / left.variance - right.units / right.variance) /
           (1 / left.variance + 1 / right.variance);
  }
  return sum / static_cast<double>(groups.size() - 1);
}

}  // namespace

ShareTrend trend_of(std::vector<ValueGroup>& groups) {
  const auto [kind, ordered] = sort_by_value(groups);
  ShareTrend trend{kind};
  if (!ordered) return trend;
  std::vector<Surplus> surpluses;
  surpluses.reserve(groups.size());
  double variance = 0;
  double pearson = 0;
  double units = 0;
  double crowding = 0;
  for (const ValueGroup& group : groups) {
    const double size = group.split.size();
    surpluses.push_back({group.split.treated - size * group.expected,
                         size * group.expected * (1 - group.expected)});
    variance += surpluses.back().variance;
    pearson += square(surpluses.back().units) / surpluses.back().variance;
    units += size;
    crowding += size * size;
  }
  const auto freedom = static_cast<double>(groups.size() - 1);
  const auto [slope, bend] = explained_by_curve(surpluses, variance);
  const double step = explained_by_step(surpluses, variance);
  const double excess = pearson - freedom;
  trend.smooth = std::max(slope + bend, step) - 2 >= 0.6 * excess ||
                 roughness(surpluses) - 1 < 0.4 * excess / freedom;
  trend.one_step = step > slope + 4;
  trend.parts_arms = step > 0.7 * units;
  const auto [thinner, thicker] =
      std::minmax({groups.front().split.size(), groups.back().split.size()});
  trend.tapers = 3 * thinner < crowding / units;
  trend.tapers_twice = 2.5 * thicker < crowding / units;
  return trend;
}

}  // namespace arate::importing
