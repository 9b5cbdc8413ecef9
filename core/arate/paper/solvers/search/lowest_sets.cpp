#include "arate/paper/solvers/search/lowest_sets.h"

#include <array>

#include "arate/paper/solvers/set_box.h"

namespace arate::paper {

LowestSets::LowestSets(const DrawCounter& counter, int kept, Budget& budget)
    : counter_(counter), set_(SetBox(counter.problem().candidates, kept).lowest()) {
  const auto values = std::span(counter.problem().candidates.values).first(kept);
  total_ = sums_of(values);
  assigned_ = counter.assigned(values, counter.every_draw());
  budget.pass(DrawCounter::work(kept, assigned_.size()));
}

void LowestSets::grow_to(int kept) {
  const SortedOutcomes& candidates = counter_.problem().candidates;
  for (int slot = set_.back(); slot < kept; ++slot) {
    const double value = candidates.values[slot];
    const std::array<Sums, 2> added{Sums{}, Sums{1, value, square(value)}};
    const std::uint32_t* words = counter_.draws().slots.column(slot / BitMatrix::kWordBits);
    const int bit = slot % BitMatrix::kWordBits;
    for (std::size_t draw = 0; draw < assigned_.size(); ++draw) {
      assigned_[draw] = assigned_[draw] + added[words[draw] >> bit & 1];
    }
    total_ = total_ + added[1];
    for (int boundary = candidates.level_count(); candidates.below[boundary] > slot; --boundary) {
      ++set_[boundary];
    }
  }
}

double LowestSets::p_value(Budget& budget) const {
  budget.pass(DrawCounter::work(0, assigned_.size() + kept()));
  return counter_.draws().p_value(
      view().count(counter_.every_draw(), assigned_, counter_.problem().threshold(set_)));
}

}  // namespace arate::paper
