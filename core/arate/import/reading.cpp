#include "arate/import/reading.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <string>

#include "arate/import/cells/strings.h"
#include "arate/import/columns/cells.h"
#include "arate/import/columns/decimal_mark.h"
#include "arate/import/columns/design_warnings.h"
#include "arate/import/design/notice.h"
#include "arate/import/design/review.h"

namespace arate::importing {
namespace {

void check_has_data(Table& table, const FileFormat& format) {
  const bool text = std::holds_alternative<TextFormat>(format);
  if (table.columns().size() < 2) {
    if (!text) throw ImportError("The file needs a treatment variable and an outcome variable.");
    throw ImportError(
        "The file has only one column, and a trial needs a treatment and an outcome. Separate the "
        "columns by commas, semicolons, tabs or pipes, or set the delimiter or the header row.",
        {"delimiter", "header_row"});
  }
  table.rewind();
  if (table.next()) return;
  if (!text) throw ImportError("The file has variables but no observations.");
  throw ImportError("The file has column names but no rows of data below them.",
                    {"header_row", "first_data_row"});
}

void warn_of_attrition(const Reading& reading, const Outcome& outcome, const std::string& name,
                       Findings& findings) {
  if (!reading.arms.known() || !outcome.complete) return;
  std::size_t reported = 0;
  for (const double value : outcome.values) reported += std::isnan(value) ? 0 : 1;
  const std::vector<Role>& roles = reading.arms.roles;
  if (reported + std::count(roles.begin(), roles.end(), Role::left_out) == roles.size()) {
    findings.warnings.push_back(
        concat("No value of ", quote(name),
               " is missing. If the units that dropped out were deleted from the file, put them "
               "back with a blank outcome: the test needs every unit that was assigned. If a "
               "value such as 0 marks them, name it as a missing code."));
  } else if (reported == 0) {
    findings.warnings.push_back("Every value of " + quote(name) + " is missing in the two arms.");
  }
}

void read_columns(Table& table, const ImportOptions& options, Reading& reading) {
  Findings& findings = reading.findings;
  reading.design.columns = select_design(table, options, reading.selection, findings);
  auto chosen = reading.selection.positions();
  for (const std::size_t position : reading.design.columns.positions()) chosen.push_back(position);
  const auto ids = find_id_columns(table.columns(), chosen);
  auto positions = chosen;
  positions.insert(positions.end(), ids.begin(), ids.end());
  const LoadedColumns loaded(table, positions);
  reading.rows = loaded.rows();
  table.report(findings);

  if (reading.selection.treatment) {
    reading.arms = read_arms(loaded.at(*reading.selection.treatment), options, findings);
  } else {
    reading.arms.roles.assign(reading.rows.size(), Role::undecided);
  }
  const bool trust_points = points_are_decimal(table, reading.format);
  if (reading.arms.known()) {
    read_design(loaded, options, trust_points, reading.arms.roles, reading.design, findings);
  }
  for (const auto& [position, reported] : reading.selection.outcomes) {
    const Column column = loaded.at(position);
    reading.outcomes.push_back(
        read_outcome(column, reported ? std::optional(loaded.at(*reported)) : std::nullopt,
                     reading.arms.roles, options, trust_points, findings));
    warn_of_attrition(reading, reading.outcomes.back(), column.info.name, findings);
  }
  for (const std::size_t position : ids) {
    if (warn_if_repeated(loaded.at(position), reading.arms.roles, findings)) break;
  }
  if (options.names_design() && findings.problems.empty()) review_design(reading);
  if (reading.arms.known()) reading.doubts = notice_design(reading);
  if (reading.doubts.empty() && !options.assignment && options.blocks.empty() && !options.cluster) {
    warn_of_groupings(table.columns(), chosen, findings);
  }
}

Reading failed(const FileFormat& format, const ImportError& error) {
  Reading reading;
  reading.format = format;
  reading.findings.problems.push_back(error);
  return reading;
}

}  // namespace

Reading read_file(std::string_view bytes, const ImportOptions& options) {
  FileFormat format;
  try {
    Reading reading;
    reading.table = open_table(bytes, options, format, reading.findings);
    reading.format = format;
    check_has_data(*reading.table, format);
    reading.selection = select_columns(*reading.table, options, reading.findings);
    read_columns(*reading.table, options, reading);
    return reading;
  } catch (const ImportError& error) {
    return failed(format, error);
  } catch (const std::bad_alloc&) {
    return failed(format, ImportError("There is not enough memory to read this file. Choose fewer "
                                      "outcomes, or save a copy with only the columns in use."));
  }
}

Trial trial_of(const Reading& reading, const Outcome& outcome) {
  Trial trial;
  for (std::size_t index = 0; index < reading.rows.size(); ++index) {
    const Role role = reading.arms.roles[index];
    if (role == Role::left_out) continue;
    Arm& arm = role == Role::treated ? trial.treated : trial.control;
    ++arm.size;
    if (std::isnan(outcome.values[index])) continue;
    arm.outcomes.push_back(outcome.values[index]);
    arm.rows.push_back(reading.rows[index]);
  }
  return trial;
}

}  // namespace arate::importing
