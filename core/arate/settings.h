#pragma once

#include "arate/estimators/lee.h"
#include "arate/import/import.h"
#include "arate/options.h"

namespace arate {

enum class TableName { effects, attrition, balance, sensitivity, all };

/// How a result is shown. They change no number in its JSON.
struct ReportOptions {
  std::optional<TableName> table{};
  /// Decimals for effects; by default they follow the standard error.
  std::optional<int> digits{};
  /// "COLUMN=TEXT": what to call a column, in place of its name or the file's label.
  std::vector<std::string> labels{};
  /// Dropping out means dying, so the result is worded for survivors.
  bool survivors = false;
};

/// Everything that decides a result, besides the data.
struct Settings {
  ImportOptions import{};
  TestOptions test{};
  bool interval = false;
  bool sensitivity = false;
  /// The possible outcomes: none, one range for all the outcomes, or one for each.
  std::vector<Range> ranges{};
  ReportOptions report{};

  /// Whether the design test is asked for, or anything that only it can do.
  bool uses_design_test() const { return test.needs_design_test() || import.names_design(); }
};

}  // namespace arate
