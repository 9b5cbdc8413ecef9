// libFuzzer's entry to the importer. An input is a file and then one byte, which
// chooses the options.
#include <cstddef>
#include <cstdint>
#include <vector>

#include "import/invariants.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  // A buffer of exactly the file's size lets the sanitizer see a read one byte past it.
  const std::vector<char> file(data, data + size - 1);
  arate::testing::check_invariants({file.data(), file.size()},
                                   arate::testing::options_from_bits(data[size - 1]));
  return 0;
}
