#include "arate/import/import.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "arate/import/comparisons.h"
#include "arate/import/reading.h"

namespace arate {
namespace {

using importing::Reading;

void name_arm(const importing::Arms& arms, const std::vector<std::size_t>& levels,
              std::optional<std::string>& first, std::vector<std::string>& others) {
  first = arms.levels[levels[0]].value;
  others.clear();
  for (std::size_t index = 1; index < levels.size(); ++index) {
    others.push_back(arms.levels[levels[index]].value);
  }
}

std::optional<std::string> sheet_of(const importing::FileFormat& format) {
  const auto* text = std::get_if<importing::TextFormat>(&format);
  return text == nullptr ? std::nullopt : text->sheet;
}

void name_shape(const Reading& reading, ImportOptions& options) {
  const importing::Shape& shape = reading.shape;
  options.sheet = sheet_of(reading.format);
  options.id = shape.id;
  options.time = shape.time;
  if (!options.each_time) options.at = shape.at;
  options.baseline_at = shape.baseline_at;
  if (!shape.roster) return;
  options.roster_sheet = sheet_of(shape.roster->format);
  if (options.roster_id) options.roster_id = shape.roster->id;
  if (!options.roster) options.roster = options.roster_sheet ? "roster.xlsx" : "roster.csv";
}

std::vector<std::string> all_of(const std::optional<std::string>& first,
                                std::vector<std::string> others) {
  if (first) others.insert(others.begin(), *first);
  return others;
}

Trial trial_of(const Reading& reading, const importing::Outcome& outcome) {
  Trial trial;
  for (Arm* arm : {&trial.treated, &trial.control}) {
    const auto [reported, missing] = arm == &trial.treated ? outcome.treated : outcome.control;
    arm->size = reported + missing;
    arm->outcomes.reserve(reported);
    arm->rows.reserve(reported);
  }
  importing::pace(reading.tested.size());
  for (const std::uint32_t index : reading.tested) {
    if (std::isnan(outcome.values[index])) continue;
    Arm& arm =
        reading.arms.roles[index] == importing::Role::treated ? trial.treated : trial.control;
    arm.outcomes.push_back(outcome.values[index]);
    arm.rows.push_back(reading.rows[index]);
  }
  return trial;
}

ImportedDesign design_in(const Reading& reading) {
  const importing::DesignReading& design = reading.design;
  ImportedDesign imported{units_of(design, reading.arms.roles, reading.tested),
                          {},
                          design.groups.description,
                          design.weights.zero_rows,
                          design.groups.one_arm_block_rows,
                          design.within.labels};
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    imported.outcomes.push_back(
        units_of(reading.outcomes[index], design.baselines[index], reading.tested));
    imported.baselines.push_back({design.baselines[index].name, design.baselines[index].label});
  }
  int first = 0;
  for (const importing::Covariate& covariate : design.covariates) {
    const auto& levels = covariate.levels;
    const int count = static_cast<int>(covariate.columns.size());
    imported.covariates.push_back({covariate.name,
                                   covariate.label,
                                   covariate.is_text,
                                   first,
                                   count,
                                   levels,
                                   {levels.end() - (covariate.is_text ? count : 0), levels.end()},
                                   importing::kept_rows(covariate.level_of_row, reading.tested)});
    first += count;
  }
  return imported;
}

}  // namespace

ImportOptions importing::filled_in(ImportOptions options, const Reading& reading) {
  const auto& columns = reading.dataset->columns();
  options.treatment = columns[*reading.selection.treatment].name;
  name_arm(reading.arms, reading.arms.treated, options.treated, options.also_treated);
  name_arm(reading.arms, reading.arms.control, options.control, options.also_control);
  name_shape(reading, options);
  options.outcomes.clear();
  for (const auto& [outcome, reported] : reading.selection.outcomes) {
    if (reported && !reading.selection.dropped.contains(*reported) &&
        options.outcomes.size() < options.reported.size()) {
      options.reported[options.outcomes.size()] = columns[*reported].name;
    }
    options.outcomes.push_back(columns[outcome].name);
  }
  name_design(*reading.dataset, reading.design.columns, options);
  return options;
}

ImportedData importing::import_one(const Files& files, const ImportOptions& options) {
  if (options.asks_for_many()) {
    throw ImportError("This function makes one comparison, but the options ask for several.",
                      {"each_arm", "each_time", "by"});
  }
  const Pacer pacer(files.go_on);
  return imported_from(read_on(open_files(files, options), options), options);
}

ImportedData importing::imported_from(Reading reading, const ImportOptions& options) {
  if (!reading.messages.problems.empty()) throw reading.messages.error();

  reading.loaded.reset();
  reading.coded_columns.reset();
  ImportedData data;
  data.options = filled_in(options, reading);
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    data.outcomes.push_back({data.options.outcomes[index],
                             trial_of(reading, reading.outcomes[index]),
                             reading.column(reading.selection.outcomes[index].outcome).label,
                             std::move(reading.outcomes[index].reasons)});
    validate(data.outcomes.back().trial);
    // With many outcomes, the rows and the trials together would take twice the memory.
    if (!options.names_design()) reading.outcomes[index] = {};
  }
  data.treated_label = reading.arms.label_of(reading.arms.treated);
  data.control_label = reading.arms.label_of(reading.arms.control);
  data.rows_left_out = reading.arms.rows_left_out;
  data.notes = std::move(reading.messages.notes);
  data.warnings = std::move(reading.messages.warnings);
  if (options.names_design()) data.design = design_in(reading);
  data.doubts = std::move(reading.messages.design_doubts);
  for (const auto& [kind, before, after, count, text] : reading.messages.steps) {
    data.steps.push_back(text);
    data.step_counts.push_back({kind, before, after, count});
  }
  data.data_doubts = std::move(reading.messages.doubts);
  for (const DataDoubt& doubt : data.data_doubts) data.undermining.push_back(doubt.brief);
  data.offers = std::move(reading.messages.offers);
  data.treated_flow = reading.flows[0];
  data.control_flow = reading.flows[1];
  return data;
}

std::vector<std::string> ImportOptions::design_names() const {
  std::vector<std::string> names = blocks;
  if (cluster) names.push_back(*cluster);
  if (weight) names.push_back(*weight);
  names.insert(names.end(), covariates.begin(), covariates.end());
  names.insert(names.end(), within.begin(), within.end());
  std::copy_if(baselines.begin(), baselines.end(), std::back_inserter(names),
               [](const std::string& name) { return !name.empty(); });
  return names;
}

std::vector<std::string> ImportOptions::treated_values() const {
  return all_of(treated, also_treated);
}

std::vector<std::string> ImportOptions::control_values() const {
  return all_of(control, also_control);
}

ImportedData import_file(std::string_view bytes, const ImportOptions& options) {
  return importing::import_one({bytes}, options);
}

ImportedData import_with_roster(std::string_view bytes, std::string_view roster,
                                const ImportOptions& options) {
  return importing::import_one({bytes, roster}, options);
}

// The friends of ImportOptions.
ImportedData import_trials(std::string_view bytes, const ImportOptions& options) {
  return import_file(bytes, options);
}

ImportedData import_trials(std::string_view bytes, std::string_view roster,
                           const ImportOptions& options) {
  return import_with_roster(bytes, roster, options);
}

}  // namespace arate
