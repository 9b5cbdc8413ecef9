#include "arate/analysis/sha256.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace arate {
namespace {

using Word = std::uint32_t;
constexpr std::size_t kBlockBytes = 64;

// The standard's constants: the first 32 fractional bits of roots of the first primes.
template <std::size_t kCount>
std::array<Word, kCount> root_fractions(double exponent) {
  std::array<Word, kCount> words{};
  std::size_t found = 0;
  for (int candidate = 2; found < kCount; ++candidate) {
    int divisor = 2;
    while (candidate % divisor != 0) ++divisor;
    if (divisor < candidate) continue;
    const double root = std::pow(candidate, exponent);
    words[found++] = static_cast<Word>(std::ldexp(root - std::floor(root), 32));
  }
  return words;
}

void compress(std::array<Word, 8>& state, const char* block) {
  static const std::array<Word, 64> kRoundConstants = root_fractions<64>(1.0 / 3);
  using std::rotr;
  std::array<Word, 64> schedule{};
  for (std::size_t i = 0; i < 16; ++i) {
    const auto* bytes = reinterpret_cast<const unsigned char*>(block) + 4 * i;
    schedule[i] = Word{bytes[0]} << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
  }
  for (int i = 16; i < 64; ++i) {
    const Word early = schedule[i - 15];
    const Word late = schedule[i - 2];
    schedule[i] = schedule[i - 16] + (rotr(early, 7) ^ rotr(early, 18) ^ early >> 3) +
                  schedule[i - 7] + (rotr(late, 17) ^ rotr(late, 19) ^ late >> 10);
  }
  auto [a, b, c, d, e, f, g, h] = state;
  // After eight rounds each word is back in its register, so none has to be moved.
#pragma GCC unroll 8
  for (int i = 0; i < 64; ++i) {
    const Word first = h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) +
                       kRoundConstants[i] + schedule[i];
    const Word second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g, g = f, f = e, e = d + first, d = c, c = b, b = a, a = first + second;
  }
  const std::array<Word, 8> mixed{a, b, c, d, e, f, g, h};
  for (int i = 0; i < 8; ++i) state[i] += mixed[i];
}

}  // namespace

std::string sha256(std::string_view bytes) {
  std::array<Word, 8> state = root_fractions<8>(0.5);
  const std::size_t whole = bytes.size() / kBlockBytes * kBlockBytes;
  std::string tail(bytes.substr(whole));
  tail += '\x80';
  while (tail.size() % kBlockBytes != kBlockBytes - 8) tail += '\0';
  const std::uint64_t bits = std::uint64_t{bytes.size()} * 8;
  for (int shift = 56; shift >= 0; shift -= 8) tail += static_cast<char>(bits >> shift & 0xff);
  for (const std::string_view part : {bytes.substr(0, whole), std::string_view(tail)}) {
    for (std::size_t at = 0; at < part.size(); at += kBlockBytes) compress(state, part.data() + at);
  }
  std::string digest;
  for (const Word word : state) {
    for (int shift = 28; shift >= 0; shift -= 4) digest += "0123456789abcdef"[word >> shift & 15];
  }
  return digest;
}

}  // namespace arate
