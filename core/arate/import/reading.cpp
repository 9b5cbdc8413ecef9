#include "arate/import/reading.h"

#include <algorithm>
#include <cmath>
#include <new>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/interpret/interpret.h"
#include "arate/import/pace.h"

namespace arate::importing {
namespace {

void check_has_data(Dataset& dataset, const FileFormat& format) {
  const auto* text = std::get_if<TextFormat>(&format);
  if (dataset.columns().size() < 2) {
    if (!text) throw ImportError("The file needs a treatment variable and an outcome variable.");
    if (text->sheet) {
      throw ImportError(concat("The sheet ", quote(*text->sheet),
                               " has only one column, and a trial needs a treatment and an "
                               "outcome. Choose another sheet, or set the header row."),
                        {"sheet", "header_row"});
    }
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

void run_stages(const Files& files, Reading& reading) {
  const ImportOptions& options = reading.options;
  auto file = open_dataset(files.data, options, reading.format, reading.messages);
  check_has_data(*file, reading.format);
  reading.style = {options.decimal, points_are_decimal(*file, reading.format)};
  reading.dataset = one_row_per_unit(std::move(file), files, reading.style, options, reading.shape,
                                     reading.messages);
  interpret(reading);
  run_checks(reading, reading.messages);
}

Reading failed(const Reading& reading, const ImportError& error) {
  Reading bare{reading.options, reading.when_unsure, reading.format};
  bare.messages.problems.push_back(error);
  mention_guesses(bare.format, bare.messages);
  return bare;
}

}  // namespace

Reading read_file(const Files& files, const ImportOptions& options, WhenUnsure when_unsure) {
  const Pacer pacer(files.go_on);
  Reading reading{options, when_unsure};
  try {
    run_stages(files, reading);
    mention_guesses(reading.format, reading.messages);
    return reading;
  } catch (const ImportError& error) {
    return failed(reading, error);
  } catch (const std::bad_alloc&) {
    reading = {options, when_unsure, reading.format};
    return failed(reading, ImportError("There is not enough memory to read this file. Choose fewer "
                                       "outcomes, or save a copy with only the columns in use."));
  }
}

std::vector<std::size_t> Reading::chosen() const {
  std::vector<std::size_t> positions = selection.positions();
  for (const std::size_t position : design.columns.positions()) positions.push_back(position);
  return positions;
}

std::vector<std::size_t> Reading::unchosen_named(bool (*is_named)(std::string_view)) const {
  const std::vector<std::size_t> taken = chosen();
  std::vector<std::size_t> positions;
  for (std::size_t position = 0; position < dataset->columns().size(); ++position) {
    if (!column(position).is_twin && is_named(column(position).original_name) &&
        std::count(taken.begin(), taken.end(), position) == 0) {
      positions.push_back(position);
    }
  }
  return positions;
}

ArmCounts counts_of(const Reading& reading, const Outcome& outcome, Role arm) {
  ArmCounts counts;
  for (std::size_t index = 0; index < reading.rows.size(); ++index) {
    if (reading.arms.roles[index] != arm) continue;
    ++(std::isnan(outcome.values[index]) ? counts.missing : counts.reported);
  }
  return counts;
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
