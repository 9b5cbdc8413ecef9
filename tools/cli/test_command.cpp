#include <fmt/format.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>

#include "arate/import/read/size_limits.h"
#include "arate/report/basis.h"
#include "arate/report/export_list.h"
#include "arate/report/formats/text_table.h"
#include "arate/run_study.h"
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

void print_cautions(const Result& result) {
  const auto warn = [](const std::string& text) {
    fmt::print(stderr, "arate: {}\n", report::printable(text));
  };
  for (const std::string& caution : report::cautions_of(result)) warn(caution);
  for (const std::string& note : report::across_samples(result, &SampleSummary::notes)) warn(note);
}

Result run_with_bar(const StudyData& data, const Settings& settings) {
  ProgressBar bar;
  catch_interrupt();
  return run_study(data, settings, {.monitor = [&](const StudyProgress& progress) {
                     bar.show(progress.fraction, progress.text);
                     return !interrupted();
                   }});
}

}  // namespace

std::string test_command(const std::string& file, const Settings& given,
                         const std::string& format) {
  const Settings settings = settings_for_export(given, format);
  const std::optional<std::string>& roster_file = settings.import.roster;
  if (file == "-" && roster_file == "-") {
    throw InputError("Only one of the two files can come from standard input.", {"roster"});
  }
  const std::string bytes = read_file(file);
  const auto roster = roster_file ? std::optional(read_file(*roster_file)) : std::nullopt;
  const Result result = run_with_bar({bytes, roster}, settings);
  if (!report::export_named(format).is_complete) print_cautions(result);
  return export_result(result, format, file);
}

}  // namespace arate::cli
