#include "arate/import/interpret/flow.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/values/labels.h"
#include "arate/ordered_by.h"

namespace arate::importing {

std::array<int, 2> arm_sizes(const std::vector<Role>& roles) {
  return {static_cast<int>(std::count(roles.begin(), roles.end(), Role::treated)),
          static_cast<int>(std::count(roles.begin(), roles.end(), Role::control))};
}

std::array<ArmFlow, 2> flows_of(const Arms& arms, const Subgroup& subgroup,
                                std::array<int, 2> as_read, std::array<int, 2> after_weights) {
  std::map<std::string, int> outside;
  for (const auto& [cell, count] : subgroup.left_out_by_arm) outside[level_key(cell)] += count;
  const std::array<int, 2> tested = arm_sizes(arms.roles);
  std::array<ArmFlow, 2> flows;
  for (const int arm : {0, 1}) {
    int count = 0;
    for (const std::size_t level : arm == 0 ? arms.treated : arms.control)
      count += outside[level_key(arms.levels[level].value)];
    flows[arm] = {as_read[arm] + count, count, as_read[arm] - after_weights[arm],
                  after_weights[arm] - tested[arm]};
  }
  return flows;
}

std::vector<DropoutReason> count_reasons(const Column& reasons, const std::vector<Role>& roles,
                                         const std::vector<double>& values, Messages& messages) {
  constexpr std::size_t kMostReasons = 50;

  std::map<std::string, DropoutReason> by_key;
  for (std::size_t row = 0; row < roles.size(); ++row) {
    if (roles[row] == Role::left_out || !std::isnan(values[row])) continue;
    pace();
    const std::string_view label = reasons.info.label_of(reasons.cells[row]);
    // Stata's .a and SPSS's user-missing values are reasons if they have labels.
    const bool not_given =
        reasons.info.is_missing(label) || (!reasons.info.literal && fold(label) == fold(kNoReason));
    const std::string text =
        not_given ? std::string(kNoReason) : shorten(printable(as_given(label)), 100);
    const std::string key =
        label_key(reasons.info, reasons.info.literal && !not_given ? label : text);
    DropoutReason& reason = by_key.try_emplace(key, DropoutReason{text}).first->second;
    reason.reason = std::min(reason.reason, text);
    ++(roles[row] == Role::treated ? reason.treated : reason.control);
    if (by_key.size() <= kMostReasons) continue;
    messages.add_problem(concat("Column ", quote(reasons.info.name), " gives more than ",
                                std::to_string(kMostReasons),
                                " different reasons for dropping out. Merge them into fewer, or "
                                "choose another column."),
                         {"reason"});
    return {};
  }
  std::vector<DropoutReason> counts;
  counts.reserve(by_key.size());
  for (const auto& [key, reason] : by_key) counts.push_back(reason);
  std::stable_sort(counts.begin(), counts.end(), ordered_by([](const DropoutReason& one) {
                     return std::tuple(one.reason == kNoReason, -one.treated - one.control);
                   }));
  return counts;
}

}  // namespace arate::importing
