#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/interpret/design_reading.h"
#include "arate/import/values/labels.h"

namespace arate::importing {
namespace {

constexpr std::size_t kMostWithinGroups = 8;
constexpr int kFewReporters = 20;

/// Splits each group by the column's labels.
WithinGroups split_by(const WithinGroups& groups, const Labels& labels, const std::string& column) {
  pace(labels.of_row.size());
  std::map<std::pair<int, int>, int> numbers;
  for (std::size_t row = 0; row < labels.of_row.size(); ++row) {
    if (labels.of_row[row] != kNoLabel)
      numbers.try_emplace({groups.of_row[row], labels.of_row[row]});
  }
  WithinGroups split{labels.of_row, {}};
  for (auto& [pair, number] : numbers) {
    const std::string& before = groups.labels[pair.first];
    number = static_cast<int>(split.labels.size());
    split.labels.push_back(
        concat(before, before.empty() ? "" : ", ", column, " = ", labels.names[pair.second]));
  }
  for (std::size_t row = 0; row < split.of_row.size(); ++row) {
    if (labels.of_row[row] != kNoLabel)
      split.of_row[row] = numbers[{groups.of_row[row], labels.of_row[row]}];
  }
  return split;
}

}  // namespace

WithinGroups read_within(const std::vector<Column>& columns, const std::vector<Role>& roles,
                         Messages& messages) {
  if (columns.empty()) return {};
  WithinGroups groups{std::vector<int>(roles.size()), {""}};
  std::vector<std::string> names;
  for (const Column& column : columns) {
    if (std::count(names.begin(), names.end(), column.info.name) > 0) continue;
    names.push_back(column.info.name);
    const Labels labels = sorted(read_labels(column, roles, messages));
    if (!labels.blanks.empty()) {
      messages.add_problem(
          concat("The grouping column ", quote(column.info.name), " has no value in ",
                 labels.blanks.describe(),
                 ". To trim within groups, every unit needs one, whether or not it reported. Fill "
                 "it in, if need be with a value such as \"unknown\", or choose another column."),
          {"within"});
      messages.flag(labels.blanks, column.position, "No group");
      return {};
    }
    groups = split_by(groups, labels, column.info.name);
  }
  if (groups.labels.size() <= kMostWithinGroups) return groups;
  messages.add_problem(concat("Trimming within ", quote_list(names), " would make ",
                              count_of(groups.labels.size(), "group"), ", and the most is ",
                              std::to_string(kMostWithinGroups),
                              ". Name fewer columns, or merge their values into fewer, such as "
                              "below and above the median."),
                       {"within"});
  return {};
}

void count_reporters_within(const WithinGroups& groups, const std::vector<Role>& roles,
                            const std::vector<double>& values, const std::string& name,
                            Messages& messages) {
  std::vector<std::array<int, 2>> reporters(groups.labels.size());
  for (std::size_t row = 0; row < groups.of_row.size(); ++row) {
    if (roles[row] != Role::left_out && !std::isnan(values[row]))
      ++reporters[groups.of_row[row]][roles[row] == Role::treated ? 0 : 1];
  }
  std::vector<std::string> small;
  for (std::size_t group = 0; group < reporters.size(); ++group) {
    const auto [treated, control] = reporters[group];
    if (std::min(treated, control) == 0) {
      const char* arm = treated > 0   ? "the control arm"
                        : control > 0 ? "the treated arm"
                                      : "either arm";
      return messages.add_problem(concat("In the group ", quote(groups.labels[group]),
                                         ", nobody in ", arm, " has a value of ", quote(name),
                                         ", so it cannot be trimmed on its own. Merge it with "
                                         "another group, or trim within fewer columns."),
                                  {"within"});
    }
    if (std::min(treated, control) < kFewReporters) small.push_back(groups.labels[group]);
  }
  if (small.empty()) return;
  messages.warnings.push_back(
      concat("Fewer than ", std::to_string(kFewReporters), " units of an arm reported ",
             quote(name), " in the ", small.size() == 1 ? "group " : "groups ", quote_list(small),
             ". Small groups cost power, and their bounds are rough. Consider fewer groups."));
}

}  // namespace arate::importing
