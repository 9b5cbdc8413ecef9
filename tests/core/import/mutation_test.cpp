#include <doctest/doctest.h>

#include <random>

#include "import/invariants.h"
#include "import/seed_files.h"

namespace arate::testing {
namespace {

void mutate(std::string& file, std::mt19937& random) {
  constexpr std::string_view kTelling = ",;\t|\"\n\r .-01e%\\\xC3\xFF";
  const std::size_t at = random() % (file.size() + 1);
  const std::size_t from = random() % (file.size() + 1);
  const std::size_t length = 1 + random() % 12;
  const char byte = static_cast<char>(random());
  switch (random() % 5) {
    case 0:
      file.replace(at, 1, 1, byte);
      break;
    case 1:
      file.replace(at, length, length, byte < 0 ? '\xFF' : '\0');
      break;
    case 2:
      file.insert(at, 1, kTelling[from % kTelling.size()]);
      break;
    case 3:
      file.insert(at, file.substr(from, length));
      break;
    default:
      file.erase(at, length);
  }
}

TEST_CASE("damaged files are read consistently or refused, and nothing else") {
  std::mt19937 random(1);
  for (const auto& seed : seed_files()) {
    REQUIRE(check_invariants(seed, {}));
    int accepted = 0;
    constexpr int kRounds = 400;
    for (int round = 0; round < kRounds; ++round) {
      std::string file = seed;
      for (int edit = 0; edit <= round % 3; ++edit) mutate(file, random);
      CAPTURE(file);
      accepted +=
          check_invariants(
              file, options_from_bits(
                        round % 2 == 0 ? 0 : random() % (seed.starts_with("id,t,") ? 256 : 64)))
              ? 1
              : 0;
    }
    // The damage must be light enough to get past the first checks, and heavy enough to matter.
    CHECK(accepted > 0);
    CHECK(accepted < kRounds);
  }
}

}  // namespace
}  // namespace arate::testing
