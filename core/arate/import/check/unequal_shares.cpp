#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"
#include "arate/import/check/splits.h"
#include "arate/import/values/labels.h"
#include "arate/ordered_by.h"

namespace arate::importing {
namespace {

/// Each row's chance of treatment under the named design; empty if all have the same.
std::vector<float> chances_of_treatment(const Reading& reading, const Indices& rows) {
  const DesignReading& design = reading.design;
  // With no blocks named, the groups that are trimmed within serve as blocks.
  const auto& blocks = design.groups.blocks.empty() ? design.within.of_row : design.groups.blocks;
  if (blocks.empty()) return {};
  std::vector<GroupSplit> splits(*std::max_element(blocks.begin(), blocks.end()) - kNoLabel + 1);
  for (const std::size_t row : rows) {
    GroupSplit& split = splits[blocks[row] - kNoLabel];
    ++(reading.arms.roles[row] == Role::treated ? split.treated : split.control);
  }
  std::vector<float> chances(blocks.size());
  for (const std::size_t row : rows) {
    const GroupSplit& split = splits[blocks[row] - kNoLabel];
    chances[row] = static_cast<float>(split.treated) / static_cast<float>(split.size());
  }
  return chances;
}

struct UnequalColumn {
  std::size_t position;
  Likeness likeness;
  double log_chance;
  /// The units in its largest group.
  int largest;
  std::string evidence;
};

/// `its 8 groups treat from 25% to 75%...`. The shares of small groups are mostly noise.
std::string describe_shares(const std::vector<ValueGroup>& groups, bool whole) {
  std::vector<int> sizes;
  sizes.reserve(groups.size());
  for (const ValueGroup& group : groups) sizes.push_back(group.split.size());
  std::sort(sizes.begin(), sizes.end());
  const int least_size = std::min(10, sizes[(sizes.size() - 1) / 2]);
  double lowest = 1;
  double highest = 0;
  for (const ValueGroup& group : groups) {
    if (group.split.size() < least_size) continue;
    const double share = static_cast<double>(group.split.treated) / group.split.size();
    lowest = std::min(lowest, share);
    highest = std::max(highest, share);
  }
  return fmt::format("its {} treat from {:.0f}% to {:.0f}%, which differ far beyond chance.",
                     whole ? count_of(groups.size(), "group") : "groups", 100 * lowest,
                     100 * highest);
}

/// The likeliest to be blocks first.
std::vector<UnequalColumn> unequal_columns(const Reading& reading) {
  // The bound on each chance is over ten times too high, so a file's true rate is under 0.5%.
  constexpr double kAnyColumn = 0.05;
  constexpr double kTellingName = 0.01;
  const auto rows = assigned_rows(reading, reading.design.groups.clusters);
  const std::vector<float> chances = chances_of_treatment(reading, rows);
  const std::vector<bool> skipped = columns_with_a_role(reading);
  const double limit = kAnyColumn / static_cast<double>(skipped.size());
  std::vector<UnequalColumn> found;
  for (std::size_t position = 0; position < skipped.size(); ++position) {
    const CodedColumn& column = reading.coded(position);
    if (skipped[position] || column.count() < 2) continue;
    const std::vector<ValueGroup> groups = value_groups(reading, position, rows, chances);
    const double log_chance = groups.size() < 2 ? 0 : log_chance_of_shares(groups);
    const bool named = names_grouping(reading.column(position).original_name);
    if (log_chance > std::log(std::max(limit, named ? kTellingName : 0)) ||
        splits_a_cluster(column, reading))
      continue;
    const int blanks = splits_by_code(reading, position, rows).back().size();
    const Likeness likeness = likeness_of(groups, reading.column(position).original_name, blanks);
    if (likeness == Likeness::caused) continue;
    int largest = 0;
    for (const ValueGroup& group : groups) largest = std::max(largest, group.split.size());
    found.push_back(
        {position, likeness, log_chance, largest, describe_shares(groups, column.whole())});
  }
  // A block's own traits have unequal shares too, so a telling name comes first. Of the unclear
  // columns, those that treatment changes are mostly the ones with a few large groups.
  std::stable_sort(found.begin(), found.end(), ordered_by([&](const UnequalColumn& column) {
                     return std::tuple(
                         column.likeness != Likeness::blocks,
                         !names_grouping(reading.column(column.position).original_name),
                         column.likeness == Likeness::blocks ? column.log_chance : column.largest);
                   }));
  return found;
}

void doubt_shares(const UnequalColumn& column, const Reading& reading, Messages& messages) {
  const std::string& name = reading.column(column.position).name;
  const std::string evidence =
      concat("Column ", quote(name), " looks like blocks with unequal shares: ", column.evidence);
  if (reading.options.blocks.empty()) {
    // Ignoring these biases the estimate, so they come before blocks that are split evenly.
    messages.design_doubts.insert(messages.design_doubts.begin(),
                                  {name, Assignment::blocks, evidence});
  } else if (!reading.options.assignment) {
    messages.add_doubt(
        {"unequal_shares", concat(quote(name), " looks like further blocks"),
         concat(evidence,
                " The named blocks do not explain that. If treatment was assigned within these "
                "groups too, name the column as a further block. If not, state the assignment."),
         DataRemedy{concat("Cross the blocks with ", quote(name)),
                    {{"block", appended(reading.options.blocks, {name})}}}});
  }
}

}  // namespace

/// Groups whose treated shares differ far beyond chance: blocks, or something that the arm causes.
void check_unequal_shares(const Reading& reading, Messages& messages) {
  constexpr std::size_t kMostQuestions = 3;
  // Every trait of a repeated unit, or of an unnamed cluster, has unequal shares.
  if (units_may_repeat(messages) ||
      std::any_of(messages.design_doubts.begin(), messages.design_doubts.end(),
                  [](const DesignDoubt& doubt) { return doubt.suggests == Assignment::clusters; }))
    return;
  const std::vector<UnequalColumn> found = unequal_columns(reading);
  if (!found.empty() && found[0].likeness == Likeness::blocks)
    return doubt_shares(found[0], reading, messages);
  if (reading.options.assignment) return;
  for (std::size_t index = 0; index < std::min(found.size(), kMostQuestions); ++index) {
    const std::string& name = reading.column(found[index].position).name;
    messages.add_question(
        name, concat("Column ", quote(name), " goes with the arm: ", found[index].evidence,
                     " That is to be expected if treatment can change it."));
  }
}

}  // namespace arate::importing
