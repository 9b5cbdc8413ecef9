#include "arate/paper/solvers/search/path_programme.h"

#include <cmath>

namespace arate::paper {

PathProgramme::PathProgramme(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                             const ReporterSet& anchor, const Penalty& penalty)
    : slots_(slots), slot_data_(box.kept()), prefix_(box.kept() + 2), best_(box.kept() + 3) {
  const SortedOutcomes& candidates = problem.candidates;
  const auto penalty_at = [&](int boundary) {
    return penalty.per_unit(candidates.middle(boundary));
  };
  for (int boundary = 1; boundary < candidates.level_count(); ++boundary) {
    if (box.width(boundary) == 0) continue;
    sum_span_ += candidates.gap(boundary) * box.width(boundary);
    penalty_scale_ = std::max(penalty_scale_, std::abs(penalty_at(boundary)));
  }
  const int kept = box.kept();
  anchor_is_lowest_ = anchor == box.lowest();
  for (int boundary = candidates.level_count() - 1, previous = boundary; boundary > 0; --boundary) {
    if (box.width(boundary) == 0) continue;
    const double gap = candidates.gap(boundary) / sum_span_;
    const Step step{kept - box.lowest()[boundary],
                    kept - box.highest()[boundary],
                    kept - anchor[boundary],
                    candidates.below[previous] - candidates.below[boundary],
                    static_cast<float>(gap),
                    static_cast<float>(gap * penalty_at(boundary) / penalty_scale_)};
    steps_.push_back(step);
    widest_ = std::max(widest_, box.width(boundary));
    previous = boundary;
    if (free_runs_.empty() || box.lowest()[boundary] < free_runs_.back().first) {
      free_runs_.emplace_back(box.lowest()[boundary], box.lowest()[boundary]);
    }
    if (anchor_is_lowest_) {
      // The penalty falls as values rise, so it is least at the highest boundary that a slot
      // crosses.
      for (int slot = box.highest()[boundary]; slot < free_runs_.back().first; ++slot) {
        slot_data_[slot].least_penalty = static_cast<float>(penalty_at(boundary) / penalty_scale_);
      }
    }
    free_runs_.back().first = box.highest()[boundary];
    cells_work_ += 3 + (step.most - step.least + 1) * (step.capacity == 1 ? 0.7 : 2.5);
  }
  std::reverse(free_runs_.begin(), free_runs_.end());
  for (auto step = steps_.rbegin(); anchor_is_lowest_ && step != steps_.rend(); ++step) {
    float& gaps = slot_data_[kept - step->anchor - 1].gaps;
    step->later_gaps = gaps;
    gaps += step->gap;
  }
  for (int count = -widest_; count <= widest_; ++count) counts_.push_back(broadcast(count));

  const std::vector<double> values = problem.slot_values(anchor);
  least_free_value_ = values[free_runs_.front().first];
  largest_free_value_ = values[free_runs_.back().second - 1];
  value_scale_ = std::max({-least_free_value_, largest_free_value_, 1e-200});
  int free_slots = 0;
  for (const auto& [begin, end] : free_runs_) {
    free_slots += end - begin;
    for (int slot = begin; slot < end; ++slot) {
      slot_data_[slot].value = static_cast<float>(values[slot] / value_scale_);
    }
  }
  setup_work_ = 50 + 1.5 * free_slots;
  // With coefficients and penalties of at most 1 together, and gaps that weigh 1 in all, a prefix
  // sum errs by at most 2^-24 * slots for each slot that moves, and the running total by 2^-24 at
  // each step.
  rounding_ = float_summation_error(free_slots + static_cast<double>(steps_.size()));
}

double PathProgramme::work(int long_run) const {
  return 1.5 * setup_work_ + std::min(cells_work_, steps_.size() * (5 + 0.7 * long_run));
}

PathProgramme::Lanes PathProgramme::largest_gains(std::span<const SlotForm> forms,
                                                  const std::optional<Lanes>& targets,
                                                  std::optional<int> long_run) {
  std::array<double, kLanes> scales{};
  Floats weights{};
  for (std::size_t lane = 0; lane < forms.size(); ++lane) {
    for (const SlotForm::Coefficient& arm : {forms[lane].assigned, forms[lane].unassigned}) {
      scales[lane] = std::max(
          {scales[lane], 1e-200, std::abs(arm.constant) + std::abs(arm.slope) * value_scale_});
    }
    scales[lane] += forms[lane].penalty_weight * penalty_scale_;
    weights[lane] = static_cast<float>(forms[lane].penalty_weight * penalty_scale_ / scales[lane]);
  }
  last_work_ = setup_work_;
  std::optional<Floats> scaled;
  const bool trims = targets && anchor_is_lowest_ && cells_work_ > 4 * setup_work_;
  const bool merges = long_run && anchor_is_lowest_;
  if (trims || merges) {
    sum_coefficients<true>(forms, scales, weights);
    last_work_ += setup_work_ / 2;
  } else {
    sum_coefficients<false>(forms, scales, weights);
  }
  const double rounding = merges ? 2 * rounding_ : rounding_;
  if (trims) {
    scaled = broadcast(-kUnreachable);
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      const double target = (*targets)[lane] / (scales[lane] * sum_span_) - 2 * rounding;
      (*scaled)[lane] = static_cast<float>(std::clamp(target, -1e20, 1e20));
    }
  }
  const Floats gains = maximise(weights, scaled, merges ? *long_run : widest_);
  std::array<double, kLanes> bounds{};
  for (int lane = 0; lane < kLanes; ++lane) {
    bounds[lane] = (gains[lane] + rounding) * scales[lane] * sum_span_;
  }
  return bounds;
}

