#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>
#include <numeric>

#include "arate/import/read/size_limits.h"
#include "arate/report/basis.h"
#include "arate/report/export_list.h"
#include "arate/report/formats/text_table.h"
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

Parts run_jobs(const Study& study) {
  Parts parts(study.jobs.size());
  std::vector<double> fractions(parts.size());
  std::mutex mutex;
  ProgressBar bar;
  catch_interrupt();
  for_each_in_parallel(static_cast<int>(parts.size()), core_count(), [&](int job) {
    const Monitor monitor = [&](const Progress& progress) {
      const JobStatus status = status_of(study, job, progress);
      const std::lock_guard lock(mutex);
      fractions[job] = progress.fraction;
      bar.show(std::accumulate(fractions.begin(), fractions.end(), 0.0) /
                   static_cast<double>(parts.size()),
               status.proved.empty() ? status.activity : status.proved);
      return !interrupted();
    };
    parts[job] = run_job(study, job, {core_count(), false, monitor});
    const std::lock_guard lock(mutex);
    fractions[job] = 1;
  });
  return parts;
}

void print_cautions(const Result& result) {
  const auto warn = [](const std::string& text) {
    fmt::print(stderr, "arate: {}\n", report::printable(text));
  };
  for (const std::string& caution : report::cautions_of(result)) warn(caution);
  for (const std::string& note : report::across_samples(result, &ImportedData::notes)) warn(note);
}

}  // namespace

std::string test_command(const std::string& file, const Settings& settings,
                         const std::string& format) {
  const report::Export& output = report::export_named(format);
  const std::optional<std::string>& roster = settings.import.roster;
  if (file == "-" && roster == "-") {
    throw InputError("Only one of the two files can come from standard input.", {"roster"});
  }
  const Study study = open_study(read_file(file), report::for_export(settings, output),
                                 roster ? std::optional(read_file(*roster)) : std::nullopt);
  const Result result = assemble(study, run_jobs(study));
  if (!output.is_complete) print_cautions(result);
  return output.write(result, file);
}

}  // namespace arate::cli
