// The path programme's recursion over the gaps; path_programme.cpp prepares its terms.

#include "arate/paper/solvers/search/path_programme.h"

namespace arate::paper {

// Sets best[k], for each count k of this step, to the largest entry among the previous step's
// counts from k - capacity to k. Running maxima within blocks of that length give each in O(1).
void PathProgramme::carry_over(const Step& previous, const Step& step) {
  from_left_.resize(best_.size());
  from_right_.resize(best_.size());
  Floats* best = best_.data() + 1;
  Floats* from_left = from_left_.data();
  Floats* from_right = from_right_.data();
  int last_block = previous.least;
  for (int block = previous.least; block <= previous.most; block += step.capacity + 1) {
    const int end = std::min(block + step.capacity, previous.most);
    Floats left = broadcast(kUnreachable);
    Floats right = left;
    for (int i = 0; i <= end - block; ++i) {
      from_left[block + i] = left = larger(left, best[block + i]);
      from_right[end - i] = right = larger(right, best[end - i]);
    }
    last_block = block;
  }
  for (int count = step.least; count <= step.most; ++count) {
    const int first = count - step.capacity;
    const int last = std::min(count, previous.most);
    if (first <= previous.least) {
      best[count] = from_left[last];
    } else {
      best[count] =
          first >= last_block ? from_right[first] : larger(from_right[first], from_left[last]);
    }
  }
}

// With hurdles, the longest runs are dropped once they and the remainder cannot reach them. What
// they might have reached is kept in the result, so it is an upper bound whatever is dropped.
Floats PathProgramme::maximise(Floats tolls, std::optional<Floats> hurdles, int long_run) {
  constexpr std::size_t kStepsBetweenTrims = 4;
  Floats* best = best_.data() + 1;
  // Indexed by minus the number of slots above.
  const Floats* prefix = prefix_.data() + 1 + slot_data_.size();
  const Outlook* outlooks = outlooks_.empty() ? nullptr : outlooks_.data() + slot_data_.size();
  const Floats* counts = counts_.data() + widest_;
  const Floats unreachable = broadcast(kUnreachable);
  Floats largest = unreachable;
  Step previous{};
  // The largest count that the previous step's last state stands for.
  int previous_most = 0;
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    Step step = steps_[i];
    if (i > 0) step.most = std::min(step.most, previous_most + step.capacity);
    if (step.most < step.least) return largest;
    const int true_most = step.most;
    step.most = std::min(step.most, step.anchor + long_run);
    for (; previous.most < std::min(previous_most, step.most); ++previous.most) {
      best[previous.most + 1] = best[previous.most];
    }
    // Putting `count` slots above the boundary lifts those beyond the anchor's count.
    const Floats gap = broadcast(step.gap);
    const Floats toll = tolls * broadcast(step.toll);
    const int least = step.least;
    const int most = step.most;
    const int anchor = step.anchor;
    const Floats at_anchor = prefix[-anchor];
    const auto gain = [&](int count) {
      return gap * (at_anchor - prefix[-count]) - toll * counts[count - anchor];
    };
    if (i > 0 && step.capacity == 1) {
      best[previous.least - 1] = best[previous.most + 1] = unreachable;
      Floats one_fewer = best[least - 1];
      for (int count = least; count <= most; ++count) {
        const Floats as_many = best[count];
        best[count] = larger(as_many, one_fewer) + gain(count);
        one_fewer = as_many;
      }
    } else {
      if (i > 0) {
        carry_over(previous, step);
      } else {
        std::fill(best + least, best + most + 1, Floats{});
      }
      for (int count = least; count <= most; ++count) best[count] += gain(count);
    }
    if (most < true_most) best[most] += gap * outlooks[-most].excursion;
    last_work_ += 5 + (most - least + 1) * (step.capacity == 1 ? 0.7 : 2.5);

    if (hurdles && i % kStepsBetweenTrims == 0) {
      // A form that has cleared its hurdle needs no more care.
      *hurdles = best[least] >= *hurdles ? -unreachable : *hurdles;
      const Outlook& below = outlooks[-anchor];
      const Floats remainder = (below.remainder + broadcast(step.later_gaps) * below.excursion) *
                                   broadcast(1 + rounding_) +
                               broadcast(rounding_);
      for (; step.most >= least; --step.most) {
        const Floats outlook = best[step.most] + remainder;
        const Words hopeless = outlook < *hurdles;
        if ((hopeless[0] & hopeless[1] & hopeless[2] & hopeless[3]) == 0) break;
        largest = larger(largest, outlook);
      }
      if (step.most < least) return largest;
    }
    previous = step;
    previous_most = step.most == most ? true_most : step.most;
  }
  for (int count = previous.least; count <= previous.most; ++count) {
    largest = larger(largest, best[count]);
  }
  return largest;
}

}  // namespace arate::paper
