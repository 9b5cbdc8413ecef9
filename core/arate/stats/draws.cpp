#include "arate/stats/draws.h"

#include <algorithm>
#include <bit>
#include <span>

#include "arate/stats/bisect.h"
#include "arate/stats/random.h"

namespace arate {
namespace {

constexpr int kChanceBits = 8;

// 64 independent bits, each set with probability chance / 2^kChanceBits.
std::uint64_t biased_bits(Random& random, unsigned chance) {
  std::uint64_t bits = 0;
  for (int digit = std::countr_zero(chance); digit < kChanceBits; ++digit) {
    bits = (chance >> digit & 1) != 0 ? bits | random.bits() : bits & random.bits();
  }
  return bits;
}

// Tosses a biased coin for each position, then flips positions chosen at random until the count is
// right. Neither step favours a position, so each set of that size is equally likely; and it takes
// a few random numbers for 64 positions where a shuffle takes 64.
void assign(const DrawSizes& sizes, Random& random, std::span<std::uint64_t> row) {
  const std::int64_t rounded =
      ((std::int64_t{sizes.assigned} << kChanceBits) + sizes.units / 2) / sizes.units;
  const auto chance =
      static_cast<unsigned>(std::clamp<std::int64_t>(rounded, 1, (1 << kChanceBits) - 1));
  int surplus = -sizes.assigned;
  for (int word = 0; word * 64 < sizes.units; ++word) {
    row[word] = biased_bits(random, chance) >> std::max(0, (word + 1) * 64 - sizes.units);
    surplus += std::popcount(row[word]);
  }
  while (surplus != 0) {
    const std::uint32_t position = random.below(sizes.units);
    const std::uint64_t bit = std::uint64_t{1} << position % 64;
    if (((row[position / 64] & bit) != 0) != (surplus > 0)) continue;
    row[position / 64] ^= bit;
    surplus += surplus > 0 ? -1 : 1;
  }
}

void store(std::span<const std::uint64_t> row, int first, int positions, int draw, BitMatrix& to) {
  for (int word = 0; word * BitMatrix::kWordBits < positions; ++word) {
    const int position = first + word * BitMatrix::kWordBits;
    std::uint64_t bits = row[position / 64] >> position % 64;
    if (position % 64 != 0) bits |= row[position / 64 + 1] << (64 - position % 64);
    to.column(word)[draw] = static_cast<std::uint32_t>(bits);
  }
}

}  // namespace

int BitMatrix::count(int draw, int begin, int end) const {
  int total = 0;
  while (begin < end) {
    const int width = std::min(end - begin, kWordBits - begin % kWordBits);
    total +=
        std::popcount(column(begin / kWordBits)[draw] >> begin % kWordBits << (kWordBits - width));
    begin += width;
  }
  return total;
}

int Draws::most_reaching(double limit) const {
  return first_true(0, count + 1, [&](int reaching) { return p_value(reaching) > limit; }) - 1;
}

Draws::Draws(const DrawSizes& sizes, int draws, std::uint32_t seed)
    : count(draws), fixed(draws, sizes.fixed), slots(draws, sizes.slots) {
  std::vector<std::uint64_t> row(sizes.units / 64 + 2);
  for (int draw = 0; draw < draws; ++draw) {
    Random random(seed, draw);
    assign(sizes, random, row);
    store(row, 0, sizes.fixed, draw, fixed);
    store(row, sizes.fixed, sizes.slots, draw, slots);
  }
}

}  // namespace arate
