#include "arate/run_study.h"

#include <mutex>

#include "arate/report/export_list.h"
#include "arate/run/parallel.h"
#include "arate/run/steps.h"

namespace arate {
namespace {

Parts run_jobs(const Study& study, const StudyControls& controls, bool cancelled_in_reading) {
  const int threads = controls.threads > 0 ? controls.threads : core_count();
  const int jobs = static_cast<int>(study.jobs.size());
  Parts parts(jobs);
  std::atomic<bool> cancelled = cancelled_in_reading;
  std::mutex mutex;
  double jobs_done = 0;
  for_each_in_parallel(jobs, threads, [&](int job) {
    double own_share = 0;
    const Monitor monitor = [&](const Progress& progress) {
      if (!controls.monitor) return true;
      const JobStatus status = status_of(study, job, progress);
      const std::lock_guard lock(mutex);
      const double gain = std::max(progress.fraction - own_share, 0.0);
      own_share += gain;
      jobs_done += gain;
      cancelled =
          cancelled || !controls.monitor({std::min(jobs_done / jobs, 1.0),
                                          status.proved.empty() ? status.activity : status.proved});
      return !cancelled;
    };
    parts[job] = run_job(study, job, {threads, false, monitor, cancelled});
    monitor({1, {0, 0}});
  });
  return parts;
}

}  // namespace

Result run_study(const StudyData& data, const Settings& settings, const StudyControls& controls) {
  bool cancelled = false;
  const Study study = open_study(data, settings, [&] {
    cancelled = cancelled || (controls.monitor && !controls.monitor({0, "Reading the data"}));
    return !cancelled;
  });
  return assemble(study, run_jobs(study, controls, cancelled));
}

std::string export_result(const Result& result, std::string_view format,
                          std::string_view file_name) {
  return report::export_named(format).write(result, file_name);
}

Settings settings_for_export(Settings settings, std::string_view format) {
  return report::for_export(std::move(settings), report::export_named(format));
}

}  // namespace arate
