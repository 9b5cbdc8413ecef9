// Writes the fuzzer's first inputs into the current folder.
#include <fstream>
#include <string>

#include "import/seed_files.h"

int main() {
  int count = 0;
  for (const auto& file : arate::testing::seed_files()) {
    std::ofstream out("seed-" + std::to_string(++count), std::ios::binary);
    if (!(out << file << '\0')) return 1;
  }
}
