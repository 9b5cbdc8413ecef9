// Times the import and the inspection of one file. Usage: import_bench FILE [OPTIONS [ROSTER]]
// OPTIONS is a JSON object, which names neither the treatment nor the outcome.
#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <functional>
#include <string>

#ifdef __EMSCRIPTEN__
#include <emscripten/emscripten.h>
#include <emscripten/heap.h>
#else
#include <sys/resource.h>
#endif

#include "arate/analysis/json.h"
#include "arate/analysis/settings_json.h"
#include "arate/import/comparisons.h"
#include "arate/import/json.h"

namespace {

double peak_megabytes() {
#ifdef __EMSCRIPTEN__
  return emscripten_get_heap_size() / 1e6;  // WebAssembly's memory never shrinks.
#else
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss * 1024 / 1e6;
#endif
}

double processor_seconds() {
#ifdef __EMSCRIPTEN__
  // Emscripten's std::clock is the wall's.
  return emscripten_run_script_int("(process.cpuUsage().user + process.cpuUsage().system) / 1000") /
         1e3;
#else
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
#endif
}

double best_of_three(const std::function<void()>& work) {
  double best = 1e9;
  for (int run = 0; run < 3; ++run) {
    const double start = processor_seconds();
    work();
    best = std::min(best, processor_seconds() - start);
  }
  return best;
}

std::string contents_of(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::string bytes(file ? static_cast<std::size_t>(file.tellg()) : 0, '\0');
  file.seekg(0).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  return bytes;
}

}  // namespace

int main(int argc, char** argv) {
  const std::string bytes = contents_of(argc > 1 ? argv[1] : "");
  if (bytes.empty()) {
    std::fputs("Usage: import_bench FILE [OPTIONS [ROSTER]]\n", stderr);
    return 2;
  }
  const std::string roster = contents_of(argc > 3 ? argv[3] : "");
  const arate::ImportOptions shape =
      arate::import_options_from_json(arate::Json::parse(argc > 2 ? argv[2] : "{}"));
  arate::ImportOptions named = shape;
  named.treatment = "treat";
  named.outcomes = {"outcome"};
  arate::importing::Files files{bytes};
  if (!roster.empty()) files.roster = roster;
  const double import_seconds =
      best_of_three([&] { arate::importing::import_comparisons(files, named); });
  const double inspect_seconds =
      best_of_three([&] { arate::importing::inspect_to_json(files, shape); });
  std::printf("%.0f MB: import %.2f s, inspection %.2f s, peak memory %.0f MB\n",
              (bytes.size() + roster.size()) / 1e6, import_seconds, inspect_seconds,
              peak_megabytes());
}
