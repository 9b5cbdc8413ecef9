#include <fmt/format.h>

#include <algorithm>

#include "arate/analysis/settings_json.h"
#include "arate/import/comparisons.h"
#include "arate/run/data_source.h"
#include "arate/run/steps.h"

namespace arate {
namespace {

/// The time limit and the caller's cancel, while a study is being opened.
class Watch {
 public:
  Watch(std::optional<double> time_limit, const std::function<bool()>& go_on)
      : time_limit_(time_limit), go_on_(go_on) {}

  /// Why to stop, if at all.
  std::optional<Ending> check() {
    if (!cause_ && go_on_ && !go_on_()) cause_ = Ending::cancelled;
    if (!cause_ && time_limit_ && clock_seconds() > time_left()->last_start)
      cause_ = Ending::time_limit;
    return cause_;
  }

  std::optional<TimeLeft> time_left() const {
    // Reading proves nothing until it is done, so even the shortest limit allows it a second.
    constexpr double kLeastToBegin = 1;
    constexpr double kLeastLeft = 1e-9;
    if (!time_limit_) return std::nullopt;
    return TimeLeft{std::clamp(start_ + *time_limit_ - clock_seconds(),
                               std::min(kLeastLeft, *time_limit_), *time_limit_),
                    start_ + std::max(*time_limit_, kLeastToBegin)};
  }

