#include "arate/import/import.h"

#include <algorithm>
#include <iterator>

#include "arate/import/cells/strings.h"
#include "arate/import/reading.h"

namespace arate {
namespace {

using importing::Reading;

/// All of a file's problems at once, so that the user need not find them one run at a time.
ImportError combined(const std::vector<ImportError>& problems) {
  std::string message;
  std::vector<std::string> options;
  for (const auto& problem : problems) {
    message += message.empty() ? "" : "\n";
    message += problem.what();
    for (const auto& option : problem.options()) {
      if (std::count(options.begin(), options.end(), option) == 0) options.push_back(option);
    }
  }
  return ImportError(message, options);
}

ImportOptions resolved(ImportOptions options, const Reading& reading) {
  const auto& columns = reading.table->columns();
  options.treatment = columns[*reading.selection.treatment].name;
  options.treated = reading.arms.levels[*reading.arms.treated].value;
  options.control = reading.arms.levels[*reading.arms.control].value;
  options.outcomes.clear();
  for (const auto& [outcome, reported] : reading.selection.outcomes) {
    if (reported && options.outcomes.size() < options.reported.size()) {
      options.reported[options.outcomes.size()] = columns[*reported].name;
    }
    options.outcomes.push_back(columns[outcome].name);
  }
  name_design(*reading.table, reading.design.columns, options);
  return options;
}

ImportedDesign design_in(const Reading& reading) {
  const importing::DesignReading& design = reading.design;
  ImportedDesign imported{units_of(design, reading.arms.roles),
                          {},
                          design.groups.description,
                          design.weights.zero_rows,
                          design.groups.one_arm_block_rows};
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    imported.outcomes.push_back(
        units_of(reading.outcomes[index], design.baselines[index], reading.arms.roles));
  }
  return imported;
}

}  // namespace

std::vector<std::string> ImportOptions::design_names() const {
  std::vector<std::string> names = blocks;
  if (cluster) names.push_back(*cluster);
  if (weight) names.push_back(*weight);
  names.insert(names.end(), covariates.begin(), covariates.end());
  std::copy_if(baselines.begin(), baselines.end(), std::back_inserter(names),
               [](const std::string& name) { return !name.empty(); });
  return names;
}

ImportedData import_trials(std::string_view bytes, const ImportOptions& options) {
  Reading reading = importing::read_file(bytes, options);
  if (!reading.findings.problems.empty()) throw combined(reading.findings.problems);

  ImportedData data;
  data.options = resolved(options, reading);
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    data.outcomes.push_back(
        {data.options.outcomes[index], trial_of(reading, reading.outcomes[index])});
    validate(data.outcomes.back().trial);
  }
  data.treated_label = importing::printable(reading.arms.levels[*reading.arms.treated].label);
  data.control_label = importing::printable(reading.arms.levels[*reading.arms.control].label);
  data.rows_left_out = reading.arms.rows_left_out;
  data.notes = std::move(reading.findings.notes);
  data.warnings = std::move(reading.findings.warnings);
  if (options.names_design()) data.design = design_in(reading);
  data.doubts = std::move(reading.doubts);
  data.steps = std::move(reading.findings.steps);
  return data;
}

}  // namespace arate