// For the remainders, each step takes its own best run: the excursion of the slots' coefficients
// less their penalties.
template <bool kWithRemainders>
void PathProgramme::sum_coefficients(std::span<const SlotForm> forms, const Lanes& scales,
                                     Floats weights) {
  const FormLanes lanes(forms, scales, value_scale_);
  Floats* prefix = prefix_.data() + 1;
  const Slot* slots = slot_data_.data();
  if (kWithRemainders) lookaheads_.resize(prefix_.size());
  Lookahead* lookaheads = lookaheads_.data();
  Floats remainder{};
  for (const auto& [begin, end] : free_runs_) {
    Floats total{};
    Floats height{};
    prefix[begin] = total;
    for (int slot = begin; slot < end;) {
      const int word = slot / BitMatrix::kWordBits;
      const Words words = lanes.words(slots_, slot);
      for (const int stop = std::min(end, (word + 1) * BitMatrix::kWordBits); slot < stop; ++slot) {
        const Floats adds = lanes.at(words, slot, slots[slot].value);
        prefix[slot + 1] = total += adds;
        if (!kWithRemainders) continue;
        height = larger(Floats{}, height + (adds - weights * broadcast(slots[slot].least_penalty)));
        lookaheads[slot + 1] = {height, remainder};
        remainder += broadcast(slots[slot].gaps) * height;
      }
    }
  }
}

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

// With targets, the longest runs are dropped once they and the remainder cannot reach them. What
// they might have reached is kept in the result, so it is an upper bound whatever is dropped.
Floats PathProgramme::maximise(Floats weights, std::optional<Floats> targets, int long_run) {
  constexpr std::size_t kStepsBetweenTrims = 4;
  Floats* best = best_.data() + 1;
  // Indexed by minus the number of slots above.
  const Floats* prefix = prefix_.data() + 1 + slot_data_.size();
  const Lookahead* lookaheads =
      lookaheads_.empty() ? nullptr : lookaheads_.data() + slot_data_.size();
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
    const Floats penalty = weights * broadcast(step.penalty);
    const int least = step.least;
    const int most = step.most;
    const int anchor = step.anchor;
    const Floats at_anchor = prefix[-anchor];
    const auto gain = [&](int count) {
      return gap * (at_anchor - prefix[-count]) - penalty * counts[count - anchor];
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
    if (most < true_most) best[most] += gap * lookaheads[-most].excursion;
    last_work_ += 5 + (most - least + 1) * (step.capacity == 1 ? 0.7 : 2.5);

    if (targets && i % kStepsBetweenTrims == 0) {
      // A form that has reached its target needs no more care.
      *targets = best[least] >= *targets ? -unreachable : *targets;
      const Lookahead& below = lookaheads[-anchor];
      const Floats remainder = (below.remainder + broadcast(step.later_gaps) * below.excursion) *
                                   broadcast(1 + rounding_) +
                               broadcast(rounding_);
      for (; step.most >= least; --step.most) {
        const Floats at_best = best[step.most] + remainder;
        const Words hopeless = at_best < *targets;
        if ((hopeless[0] & hopeless[1] & hopeless[2] & hopeless[3]) == 0) break;
        largest = larger(largest, at_best);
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
