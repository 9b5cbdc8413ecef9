#pragma once

#include <map>

#include "import/helpers.h"
#include "import/planted_faults.h"

namespace arate::testing {

using Kinds = std::vector<std::string>;

inline ImportedData imported(const SimulatedFile& file) {
  return import_file(file.text(), file.options);
}

inline Kinds doubts_of(const SimulatedFile& file) {
  return doubts_about(imported(file));
}

inline void apply_setting(const OptionSetting& setting, ImportOptions& options) {
  using Options = ImportOptions;
  const std::map<std::string, Kinds Options::*> lists = {{"rows", &Options::rows},
                                                         {"where", &Options::where},
                                                         {"keep_blank", &Options::keep_blank},
                                                         {"drop_blank", &Options::drop_blank},
                                                         {"block", &Options::blocks},
                                                         {"covariate", &Options::covariates},
                                                         {"baseline", &Options::baselines},
                                                         {"missing_in", &Options::missing_in}};
  const std::map<std::string, std::optional<std::string> Options::*> texts = {
      {"id", &Options::id},
      {"time", &Options::time},
      {"at", &Options::at},
      {"weight", &Options::weight}};
  if (setting.name == "nobody_dropped_out") {
    options.nobody_dropped_out = std::get<bool>(setting.value);
  } else if (setting.name == "one_row_each") {
    options.one_row_each = std::get<bool>(setting.value);
  } else if (lists.contains(setting.name)) {
    options.*lists.at(setting.name) = std::get<Kinds>(setting.value);
  } else if (const auto* text = std::get_if<std::string>(&setting.value)) {
    options.*texts.at(setting.name) = *text;
  } else {
    CHECK(std::get<Kinds>(setting.value).empty());
    (options.*texts.at(setting.name)).reset();
  }
}

/// Checks that the file draws just this doubt, and that its remedy leaves none and gives the trial
/// that `truth` has.
inline void check_mended(SimulatedFile file, const std::string& kind, const SimulatedFile& truth) {
  const ImportedData doubted = imported(file);
  REQUIRE(doubts_about(doubted) == Kinds{kind});
  REQUIRE(doubted.data_doubts[0].remedy);
  for (const OptionSetting& setting : doubted.data_doubts[0].remedy.value_or(DataRemedy{}).options)
    apply_setting(setting, file.options);
  const ImportedData mended = imported(file);
  CHECK(doubts_about(mended) == Kinds{});
  const Trial& found = mended.outcomes[0].trial;
  const Trial right = imported(truth).outcomes[0].trial;
  CHECK(found.treated.size == right.treated.size);
  CHECK(found.control.size == right.control.size);
  CHECK(found.treated.outcomes == right.treated.outcomes);
  CHECK(found.control.outcomes == right.control.outcomes);
}

/// The arm, the outcome "y" and its baseline "start".
inline SimulatedFile bare_file(std::uint64_t seed, int decimals = 2, int units = 240) {
  Random random(seed);
  return clean_file({.units = units, .decimals = decimals, .other_columns = false}, random);
}

inline SimulatedFile with_ids(SimulatedFile file) {
  file.add("id", file.rows(), [](int row) { return 100 + row; });
  return file;
}

}  // namespace arate::testing
