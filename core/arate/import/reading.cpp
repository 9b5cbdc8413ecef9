#include "arate/import/reading.h"

#include <algorithm>
#include <new>

#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"
#include "arate/import/interpret/interpret.h"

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

/// After a fault that leaves nothing to read on from, only that fault is kept.
void run_stage(Reading& reading, const std::function<void()>& stage) {
  const auto clear = [&] {
    reading = {reading.options, reading.when_unsure, reading.format, reading.stage};
  };
  try {
    reading.memos[static_cast<std::size_t>(reading.stage)] = std::make_shared<Memo>();
    stage();
  } catch (const ImportError& error) {
    clear();
    reading.messages.problems.push_back(error);
  } catch (const std::bad_alloc&) {
    clear();
    reading.messages.add_problem(
        "There is not enough memory to read this file. Choose fewer "
        "outcomes, or save a copy with only the columns in use.");
  }
}

void run_next_stage(Reading& reading) {
  if (reading.stage == Stage::units) {
    one_row_per_unit(reading.dataset, reading.options, reading.shape, reading.messages);
    if (reading.shape.complete) choose_columns(reading);
  } else if (reading.stage == Stage::subgroup) {
    load_subgroup(reading);
  } else if (reading.stage == Stage::arms) {
    read_treatment(reading);
  } else if (reading.shape.complete) {
    read_measured_columns(reading);
    run_checks(reading, reading.messages);
  }
}

}  // namespace

Reading open_files(const Files& files, const ImportOptions& options, WhenUnsure when_unsure) {
  Reading reading{options, when_unsure};
  run_stage(reading, [&] {
    reading.dataset = open_dataset(files.data, options, reading.format, reading.messages);
    check_has_data(*reading.dataset, reading.format);
    reading.style = {options.decimal, points_are_decimal(*reading.dataset, reading.format)};
    group_rows(reading.dataset, files, reading.style, options, reading.shape, reading.messages);
  });
  return reading;
}

Reading read_on(Reading reading, const ImportOptions& options, Stage last) {
  reading.options = options;
  if (options.outcomes.empty()) reading.options.outcomes = reading.shape.merged;
  while (reading.stage < last) {
    reading.stage = static_cast<Stage>(static_cast<int>(reading.stage) + 1);
    if (reading.dataset) run_stage(reading, [&] { run_next_stage(reading); });
  }
  if (last == Stage::checks) mention_guesses(reading.format, reading.messages);
  return reading;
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

}  // namespace arate::importing
