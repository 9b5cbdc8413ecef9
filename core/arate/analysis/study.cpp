#include "arate/analysis/study.h"

#include <algorithm>

#include "arate/analysis/sha256.h"
#include "arate/methods/component.h"

namespace arate {
namespace {

void add_comparison(Study::Place place, Study& study) {
  const Comparison comparison{&study.samples[place.sample], place.outcome};
  Job job{.comparison = static_cast<int>(study.comparisons.size())};
  for (const Component* component : components_for(comparison.settings())) {
    job.number = 0;
    for (const Stage stage : component->plan(comparison)) {
      job.stage = stage;
      study.jobs.push_back(job);
      ++job.number;
    }
    ++job.component;
  }
  study.comparisons.push_back(place);
}

}  // namespace

Study open_study(std::string_view bytes, const Settings& settings,
                 std::optional<std::string_view> roster) {
  Study study{.sha256 = sha256(bytes), .roster_sha256 = roster ? sha256(*roster) : ""};
  Sample& sample = study.samples.emplace_back(
      Sample{settings, roster ? import_with_roster(bytes, *roster, settings.import)
                              : import_file(bytes, settings.import)});
  sample.settings.import = sample.data.options;
  sample.settings.settle_method();
  study.settings = sample.settings;
  const std::vector<ImportedOutcome>& outcomes = sample.data.outcomes;
  for (int index = 0; index < static_cast<int>(outcomes.size()); ++index) {
    try {
      add_comparison({0, index}, study);
    } catch (const InputError& error) {
      if (outcomes.size() == 1) throw;
      throw InputError("For the outcome \"" + outcomes[index].name + "\": " + error.what(),
                       error.options());
    }
  }
  std::stable_sort(study.jobs.begin(), study.jobs.end(),
                   [](const Job& a, const Job& b) { return a.stage < b.stage; });
  return study;
}

}  // namespace arate
