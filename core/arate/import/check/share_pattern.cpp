#include "arate/import/check/share_pattern.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/label_order.h"
#include "arate/ordered_by.h"
#include "arate/stats/moments.h"

namespace arate::importing {
namespace {

enum class ValueKind {
  /// Text in no order.
  names,
  /// Whole numbers from 0 up, perhaps with one stem, as in "V07".
  codes,
  /// Fractions, negative numbers, or numbers with a unit.
  amounts,
  dates
};

/// How the groups' sizes and treated shares run along the order of their values.
struct ShareTrend {
  ValueKind values = ValueKind::names;
  /// Neighbouring values have like shares.
  bool smooth = false;
  /// One jump fits the shares clearly better than a slope does.
  bool one_step = false;
  /// One value parts the arms, but for a few units.
  bool parts_arms = false;
  /// The groups thin out towards an end, or both ends, as a measurement's do.
  bool tapers = false;
  bool tapers_twice = false;
};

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

/// Sorts the groups by value, where the values have an order.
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

using ValueGroups = std::vector<ValueGroup>;

/// The share of all units that lie in the groups that pass the test.
template <typename Test>
double share_in(const ValueGroups& groups, Test passes) {
  double all = 0;
  double passing = 0;
  for (const ValueGroup& group : groups) {
    all += group.split.size();
    passing += passes(group) ? group.split.size() : 0;
  }
  return passing / all;
}

/// Its odds of treatment are 15 times those expected, or a fifteenth: a few cross over in a trial.
bool is_nearly_one_arm(const ValueGroup& group) {
  const double treated = group.split.treated / group.expected;
  const double control = group.split.control / (1 - group.expected);
  return group.split.size() >= 8 && std::max(treated, control) >= 15 * std::min(treated, control);
}

/// Whether a few values part the dropouts from the rest, as a status does.
bool tells_who_reported(const ValueGroups& groups) {
  constexpr std::size_t kMostStatuses = 16;
  int dropouts = 0;
  int set_apart = 0;
  for (const ValueGroup& group : groups) {
    const int own = group.split.size() - group.reporters;
    dropouts += own;
    set_apart += own >= 9 * group.reporters ? own : 0;
  }
  return groups.size() <= kMostStatuses && set_apart >= 3 && 2 * set_apart > dropouts;
}

std::pair<int, int> least_and_most(const ValueGroups& groups) {
  const auto [least, most] =
      std::minmax_element(groups.begin(), groups.end(),
                          ordered_by([](const ValueGroup& group) { return group.split.size(); }));
  return {least->split.size(), most->split.size()};
}

/// Whether the shares still differ without the group that stands out most, such as "None".
bool differs_throughout(ValueGroups groups) {
  groups.erase(std::max_element(
      groups.begin(), groups.end(), ordered_by([](const ValueGroup& group) {
        return half_deviance(group.split.treated, group.split.size(), group.expected);
      })));
  double treated = 0;
  double expected = 0;
  for (const ValueGroup& group : groups) {
    treated += group.split.treated;
    expected += group.expected * group.split.size();
  }
  for (ValueGroup& group : groups)
    group.expected = std::clamp(group.expected * treated / expected, 0.001, 0.999);
  return log_chance_of_shares(groups) < std::log(0.2);
}

bool is_flag(const ValueGroups& groups) {
  return groups.size() == 2 &&
         std::all_of(groups.begin(), groups.end(), [](const ValueGroup& group) {
           return means_treated(group.value).has_value();
         });
}

Likeness by_contents(ValueGroups& groups) {
  const std::size_t count = groups.size();
  const auto [least, most] = least_and_most(groups);
  const bool equal_sizes = count >= 4 && most - least <= 1 + most / 50;
  const ShareTrend trend = trend_of(groups);
  // Two or three values always lie on some curve.
  if (count <= 3) return Likeness::unclear;
  if (trend.values == ValueKind::amounts) return Likeness::caused;
  if (trend.values == ValueKind::dates) return trend.smooth ? Likeness::caused : Likeness::unclear;
  if (trend.smooth) {
    // An outcome's quartiles, quintiles and deciles have equal sizes too.
    const bool quantiles = (count <= 5 || count == 10) && !trend.one_step;
    if (equal_sizes && !quantiles) return Likeness::blocks;
    return trend.tapers ? Likeness::caused : Likeness::unclear;
  }
  if (equal_sizes) return Likeness::blocks;
  const int largest = most;
  const double in_largest =
      share_in(groups, [&](const ValueGroup& group) { return group.split.size() == largest; });
  return count >= 6 && (in_largest <= 1.0 / 3 || most <= 2 * least) && differs_throughout(groups)
             ? Likeness::blocks
             : Likeness::unclear;
}

}  // namespace

double log_chance_of_shares(const ValueGroups& groups) {
  std::vector<GroupSplit> splits;
  std::vector<double> expected;
  splits.reserve(groups.size());
  expected.reserve(groups.size());
  for (const ValueGroup& group : groups) {
    splits.push_back(group.split);
    expected.push_back(group.expected);
  }
  return log_chance_of_unevenness(splits, expected);
}

Likeness likeness_of(ValueGroups groups, std::string_view column_name, int blanks) {
  const bool named_as_blocks =
      contains_any(column_name, "block strat lottery") ||
      (!is_flag(groups) && (names_grouping(column_name) ||
                            contains_any(column_name, "vill cohort batch district region county")));
  const bool named_as_caused =
      names_outcome(column_name) != NameMatch::none ||
      contains_any(
          column_name,
          "takeup take_up take-up uptake took dose adher compl status adverse effect attend "
          "receiv died death endline follow quartile quintile decile");
  int units = blanks;
  for (const ValueGroup& group : groups) units += group.split.size();
  // Every unit has a block, whether or not it stayed.
  const bool caused = 50 * blanks > units || tells_who_reported(groups) ||
                      share_in(groups, is_nearly_one_arm) >= 0.1;
  const Likeness contents = caused ? Likeness::caused : by_contents(groups);
  if (named_as_caused && !named_as_blocks) return Likeness::caused;
  if (contents == Likeness::caused) return named_as_blocks ? Likeness::unclear : Likeness::caused;
  // Blanks cannot be named as blocks, and blocks with one arm are left out.
  const bool usable = blanks == 0 && share_in(groups, [](const ValueGroup& group) {
                                       return group.split.treated == 0 || group.split.control == 0;
                                     }) <= 0.5;
  return usable && (contents == Likeness::blocks || (named_as_blocks && !named_as_caused))
             ? Likeness::blocks
             : Likeness::unclear;
}

bool is_made_by_arm(ValueGroups groups) {
  if (tells_who_reported(groups)) {
    // A lost school parts the dropouts from the rest too, but leaves many schools that reported.
    const auto reporting = std::count_if(
        groups.begin(), groups.end(), [](const ValueGroup& group) { return group.reporters > 0; });
    if (reporting <= 4) return true;
  }
  GroupSplit all;
  GroupSplit most;
  for (const ValueGroup& group : groups) {
    all = {all.treated + group.split.treated, all.control + group.split.control};
    most = {std::max(most.treated, group.split.treated),
            std::max(most.control, group.split.control)};
  }
  // Such as a dose of 0.
  if (5 * most.treated > 4 * all.treated || 5 * most.control > 4 * all.control) return true;
  const ShareTrend trend = trend_of(groups);
  const bool has_heap =
      groups.size() >= 7 && (2 * most.treated > all.treated || 2 * most.control > all.control);
  return trend.parts_arms && (trend.values == ValueKind::amounts || trend.tapers_twice || has_heap);
}

}  // namespace arate::importing
