// Times the import and the inspection of one file. Usage: import_bench FILE
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <functional>
#include <string>

#ifdef __EMSCRIPTEN__
#include <emscripten/heap.h>
#else
#include <sys/resource.h>
#endif

#include "arate/import/import.h"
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

double best_of_three(const std::function<void()>& work) {
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

}  // namespace

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "", std::ios::binary | std::ios::ate);
  if (!file) {
    std::fputs("Usage: import_bench FILE\n", stderr);
    return 2;
  }
  std::string bytes(file.tellg(), '\0');
  file.seekg(0).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  const double import_seconds = best_of_three(
      [&] { arate::import_trials(bytes, {.treatment = "treat", .outcomes = {"outcome"}}); });
  const double inspect_seconds =
      best_of_three([&] { arate::importing::inspect_to_json(bytes, {}); });
  std::printf("%.0f MB: import %.2f s, inspection %.2f s, peak memory %.0f MB\n",
              bytes.size() / 1e6, import_seconds, inspect_seconds, peak_megabytes());
}
