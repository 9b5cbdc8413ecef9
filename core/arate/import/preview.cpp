#include "arate/import/preview.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

constexpr std::size_t kLeadingRows = 5;
constexpr std::size_t kMostPreviewRows = 24;
constexpr std::size_t kLeadingColumns = 12;
constexpr std::size_t kCellBytes = 60;

std::string read_as(const Reading& reading, std::size_t index, std::size_t position) {
  const Role role = reading.arms.roles[index];
  if (position == reading.selection.treatment) {
    if (role == Role::undecided) return "";
    return role == Role::treated ? "treated" : role == Role::control ? "control" : "left out";
  }
  for (std::size_t which = 0; which < reading.outcomes.size() && role != Role::left_out; ++which) {
    if (reading.selection.outcomes[which].outcome != position) continue;
    const Outcome& outcome = reading.outcomes[which];
    if (!std::isnan(outcome.values[index])) return format_number(outcome.values[index]);
    return outcome.has_value[index] ? "" : "missing";
  }
  return "";
}

PreviewCell cell_at(Reading& reading, std::size_t index, std::size_t position) {
  Table& table = *reading.table;
  const std::string_view value = table.cell(position);
  const std::string_view label = table.columns()[position].label_of(value);
  PreviewCell cell;
  cell.text =
      shorten(label == value ? std::string(value) : concat(value, " (", label, ")"), kCellBytes);
  const auto flag = reading.findings.flags.find(
      {table.columns()[position].in_roster ? table.roster_row() : table.row(), position});
  if (flag == reading.findings.flags.end()) {
    cell.read_as = read_as(reading, index, position);
  } else {
    cell.problem = flag->second;
  }
  return cell;
}

}  // namespace

Preview preview_of(Reading& reading) {
  if (!reading.table) return {};
  Table& table = *reading.table;
  Preview preview{reading.selection.positions(), {}};
  const auto show = [&positions = preview.positions](std::size_t position) {
    if (std::count(positions.begin(), positions.end(), position) == 0)
      positions.push_back(position);
  };
  for (const std::size_t position : reading.subgroup.columns) show(position);
  for (const std::size_t position : reading.design.columns.positions()) show(position);
  for (std::size_t position = 0; position < std::min(table.columns().size(), kLeadingColumns);
       ++position) {
    show(position);
  }
  std::set<int> rows(reading.rows.begin(),
                     reading.rows.begin() + std::min(reading.rows.size(), kLeadingRows));
  for (const auto& [place, fault] : reading.findings.flags) {
    if (rows.size() < kMostPreviewRows) rows.insert(place.first);
    show(place.second);
  }

  table.rewind();
  for (std::size_t index = 0; !rows.empty() && table.next(); ++index) {
    if (rows.erase(table.row()) + rows.erase(table.roster_row()) == 0) continue;
    preview.rows.push_back({table.row(), {}});
    for (const std::size_t position : preview.positions) {
      preview.rows.back().cells.push_back(cell_at(reading, index, position));
    }
  }
  return preview;
}

std::vector<std::vector<std::string>> example_values(Table& table) {
  constexpr int kRowsSeen = 100;
  constexpr std::size_t kExamples = 4;
  std::vector<std::vector<std::string>> examples(table.columns().size());
  table.rewind();
  for (int row = 0; row < kRowsSeen && table.next(); ++row) {
    for (std::size_t position = 0; position < table.width(); ++position) {
      std::vector<std::string>& values = examples[position];
      const std::string_view cell = values.size() < kExamples ? table.cell(position) : "";
      if (is_missing_marker(cell)) continue;
      const std::string value = shorten(table.columns()[position].label_of(cell), kCellBytes);
      if (std::count(values.begin(), values.end(), value) == 0) values.push_back(value);
    }
  }
  return examples;
}

}  // namespace arate::importing
