// Prints how often clean simulated files draw a doubt, and how often planted faults do, as Markdown
// tables. Its argument is the number of files of each size, 200 by default; and then a seed.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>
#include <functional>
#include <map>

#include "import/planted_faults.h"

namespace {

using namespace arate;
using namespace arate::testing;

void measure_clean_files(int files, Random& random) {
  fmt::print(
      "| units | files | with a doubt | with a question | the doubts |\n|--:|--:|--:|--:|---|\n");
  for (const int units : {40, 100, 300, 1000, 5000}) {
    int read = 0;
    int doubted = 0;
    int asked = 0;
    std::map<std::string, int> kinds;
    while (read < (units < 5000 ? files : files / 4)) {
      const SimulatedFile file = any_clean_file(units, random);
      try {
        const ImportedData data = import_file(file.text(), file.options);
        const std::vector<std::string> doubts = doubts_about(data);
        ++read;
        doubted += doubts.empty() ? 0 : 1;
        asked += asks_about(data, "") ? 1 : 0;
        for (const std::string& kind : doubts) ++kinds[kind];
      } catch (const ImportError& error) {
        fmt::print(stderr, "A file is refused, and drawn again: {}\n", error.what());
      }
    }
    fmt::print("| {} | {} | {:.1f}% | {:.0f}% | {} |\n", units, read, 100.0 * doubted / read,
               100.0 * asked / read, kinds);
    std::fflush(stdout);
  }
}

struct Fault {
  const char* name;
  const char* kind;
  std::function<SimulatedFile(const SimulatedFile&)> plant;
  Lottery lottery = Lottery::single;
};

std::vector<Fault> faults(Random& random) {
  using File = const SimulatedFile&;
  const auto choosing = [](SimulatedFile file, void (*choose)(ImportOptions&)) {
    choose(file.options);
    return file;
  };
  return {
      {"blocks that treat 20% to 80%", "blocks: b",
       [=](File file) { return choosing(file, [](ImportOptions& o) { o.blocks.clear(); }); },
       Lottery::unequal_blocks},
      {"clusters", "clusters: k",
       [=](File file) { return choosing(file, [](ImportOptions& o) { o.cluster.reset(); }); },
       Lottery::clusters},
      {"carried forward, marked LOCF", "filled_in",
       [](File file) { return as_long(carried_forward(with_mark(file, "q", "", "LOCF")), {"q"}); }},
      {"carried forward, marked by a code", "filled_in",
       [](File file) { return as_long(carried_forward(with_mark(file, "q", "1", "2")), {"q"}); }},
      {"carried forward, in a file of three columns", "filled_in",
       [](File file) {
         SimulatedFile bare = carried_forward(file);
         bare.names.resize(3);
         bare.columns.resize(3);
         return bare;
       }},
      {"given the mean", "filled_in", given_the_mean},
      {"imputations stacked on the original", "stacked_imputations",
       [&](File file) { return stacked(file, true, random); }},
      {"imputations stacked alone", "stacked_imputations",
       [&](File file) { return stacked(file, false, random); }},
      {"a weight of 0 for dropouts", "removed_dropouts",
       [=](File file) {
         return choosing(with_mark(file, "q", "1", "0"), [](ImportOptions& o) { o.weight = "q"; });
       }},
      {"a filter for reporters", "removed_dropouts",
       [=](File file) {
         return choosing(with_mark(file, "q", "1", "0"),
                         [](ImportOptions& o) { o.where = {"q=1"}; });
       }},
      {"dropouts deleted", "nobody_missing", without_dropouts}};
}

void measure_faults(int files, Random& random) {
  fmt::print(
      "\n| planted fault, caught in {} files of | 100 units | 300 | 1,000 |\n|---|--:|--:|--:|\n",
      files);
  for (const Fault& fault : faults(random)) {
    fmt::print("| {} |", fault.name);
    for (const int units : {100, 300, 1000}) {
      int caught = 0;
      int asked = 0;
      for (int round = 0; round < files; ++round) {
        const SimulatedFile file = fault.plant(
            clean_file({.units = units, .lottery = fault.lottery, .decimals = round % 3}, random));
        const ImportedData data = import_file(file.text(), file.options);
        const auto kinds = doubts_about(data);
        caught += std::count(kinds.begin(), kinds.end(), fault.kind) > 0 ? 1 : 0;
        asked += asks_about(data, "\"b") ? 1 : 0;
      }
      fmt::print(" {:.0f}%{} |", 100.0 * caught / files,
                 asked > 0 ? fmt::format(" and {:.0f}% asked", 100.0 * asked / files) : "");
    }
    fmt::print("\n");
    std::fflush(stdout);
  }
}

}  // namespace

int main(int count, char** arguments) {
  const int files = std::max(count > 1 ? std::atoi(arguments[1]) : 200, 10);
  Random random(count > 2 ? std::strtoull(arguments[2], nullptr, 10) : 1);
  measure_clean_files(files, random);
  measure_faults(files / 10, random);
}
