#include "arate/design/assignments.h"

#include <algorithm>
#include <cmath>

#include "arate/error.h"
#include "arate/stats/random.h"

namespace arate::design {
namespace {

/// Exact while the result is below 2^53 over the block's size.
double ways_to_treat(const Block& block) {
  const int fewer = std::min(block.treated, block.size - block.treated);
  double ways = 1;
  for (int taken = 1; taken <= fewer && std::isfinite(ways); ++taken) {
    ways = ways * (block.size - fewer + taken) / taken;
  }
  return ways;
}

}  // namespace

double count_assignments(const std::vector<Block>& blocks) {
  double count = 1;
  for (const Block& block : blocks) count *= ways_to_treat(block);
  return count;
}

Batch real_assignment(const Layout& layout) {
  Batch batch;
  batch.reserve(layout.clusters.size());
  for (const Cluster& cluster : layout.clusters) batch.push_back(cluster.treated ? 0xff : 0);
  return batch;
}

Assignments::Assignments(const std::vector<Block>& blocks, const TestOptions& options)
    : blocks_(blocks), seed_(options.seed) {
  const bool all = options.sampling == Sampling::exact;
  const double count = count_assignments(blocks);
  enumerated_ = count <= (all ? kMostDraws : options.draws);
  if (all && !enumerated_) {
    throw InputError(
        "The design allows over 1,000,000 assignments, too many to list. Use random draws, with "
        "which the test holds its level just the same.",
        {"draws"});
  }
  size_ = enumerated_ ? static_cast<int>(count) : options.draws;
}

void Assignments::fill(int first, Batch& batch) const {
  std::array<int, kBatch> numbers{};
  for (int lane = 0; lane < kBatch; ++lane) numbers[lane] = (first + lane) % size_;
  fill(numbers, batch);
}

void Assignments::fill(std::span<const int> numbers, Batch& batch) const {
  batch.assign(blocks_.back().first + blocks_.back().size, 0);
  for (int lane = 0; lane < kBatch; ++lane) {
    const int number = numbers[std::min<std::size_t>(lane, numbers.size() - 1)];
    const auto bit = static_cast<std::uint8_t>(1U << lane);
    enumerated_ ? unrank(number, bit, batch) : draw(number, bit, batch);
  }
}

// Floyd's sampling: one random number for each treated cluster, and no shuffle to undo.
void Assignments::draw(int number, std::uint8_t bit, Batch& batch) const {
  Random random(seed_, number);
  for (const Block block : blocks_) {
    std::uint8_t* clusters = &batch[block.first];
    for (int last = block.size - block.treated; last < block.size; ++last) {
      const std::uint32_t pick = random.below(last + 1);
      const std::uint8_t marks = clusters[pick];
      clusters[last] |= marks & bit;
      clusters[pick] = marks | bit;
    }
  }
}

void Assignments::unrank(int number, std::uint8_t bit, Batch& batch) const {
  for (const Block& block : blocks_) {
    auto ways = static_cast<std::int64_t>(ways_to_treat(block));
    std::int64_t rank = number % ways;
    number /= static_cast<int>(ways);
    for (int cluster = 0, to_treat = block.treated; to_treat > 0; ++cluster) {
      const std::int64_t treating_it = ways * to_treat / (block.size - cluster);
      if (rank < treating_it) {
        batch[block.first + cluster] |= bit;
        --to_treat;
        ways = treating_it;
      } else {
        rank -= treating_it;
        ways -= treating_it;
      }
    }
  }
}

}  // namespace arate::design
