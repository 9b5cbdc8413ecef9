#include <fmt/format.h>

#include <cerrno>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <memory>
#include <numeric>

#include "arate/analysis/json.h"
#include "arate/analysis/names.h"
#include "arate/import/read/size_limits.h"
#include "arate/report/advice.h"
#include "arate/report/exports.h"
#include "arate/report/numbers.h"
#include "arate/report/result_json.h"
#include "arate/report/table_formats.h"
#include "commands.h"
#include "terminal.h"

namespace arate::cli {
namespace {

std::string read_file(const std::string& path) {
  const auto refuse = [&] {
    throw InputError(
        fmt::format("Cannot read \"{}\": {}. Give the path of a CSV, Excel, Stata or SPSS file.",
                    path, std::strerror(errno)));
  };
  const auto close = [](std::FILE* opened) { std::fclose(opened); };
  const std::unique_ptr<std::FILE, decltype(close)> file(
      path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
  if (!file) refuse();
  std::string bytes;
  std::error_code no_size;
  if (const std::uintmax_t size = std::filesystem::file_size(path, no_size); !no_size) {
    importing::check_file_size(size);
    bytes.reserve(size);
  }
  std::vector<char> block(1 << 16);
  while (const std::size_t got = std::fread(block.data(), 1, block.size(), file.get())) {
    importing::check_file_size(bytes.size() + got);
    bytes.append(block.data(), got);
  }
  if (std::ferror(file.get()) != 0) refuse();
  return bytes;
}

// The ends are round numbers, already rounded outward.
std::string interval_so_far(const Progress& ends) {
  if (std::isinf(ends.interval_lower) && std::isinf(ends.interval_upper))
    return "finding the interval";
  return fmt::format("the interval lies within [{}, {}]", ends.interval_lower, ends.interval_upper);
}

std::vector<Part> run_jobs(const Study& study) {
  const std::vector<Job> jobs = jobs_of(study);
  std::vector<Part> parts(jobs.size());
  std::vector<double> fractions(jobs.size());
  // For each outcome, what its two jobs have proved of the interval.
  std::vector<Progress> proved(study.data.outcomes.size());
  std::mutex mutex;
  ProgressBar bar;
  catch_interrupt();
  for_each_in_parallel(static_cast<int>(jobs.size()), core_count(), [&](int index) {
    const Job& job = jobs[index];
    const Monitor monitor = [&](const Progress& progress) {
      const std::lock_guard lock(mutex);
      fractions[index] = progress.fraction;
      Progress& ends = proved[job.outcome];
      ends.interval_lower = std::max(ends.interval_lower, progress.interval_lower);
      ends.interval_upper = std::min(ends.interval_upper, progress.interval_upper);
      bar.show(std::accumulate(fractions.begin(), fractions.end(), 0.0) /
                   static_cast<double>(jobs.size()),
               job.direction ? fmt::format("{}: worst-case p {}", name(*job.direction),
                                           report::bracket_text(progress.bracket))
               : job.share   ? "ranking the trial among its assignments"
                             : interval_so_far(ends));
      return !interrupted();
    };
    parts[index] = run_job(study, job, {core_count()}, monitor);
    const std::lock_guard lock(mutex);
    fractions[index] = 1;
  });
  return parts;
}

}  // namespace

std::string test_command(const std::string& file, const Settings& settings,
                         const std::string& format) {
  const std::optional<std::string>& roster = settings.import.roster;
  if (file == "-" && roster == "-") {
    throw InputError("Only one of the two files can come from standard input.", {"roster"});
  }
  const Study study = open_study(read_file(file), settings,
                                 roster ? std::optional(read_file(*roster)) : std::nullopt);
  const Result result = assemble(study, run_jobs(study));
  if (format == "text") return report::plain_text(result);
  if (format == "json") return to_text(report::result_json(result), 2) + '\n';

  // The other formats have no place for what the user must know.
  const auto warn = [](const std::string& text) {
    fmt::print(stderr, "arate: {}\n", report::printable(text));
  };
  for (const std::string& warning : study.data.warnings) warn(warning);
  for (const std::string& note : study.data.notes) warn(note);
  for (const OutcomeResult& outcome : result.outcomes) {
    for (const report::Advice& advice : report::advice_for(result, outcome))
      warn(outcome.source->name + ": " + advice.text);
  }
  if (format == "paragraph") return report::paragraph(result);
  if (format == "csv") return report::as_csv(report::summary_table(result, true));
  if (format == "markdown") return report::as_markdown(report::summary_table(result));
  if (format == "latex") return report::as_latex(report::summary_table(result));
  return format == "witness" ? report::witness_rows(result) : report::command_line(result, file);
}

}  // namespace arate::cli
