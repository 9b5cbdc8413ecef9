#include <algorithm>
#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/splits.h"
#include "arate/stats/moments.h"
#include "arate/stats/normal.h"

namespace arate::importing {
namespace {

bool blank_together(const std::vector<double>& first, const std::vector<double>& second,
                    const Indices& rows) {
  return std::any_of(rows.begin(), rows.end(),
                     [&](std::size_t row) { return std::isnan(first[row]); }) &&
         std::all_of(rows.begin(), rows.end(), [&](std::size_t row) {
           return std::isnan(first[row]) == std::isnan(second[row]);
         });
}

/// Whether the treated clusters' total of a column is further from its due than this design's
/// lottery would put it. A blank counts as the mean.
bool out_of_balance(const std::vector<double>& column, const Reading& reading,
                    const Indices& rows) {
  constexpr double kLevel = 1e-4;
  const Groups& groups = reading.design.groups;
  const auto cluster_of = [&](std::size_t row) {
    return groups.clusters.empty() ? row : static_cast<std::size_t>(groups.clusters[row]);
  };
  pace(rows.size());
  Moments all;
  for (const std::size_t row : rows) {
    if (!std::isnan(column[row])) all.add(column[row]);
  }
  std::vector<double> totals(column.size());
  for (const std::size_t row : rows) {
    if (!std::isnan(column[row])) totals[cluster_of(row)] += column[row] - all.mean();
  }
  const std::size_t count =
      groups.blocks.empty() ? 1 : *std::max_element(groups.blocks.begin(), groups.blocks.end()) + 1;
  std::vector<Moments> blocks(count);
  std::vector<Moments> treated(count);
  const Indices assigned = assigned_rows(reading, groups.clusters);
  const auto block_of = [&](std::size_t row) {
    return groups.blocks.empty() ? 0 : groups.blocks[row];
  };
  for (const std::size_t row : assigned) {
    blocks[block_of(row)].add(totals[cluster_of(row)]);
    if (reading.arms.roles[row] == Role::treated)
      treated[block_of(row)].add(totals[cluster_of(row)]);
  }
  double surplus = 0;
  double variance = 0;
  for (std::size_t block = 0; block < count; ++block) {
    const double size = blocks[block].count;
    if (size < 2) continue;
    const double drawn = treated[block].count;
    surplus += drawn * mean_difference(treated[block], blocks[block]);
    variance += drawn * (size - drawn) / (size * (size - 1)) * blocks[block].spread;
  }
  // One outlier, or a rare value, has a far heavier tail than the normal's.
  double largest = 0;
  for (const std::size_t row : assigned)
    largest = std::max(largest, std::abs(totals[cluster_of(row)] - blocks[block_of(row)].mean()));
  const double beyond = std::abs(surplus) - largest;
  return beyond > 0 && variance > 1e-12 * all.spread &&
         squared_normal_tail(square(beyond) / variance) < kLevel;
}

/// How it seems to have been changed by treatment; or nothing.
std::string sign_of_lateness(const Covariate& covariate, const Reading& reading) {
  // The first values of a text covariate tell enough.
  constexpr std::size_t kMostChecked = 10;
  if (covariate.columns.empty()) return "";
  const Indices& rows = reading.tested;
  for (const Outcome& outcome : reading.outcomes) {
    pace(rows.size() / 16);
    if (blank_together(covariate.columns[0], outcome.values, rows))
      return " is blank exactly where the outcome is";
  }
  for (std::size_t index = 0; index < std::min(covariate.columns.size(), kMostChecked); ++index) {
    if (out_of_balance(covariate.columns[index], reading, rows))
      return " differs between the arms far more than chance would make it";
  }
  return "";
}

/// A baseline that comes from the baseline's time, and is not named, goes with that time.
OptionSetting without_baseline(const std::string& name, const Reading& reading) {
  if (reading.options.baselines.empty()) return {"baseline_at", OptionTexts{}};
  OptionTexts others;
  others.reserve(reading.design.baselines.size());
  for (const Covariate& baseline : reading.design.baselines)
    others.push_back(baseline.name == name ? "" : baseline.name);
  if (std::all_of(others.begin(), others.end(),
                  [](const std::string& name) { return name.empty(); }))
    others.clear();
  return {"baseline", others};
}

OptionSetting without_covariate(const std::string& name, const Reading& reading) {
  OptionTexts others;
  for (const Covariate& covariate : reading.design.covariates) {
    if (covariate.name != name) others.push_back(covariate.name);
  }
  return {"covariate", others};
}

}  // namespace

/// Covariates and baselines that treatment seems to have changed.
void check_covariates(const Reading& reading, Messages& messages) {
  const auto review = [&](const Covariate& covariate, const auto& without) {
    const std::string sign = sign_of_lateness(covariate, reading);
    if (sign.empty()) return;
    const std::string name = quote(covariate.name);
    messages.add_doubt(
        {"late_covariate", name + " may not have been fixed before treatment",
         concat("Column ", name, sign,
                ". Adjust for it only if it was fixed before treatment; otherwise the test is not "
                "valid."),
         DataRemedy{concat("Do not adjust for ", name), {without(covariate.name, reading)}}});
  };
  for (const Covariate& covariate : reading.design.covariates) review(covariate, without_covariate);
  for (const Covariate* baseline : reading.design.distinct_baselines())
    review(*baseline, without_baseline);
}

}  // namespace arate::importing
