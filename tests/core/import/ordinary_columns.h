#pragma once

#include <array>

#include "import/simulated_files.h"

namespace arate::testing {

/// Thirty columns: 16 that were fixed before treatment, then 14 that it changes.
inline void add_ordinary_columns(const std::vector<SimulatedUnit>& units, bool anonymous,
                                 Random& random, SimulatedFile& file) {
  using Unit = const SimulatedUnit&;
  const auto add = [&](const std::string& name, const auto& cell) {
    file.add(anonymous ? fmt::format("v{}", file.names.size()) : name,
             static_cast<int>(units.size()), [&](int row) { return cell(units[row]); });
  };
  const auto chance = [&](double of) { return random.uniform() < of ? 1 : 0; };
  const auto fixed = [](double value, int decimals) {
    return fmt::format("{:.{}f}", value, decimals);
  };
  const auto graded = [](double value, int most) {
    return std::clamp(static_cast<int>(std::floor(value)), 0, most);
  };
  const auto one_of = [&](std::string_view words, double place) {
    for (int skip = graded(place, static_cast<int>(std::count(words.begin(), words.end(), '|')));
         skip > 0; --skip)
      words.remove_prefix(words.find('|') + 1);
    return words.substr(0, words.find('|'));
  };
  const auto skewed = [&] { return -std::log(random.uniform()); };
  const double effect = 0.2 + 1.3 * random.uniform();
  const auto after = [&](Unit unit) {
    return 0.6 * unit.level + effect * unit.treated + 0.8 * random.normal();
  };
  const int sites = 3 + draw_below(random, 20);
  int serial = 1000;

  add("subject_id", [&](Unit) { return ++serial; });
  add("token", [&](Unit) { return fmt::format("R_{:x}", random.bits() >> 24); });
  add("study", [](Unit) { return "X1"; });
  add("age", [&](Unit) { return 18 + draw_below(random, 60); });
  add("sex", [&](Unit) { return chance(0.5) == 1 ? "f" : "m"; });
  add("site", [&](Unit unit) { return 1 + unit.cluster * 7919 % 1009 % sites; });
  add("enrolled_on", [&](Unit) {
    return fmt::format("2024-0{}-{}", 1 + draw_below(random, 6), 10 + draw_below(random, 19));
  });
  add("education", [&](Unit unit) {
    return one_of("none|primary|secondary|college", 2 + unit.level + random.normal());
  });
  add("language", [&](Unit) { return one_of("en|es|zh|ar|hi|pt|ru|fr|sw", 1.5 * skewed()); });
  add("income", [&](Unit unit) {
    return chance(0.1) == 1
               ? ""
               : fixed(100 * std::round(8 * std::exp(unit.level + random.normal())), 0);
  });
  add("children", [&](Unit) { return graded(1.5 * skewed(), 9); });
  add("bmi", [&](Unit) { return chance(0.03) == 1 ? "NA" : fixed(26 + 4 * random.normal(), 1); });
  add("smoker", [&](Unit) { return chance(0.15); });
  add("trust", [&](Unit unit) { return 1 + graded(2.5 + unit.level + random.normal(), 4); });
  add("interviewer", [&](Unit) { return fmt::format("E{:02}", draw_below(random, 15)); });
  add("comment", [&](Unit) { return chance(0.05) == 1 ? "call back" : ""; });

  add("takeup", [&](Unit unit) { return chance(0.75 * unit.treated); });
  add("any_training", [&](Unit unit) { return chance(0.25 + 0.4 * unit.treated); });
  add("dose", [&](Unit unit) { return unit.treated * 10 * (1 + draw_below(random, 4)); });
  add("adherence", [&](Unit unit) { return 5 * graded(18 - 3 * after(unit), 20); });
  add("sessions", [&](Unit unit) {
    return graded(unit.treated == 1 ? 8 + 3 * random.normal() : 0.5 * skewed(), 12);
  });
  add("status", [&](Unit unit) { return 1 + 2 * unit.treated + (unit.reported ? 0 : 1); });
  add("disposition", [&](Unit unit) {
    return unit.reported ? "completed"
                         : one_of("lost|moved|withdrew|adverse event", 1.5 + after(unit));
  });
  add("side_effects",
      [&](Unit unit) { return one_of("none|mild|moderate|severe", 0.5 + after(unit)); });
  add("complaint", [&](Unit unit) {
    return after(unit) < 0.5
               ? "none"
               : one_of("nausea|rash|headache|fatigue|cough|pain|fever", 2 * skewed());
  });
  add("satisfaction", [&](Unit unit) { return 1 + graded(3 + 1.2 * after(unit), 6); });
  add("other_score",
      [&](Unit unit) { return unit.reported ? fixed(50 + 10 * after(unit), 0) : ""; });
  add("earnings", [&](Unit unit) {
    return after(unit) < 0 ? "0" : fixed(50 * std::round(10 * std::exp(0.5 * after(unit))), 0);
  });
  add("blood_level", [&](Unit unit) {
    return fixed(unit.treated == 1 ? 6 + random.normal() : 0.2 * skewed(), 1);
  });
  add("last_seen",
      [&](Unit unit) { return fmt::format("9/{}/2025", 1 + graded(12 + 4 * after(unit), 29)); });
}

/// A trial with an effect and dropouts, and with its design named in the options.
inline SimulatedFile clean_file(const FileScenario& scenario, Random& random) {
  const std::vector<SimulatedUnit> units = simulated_units(scenario, random);
  const auto score = [&](double level) {
    return fmt::format("{:.{}f}", 40 + 8 * (level + 0.5 * random.normal()), scenario.decimals);
  };
  SimulatedFile file;
  file.add("treat", scenario.units, [&](int row) { return units[row].treated; });
  file.add("y", scenario.units, [&](int row) {
    return units[row].reported ? score(units[row].level + 0.3 * units[row].treated) : "";
  });
  file.add("start", scenario.units, [&](int row) { return score(units[row].level); });
  if (scenario.other_columns) add_ordinary_columns(units, scenario.anonymous, random, file);
  if (scenario.lottery != Lottery::single && scenario.lottery != Lottery::clusters) {
    file.add("b", scenario.units, [&](int row) { return units[row].block + 1; });
    file.options.blocks = {"b"};
  }
  if (scenario.lottery >= Lottery::clusters) {
    file.add("k", scenario.units, [&](int row) { return units[row].cluster + 1; });
    file.options.cluster = "k";
  }
  return file;
}

/// Draws the design, the treated share, and whether to adjust, weight or filter.
inline SimulatedFile any_clean_file(int units, Random& random) {
  const FileScenario scenario{units,
                              std::array{0.25, 1.0 / 3, 0.5, 0.5, 2.0 / 3}[draw_below(random, 5)],
                              static_cast<Lottery>(draw_below(random, 5)),
                              draw_below(random, 3),
                              true,
                              draw_below(random, 2) == 0};
  SimulatedFile file = clean_file(scenario, random);
  const std::string age = file.names[6];
  const int extra = draw_below(random, 6);
  if (extra == 0) file.options.covariates = {age, file.names[10], file.names[12]};
  if (extra <= 1) file.options.baselines = {"start"};
  if (extra == 2) file.options.weight = age;
  if (extra == 3 && units > 40) file.options.where = {age + ">=30"};
  return file;
}

/// The kinds of the doubts about a file, and "blocks: COLUMN" and the like for its design.
inline std::vector<std::string> doubts_about(const ImportedData& data) {
  std::vector<std::string> kinds;
  kinds.reserve(data.data_doubts.size() + data.doubts.size());
  for (const DataDoubt& doubt : data.data_doubts) kinds.push_back(doubt.kind);
  for (const DesignDoubt& doubt : data.doubts)
    kinds.push_back((doubt.suggests == Assignment::blocks ? "blocks: " : "clusters: ") +
                    doubt.column);
  return kinds;
}

inline bool asks_about(const ImportedData& data, const std::string& column) {
  return std::any_of(data.warnings.begin(), data.warnings.end(), [&](const std::string& warning) {
    return warning.find(column + "\" goes with the arm") != std::string::npos;
  });
}

}  // namespace arate::testing