 private:
  std::optional<double> time_limit_;
  const std::function<bool()>& go_on_;
  double start_ = clock_seconds();
  std::optional<Ending> cause_;
};

importing::ImportedComparisons read_data(const StudyData& data, const ImportOptions& options,
                                         Watch& watch) {
  try {
    return importing::import_comparisons({data.data, data.roster, [&] { return !watch.check(); }},
                                         options);
  } catch (const importing::Stopped&) {
    if (watch.check() == Ending::cancelled) throw Cancelled();
    throw InputError("The time limit was reached while the data were being read. Allow more time.",
                     {"time_limit"});
  }
}

/// Throws InputError, and adds nothing, if a component refuses it.
void add_comparison(Study::Place place, Study& study) {
  const Comparison comparison{&study.samples[place.sample], place.outcome};
  std::vector<Job> jobs;
  Job job{.comparison = static_cast<int>(study.comparisons.size())};
  for (const Component* component : components_for(study.settings)) {
    job.number = 0;
    for (const Stage stage : component->jobs_for(comparison)) {
      job.stage = stage;
      jobs.push_back(job);
      ++job.number;
    }
    ++job.component;
  }
  study.jobs.insert(study.jobs.end(), jobs.begin(), jobs.end());
  study.comparisons.push_back(place);
}

/// Those of the study, for one sample's outcomes.
std::vector<Range> ranges_for(const Settings& settings, const std::vector<std::string>& outcomes) {
  const std::vector<std::string>& all = settings.import.outcomes;
  if (settings.ranges.size() <= 1) return settings.ranges;
  if (settings.ranges.size() != all.size()) {
    throw InputError(
        fmt::format("There are {} ranges for {} outcomes. Give one for all, or one for each.",
                    settings.ranges.size(), all.size()),
        {"range"});
  }
  std::vector<Range> ranges;
  ranges.reserve(outcomes.size());
  for (const std::string& name : outcomes) {
    ranges.push_back(settings.ranges.at(std::find(all.begin(), all.end(), name) - all.begin()));
  }
  return ranges;
}

/// What a comparison leaves out is no news when the others take it up.
void drop_steps_that_split(importing::ImportedComparisons& imported) {
  for (importing::ImportedComparison& own : imported.list) {
    if (!own.data) continue;
    std::map<std::optional<std::string>, int> other_arms;
    for (const importing::ImportedComparison& other : imported.list) {
      if (!other.data || other.arm == own.arm || other.time != own.time ||
          other.subgroup != own.subgroup)
        continue;
      other_arms[other.arm] =
          other.data->treated_flow.assigned - other.data->treated_flow.outside_subgroup;
    }
    int in_other_arms = 0;
    for (const auto& [arm, units] : other_arms) in_other_arms += units;
    ImportedData& data = *own.data;
    for (auto at = static_cast<std::ptrdiff_t>(data.steps.size()) - 1; at >= 0; --at) {
      const StepCounts& step = data.step_counts[at];
      const bool splits = (step.kind == "neither_arm" && step.count == in_other_arms) ||
                          (step.kind == "where" && own.subgroup && imported.options.where.empty());
      if (!splits) continue;
      std::erase(data.notes, data.steps[at]);
      data.steps.erase(data.steps.begin() + at);
      data.step_counts.erase(data.step_counts.begin() + at);
    }
  }
}

/// Returns the first error that stopped one of its comparisons, if any did.
std::optional<InputError> add_sample(importing::ImportedComparison imported, Watch& watch,
                                     Study& study) {
  const ComparisonLabels labels{imported.arm, imported.time, imported.subgroup};
  const auto refuse = [&](const LabelledColumn& outcome, const std::string& reason, bool stopped) {
    study.unmade.push_back(
        {labels, outcome, reason, static_cast<int>(study.comparisons.size()), stopped});
  };
  if (!imported.data) {
    for (const std::string& name : imported.outcomes)
      refuse({name}, imported.stopped ? not_begun_text(*watch.check()) : imported.error->what(),
             imported.stopped);
    return imported.error;
  }
  Sample& sample =
      study.samples.emplace_back(Sample{study.settings, std::move(*imported.data), labels});
  sample.settings.import = sample.data.options;
  sample.settings.ranges = ranges_for(study.settings, imported.outcomes);
  std::optional<InputError> first;
  for (int index = 0; index < static_cast<int>(sample.data.outcomes.size()); ++index) {
    const ImportedOutcome& outcome = sample.data.outcomes[index];
    if (!study.comparisons.empty() && watch.check()) {
      refuse({outcome.name, outcome.label}, not_begun_text(*watch.check()), true);
      continue;
    }
    try {
      add_comparison({static_cast<int>(study.samples.size()) - 1, index}, study);
    } catch (const InputError& error) {
      refuse({outcome.name, outcome.label}, error.what(), false);
      const bool is_alone = study.settings.import.outcomes.size() == 1;
      if (first) continue;
      first = is_alone ? error
                       : InputError(
                             fmt::format("For the outcome \"{}\": {}", outcome.name, error.what()),
                             error.options());
    }
  }
  return first;
}

}  // namespace

Study open_study(const StudyData& data, const Settings& settings,
                 const std::function<bool()>& go_on) {
  validate_settings(settings);
  Watch watch(settings.test.time_limit, go_on);
  importing::ImportedComparisons imported = read_data(data, settings.import, watch);
  Study study{.settings = settings,
              .sha256 = hash_of(data.data),
              .roster_sha256 = data.roster ? hash_of(*data.roster) : ""};
  study.settings.import = imported.options;
  settle_method(study.settings);
  drop_steps_that_split(imported);
  std::optional<InputError> first;
  for (importing::ImportedComparison& one : imported.list) {
    if (one.data)
      one.data->warnings.insert(one.data->warnings.end(), imported.warnings.begin(),
                                imported.warnings.end());
    const std::optional<InputError> error = add_sample(std::move(one), watch, study);
    if (!first) first = error;
  }
  // Outcomes that were named one by one must all be tested, as in earlier releases.
  if (first && (study.comparisons.empty() || !settings.import.asks_for_many()))
    throw InputError(*first);
  std::stable_sort(study.jobs.begin(), study.jobs.end(),
                   [](const Job& a, const Job& b) { return a.stage < b.stage; });
  study.time_left = watch.time_left();
  return study;
}

}  // namespace arate
