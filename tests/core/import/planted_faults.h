#pragma once

#include "import/ordinary_columns.h"

// Each takes a clean simulated file, and does to it what people do to real ones.
namespace arate::testing {

/// Adds a column with one text for the reporters and another for the dropouts.
inline SimulatedFile with_mark(SimulatedFile file, const std::string& name,
                               const std::string& reporters, const std::string& dropouts) {
  const SimulatedFile::Texts outcomes = file["y"];
  file.add(name, file.rows(),
           [&](int row) { return outcomes[row].empty() ? dropouts : reporters; });
  return file;
}

inline SimulatedFile carried_forward(SimulatedFile file) {
  for (int row = 0; row < file.rows(); ++row) {
    if (file["y"][row].empty()) file["y"][row] = file["start"][row];
  }
  return file;
}

inline SimulatedFile given_the_mean(SimulatedFile file) {
  double sum = 0;
  int count = 0;
  for (const std::string& cell : file["y"]) {
    sum += cell.empty() ? 0 : std::stod(cell);
    count += cell.empty() ? 0 : 1;
  }
  std::replace(file["y"].begin(), file["y"].end(), std::string(),
               fmt::format("{:.3f}", sum / count));
  return file;
}

inline SimulatedFile without_dropouts(SimulatedFile file) {
  std::vector<int> rows;
  for (int row = 0; row < file.rows(); ++row) {
    if (!file["y"][row].empty()) rows.push_back(row);
  }
  return file.with_rows(rows);
}

/// The rows `times` over, with column `name` counting the copies from 0.
inline SimulatedFile repeated(const SimulatedFile& file, int times, const std::string& name) {
  std::vector<int> rows(static_cast<std::size_t>(times) * file.rows());
  for (std::size_t row = 0; row < rows.size(); ++row)
    rows[row] = static_cast<int>(row) % file.rows();
  SimulatedFile copies = file.with_rows(rows);
  copies.add(name, copies.rows(), [&](int row) { return row / file.rows(); });
  return copies;
}

/// Five imputations in column "m", each dropout drawn near its baseline.
inline SimulatedFile stacked(const SimulatedFile& file, bool with_original, Random& random) {
  SimulatedFile copies = repeated(file, with_original ? 6 : 5, "m");
  SimulatedFile::Texts& outcomes = copies["y"];
  for (int row = with_original ? file.rows() : 0; row < copies.rows(); ++row) {
    if (outcomes[row].empty())
      outcomes[row] = fmt::format("{:.2f}", std::stod(copies["start"][row]) + 5 * random.normal());
  }
  return copies;
}

/// A row for each unit at "Week 0" and "Week 24". The columns `late` are blank in the first.
inline SimulatedFile as_long(SimulatedFile file, const std::vector<std::string>& late = {}) {
  const int units = file.rows();
  file.add("who", units, [](int row) { return row; });
  SimulatedFile visits = repeated(file, 2, "when");
  for (int row = 0; row < 2 * units; ++row) {
    visits["when"][row] = row < units ? "Week 0" : "Week 24";
    if (row >= units) continue;
    visits["y"][row] = visits["start"][row];
    for (const std::string& name : late) visits[name][row].clear();
  }
  std::fill(visits["start"].begin(), visits["start"].end(), "");
  visits.options.id = "who";
  visits.options.time = "when";
  visits.options.at = "Week 24";
  return visits;
}

}  // namespace arate::testing
