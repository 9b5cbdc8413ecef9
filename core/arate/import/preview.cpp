#include "arate/import/preview.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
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
  Dataset& dataset = *reading.dataset;
  const std::string_view value = dataset.cell(position);
  const std::string_view label = dataset.columns()[position].label_of(value);
  PreviewCell cell;
  cell.text = shorten(
      label == value ? std::string(as_given(value)) : concat(value, " (", label, ")"), kCellBytes);
  const auto flag = reading.messages.flags.find(
      {dataset.columns()[position].in_roster ? dataset.roster_row() : dataset.row(), position});
  if (flag == reading.messages.flags.end()) {
    cell.read_as = read_as(reading, index, position);
  } else {
    cell.problem = flag->second;
  }
  return cell;
}

}  // namespace

Preview preview_of(Reading& reading) {
  if (!reading.dataset) return {};
  Dataset& dataset = *reading.dataset;
  Preview preview{reading.selection.positions(), {}};
  const auto show = [&positions = preview.positions](std::size_t position) {
    if (std::count(positions.begin(), positions.end(), position) == 0)
      positions.push_back(position);
  };
  for (const std::size_t position : reading.subgroup.columns) show(position);
  for (const std::size_t position : reading.design.columns.positions()) show(position);
  for (std::size_t position = 0; position < std::min(dataset.columns().size(), kLeadingColumns);
       ++position) {
    show(position);
  }
  std::set<int> rows(reading.rows.begin(),
                     reading.rows.begin() + std::min(reading.rows.size(), kLeadingRows));
  for (const auto& [place, fault] : reading.messages.flags) {
    if (rows.size() < kMostPreviewRows) rows.insert(place.first);
    show(place.second);
  }

  dataset.rewind();
  for (std::size_t index = 0; !rows.empty() && dataset.next(); ++index) {
    if (rows.erase(dataset.row()) + rows.erase(dataset.roster_row()) == 0) continue;
    preview.rows.push_back({dataset.row(), {}});
    for (const std::size_t position : preview.positions) {
      preview.rows.back().cells.push_back(cell_at(reading, index, position));
    }
  }
  return preview;
}

std::vector<std::vector<std::string>> example_values(Dataset& dataset) {
  constexpr int kRowsSeen = 100;
  constexpr std::size_t kExamples = 4;
  std::vector<std::vector<std::string>> examples(dataset.columns().size());
  dataset.rewind();
  for (int row = 0; row < kRowsSeen && dataset.next(); ++row) {
    for (std::size_t position = 0; position < dataset.width(); ++position) {
      std::vector<std::string>& values = examples[position];
      const std::string_view cell = values.size() < kExamples ? dataset.cell(position) : "";
      if (dataset.columns()[position].is_missing(cell)) continue;
      const std::string value =
          shorten(as_given(dataset.columns()[position].label_of(cell)), kCellBytes);
      if (std::count(values.begin(), values.end(), value) == 0) values.push_back(value);
    }
  }
  return examples;
}

std::vector<std::optional<double>> missing_shares(Reading& reading) {
  constexpr std::size_t kMostSampled = 20'000;
  Dataset& dataset = *reading.dataset;
  const std::size_t width = dataset.columns().size();
  for (std::size_t position = 0; position < width; ++position) dataset.mark_outcome(position);
  std::vector<int> filled(width);
  std::vector<int> numbers(width);
  double units = 0;
  dataset.rewind();
  for (std::uint32_t index = 0; index < reading.rows.size() && dataset.next(); ++index) {
    // Multiples of the golden ratio spread evenly, and keep in step with no pattern of rows.
    const double place =
        std::ldexp(index * 2654435769U, -32) * static_cast<double>(reading.rows.size());
    if (place >= kMostSampled || reading.arms.roles[index] == Role::left_out) continue;
    ++units;
    for (std::size_t position = 0; position < dataset.width(); ++position) {
      const std::string_view cell = dataset.cell(position);
      if (dataset.columns()[position].is_missing(cell)) continue;
      ++filled[position];
      numbers[position] +=
          dataset.columns()[position].is_number(cell) || yes_or_no(cell).has_value() ? 1 : 0;
    }
  }
  std::vector<std::optional<double>> shares(width);
  for (std::size_t position = 0; position < width; ++position) {
    if (2 * numbers[position] > filled[position]) shares[position] = 1 - filled[position] / units;
  }
  // Those that are read as outcomes may have codes and flags too.
  for (std::size_t index = 0; index < reading.outcomes.size() && reading.arms.known(); ++index) {
    const ArmCounts treated = reading.outcomes[index].treated;
    const ArmCounts control = reading.outcomes[index].control;
    const double missing = treated.missing + control.missing;
    if (!reading.outcomes[index].complete || missing + treated.reported + control.reported == 0)
      continue;
    shares[reading.selection.outcomes[index].outcome] =
        missing / (missing + treated.reported + control.reported);
  }
  return shares;
}

}  // namespace arate::importing
