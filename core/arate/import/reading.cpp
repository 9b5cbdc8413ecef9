#include "arate/import/reading.h"

#include <algorithm>
#include <cmath>
#include <new>
#include <set>
#include <string>

#include "arate/import/attrition.h"
#include "arate/import/columns/cells.h"
#include "arate/import/columns/decimal_mark.h"
#include "arate/import/columns/design_warnings.h"
#include "arate/import/design/notice.h"
#include "arate/import/design/review.h"
#include "arate/import/units.h"

namespace arate::importing {
namespace {

void check_has_data(Dataset& dataset, const FileFormat& format) {
  const bool text = std::holds_alternative<TextFormat>(format);
  if (dataset.columns().size() < 2) {
    if (!text) throw ImportError("The file needs a treatment variable and an outcome variable.");
    throw ImportError(
        "The file has only one column, and a trial needs a treatment and an outcome. Separate the "
        "columns by commas, semicolons, tabs or pipes, or set the delimiter or the header row.",
        {"delimiter", "header_row"});
  }
  dataset.rewind();
  if (dataset.next()) return;
  if (!text) throw ImportError("The file has variables but no observations.");
  throw ImportError("The file has column names but no rows of data below them.",
                    {"header_row", "first_data_row"});
}

/// Where a unit's rows or files disagree on a column, the remedy may be to choose another.
void report_disagreements(Reading& reading, const std::vector<std::size_t>& chosen) {
  const DesignColumns& design = reading.design.columns;
  const auto has = [](const auto& list, std::size_t position) {
    return std::find(list.begin(), list.end(), position) != list.end();
  };
  for (const std::size_t position : std::set(chosen.begin(), chosen.end())) {
    reading.dataset->report_column(position,
                                   position == reading.selection.treatment ? "treatment"
                                   : position == design.cluster            ? "cluster"
                                   : position == design.weight             ? "weight"
                                   : has(design.blocks, position)          ? "block"
                                   : has(design.covariates, position)      ? "covariate"
                                   : has(design.baselines, position)       ? "baseline"
                                                                           : "outcome",
                                   reading.messages);
  }
}

void read_columns(const ImportOptions& options, bool trust_points, Doubtful doubtful,
                  Reading& reading) {
  Dataset& dataset = *reading.dataset;
  Messages& messages = reading.messages;
  reading.design.columns = select_design(dataset, options, reading.selection, messages);
  auto chosen = reading.selection.positions();
  for (const std::size_t position : reading.design.columns.positions()) chosen.push_back(position);
  const bool ids_settled = reading.shape.id || reading.likely_long || options.one_row_each;
  const auto ids =
      ids_settled ? std::vector<std::size_t>() : find_id_columns(dataset.columns(), chosen);
  auto positions = chosen;
  positions.insert(positions.end(), ids.begin(), ids.end());
  const LoadedColumns loaded(dataset, positions);
  reading.rows = loaded.rows();
  messages.units = static_cast<int>(reading.rows.size());
  dataset.report(messages);
  report_disagreements(reading, chosen);

  if (reading.selection.treatment) {
    reading.arms = read_arms(loaded.at(*reading.selection.treatment), options, messages);
  } else {
    reading.arms.roles.assign(reading.rows.size(), Role::undecided);
  }
  if (reading.arms.known()) {
    read_design(loaded, options, trust_points, reading.arms.roles, reading.design, messages);
  }
  for (const auto& [position, reported] : reading.selection.outcomes) {
    const Column column = loaded.at(position);
    reading.outcomes.push_back(
        read_outcome(column, reported ? std::optional(loaded.at(*reported)) : std::nullopt,
                     reading.arms.roles, options, trust_points, messages));
    reading.outcomes.back().complete &= reading.subgroup.complete;
  }
  if (!reading.subgroup.complete) return;
  review_attrition(reading, options, doubtful);
  for (const std::size_t position : ids) {
    if (warn_if_repeated(loaded.at(position), reading.arms.roles, messages)) break;
  }
  if (options.names_design() && messages.problems.empty()) review_design(reading);
  // Every trait of a unit with several rows would pass for a cluster: one question is enough.
  if (reading.likely_long) return;
  if (reading.arms.known()) reading.doubts = notice_design(reading);
  if (reading.doubts.empty() && !options.assignment && options.blocks.empty() && !options.cluster) {
    warn_of_groupings(dataset.columns(), chosen, messages);
  }
}

Reading failed(const FileFormat& format, const ImportError& error) {
  Reading reading;
  reading.format = format;
  reading.messages.problems.push_back(error);
  return reading;
}

}  // namespace

Reading read_file(const Files& files, const ImportOptions& options, Doubtful doubtful) {
  FileFormat format;
  try {
    Reading reading;
    auto dataset = open_dataset(files.data, options, format, reading.messages);
    reading.format = format;
    check_has_data(*dataset, format);
    const bool trust_points = points_are_decimal(*dataset, format);
    reading.dataset = one_row_per_unit(std::move(dataset), files.roster, options, reading.shape,
                                       reading.messages);
    if (!reading.shape.complete) {
      reading.rows = LoadedColumns(*reading.dataset, {}).rows();
      reading.arms.roles.assign(reading.rows.size(), Role::undecided);
      if (!reading.shape.time) reading.shape.file_rows = static_cast<int>(reading.rows.size());
      return reading;
    }
    choose_units(options, trust_points, doubtful, reading);
    read_columns(options, trust_points, doubtful, reading);
    if (reading.shape.file_rows == 0) {
      reading.shape.file_rows =
          std::max(reading.subgroup.units, static_cast<int>(reading.rows.size()));
    }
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
  for (Arm* arm : {&trial.treated, &trial.control}) {
    arm->outcomes.shrink_to_fit();
    arm->rows.shrink_to_fit();
  }
  return trial;
}

}  // namespace arate::importing
