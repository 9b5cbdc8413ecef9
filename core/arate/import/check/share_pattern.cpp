#include "arate/import/check/share_pattern.h"

#include <algorithm>
#include <cmath>

#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/label_order.h"
#include "arate/import/check/share_trend.h"
#include "arate/ordered_by.h"

namespace arate::importing {
namespace {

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
