#include "arate/solvers/search/path_programme.h"

#include <cmath>

namespace arate {
namespace {

constexpr float kUnreachable = -1e30F;

}  // namespace

PathProgramme::PathProgramme(const Problem& problem, const BitMatrix& slots, const TableBox& box,
                             const Table& anchor, const Toll& toll)
    : slots_(slots), values_(box.kept()), prefix_(box.kept() + 2), best_(box.kept() + 3) {
  const SortedOutcomes& candidates = problem.candidates;
  const auto toll_at = [&](int boundary) {
    return toll.per_unit((candidates.levels[boundary - 1] + candidates.levels[boundary]) / 2);
  };
  for (int boundary = 1; boundary < candidates.level_count(); ++boundary) {
    if (box.width(boundary) == 0) continue;
    sum_span_ += candidates.gap(boundary) * box.width(boundary);
    toll_scale_ = std::max(toll_scale_, std::abs(toll_at(boundary)));
  }
  int previous = 0;
  for (int boundary = 1; boundary < candidates.level_count(); ++boundary) {
    if (box.width(boundary) == 0) continue;
    const double gap = candidates.gap(boundary) / sum_span_;
    const Step step{
        box.highest()[boundary], box.lowest()[boundary],
        anchor[boundary],        candidates.below[boundary] - candidates.below[previous],
        static_cast<float>(gap), static_cast<float>(gap * toll_at(boundary) / toll_scale_)};
    steps_.push_back(step);
    widest_ = std::max(widest_, box.width(boundary));
    previous = boundary;
    if (free_runs_.empty() || step.least > free_runs_.back().second) {
      free_runs_.emplace_back(step.least, step.most);
    }
    free_runs_.back().second = step.most;
    work_ += 3 + (step.most - step.least + 1) * (step.capacity == 1 ? 0.7 : 2.5);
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
      values_[slot] = static_cast<float>(values[slot] / value_scale_);
    }
  }
  work_ += 50 + 1.5 * free_slots;
  // With coefficients and tolls of at most 1 together, and gaps that weigh 1 in all, a prefix sum
  // errs by at most 2^-24 * slots for each slot that moves, and the running total by 2^-24 at each
  // step.
  rounding_ = float_summation_error(free_slots + static_cast<double>(steps_.size()));
}

std::array<double, kLanes> PathProgramme::largest_gains(std::span<const SlotForm> forms) {
  std::array<double, kLanes> scales{};
  Floats tolls{};
  for (std::size_t lane = 0; lane < forms.size(); ++lane) {
    for (const SlotForm::Coefficient& arm : {forms[lane].assigned, forms[lane].unassigned}) {
      scales[lane] = std::max(
          {scales[lane], 1e-200, std::abs(arm.constant) + std::abs(arm.slope) * value_scale_});
    }
    scales[lane] += forms[lane].tolls * toll_scale_;
    tolls[lane] = static_cast<float>(forms[lane].tolls * toll_scale_ / scales[lane]);
  }
  sum_coefficients(forms, scales);
  const Floats gains = maximise(tolls);
  std::array<double, kLanes> bounds{};
  for (int lane = 0; lane < kLanes; ++lane) {
    bounds[lane] = (gains[lane] + rounding_) * scales[lane] * sum_span_;
  }
  return bounds;
}

void PathProgramme::sum_coefficients(std::span<const SlotForm> forms,
                                     const std::array<double, kLanes>& scales) {
  Floats assigned_constant{}, assigned_slope{}, unassigned_constant{}, unassigned_slope{};
  std::array<int, kLanes> draws{};
  for (std::size_t lane = 0; lane < forms.size(); ++lane) {
    const SlotForm& form = forms[lane];
    const double unit = 1 / scales[lane];
    draws[lane] = form.draw;
    assigned_constant[lane] = static_cast<float>(form.assigned.constant * unit);
    assigned_slope[lane] = static_cast<float>(form.assigned.slope * value_scale_ * unit);
    unassigned_constant[lane] = static_cast<float>(form.unassigned.constant * unit);
    unassigned_slope[lane] = static_cast<float>(form.unassigned.slope * value_scale_ * unit);
  }
  Floats* prefix = prefix_.data() + 1;
  const float* values = values_.data();
  for (const auto& [begin, end] : free_runs_) {
    Floats total{};
    prefix[begin] = total;
    for (int slot = begin; slot < end;) {
      const int word = slot / BitMatrix::kWordBits;
      const std::uint32_t* column = slots_.column(word);
      const auto bits = [&](int lane) { return static_cast<std::int32_t>(column[draws[lane]]); };
      const Words words{bits(0), bits(1), bits(2), bits(3)};
      for (const int stop = std::min(end, (word + 1) * BitMatrix::kWordBits); slot < stop; ++slot) {
        const Floats value = broadcast(values[slot]);
        total += select_by_bit(words, slot % BitMatrix::kWordBits,
                               assigned_constant + assigned_slope * value,
                               unassigned_constant + unassigned_slope * value);
        prefix[slot + 1] = total;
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

Floats PathProgramme::maximise(Floats tolls) {
  Floats* best = best_.data() + 1;
  const Floats* prefix = prefix_.data() + 1;
  const Floats unreachable = broadcast(kUnreachable);
  const Step* previous = nullptr;
  for (const Step& step : steps_) {
    // Keeping `count` units below the boundary lifts the slots from there to the anchor's count.
    const Floats gap = broadcast(step.gap);
    const Floats toll = tolls * broadcast(step.toll);
    const int least = step.least;
    const int most = step.most;
    const Floats at_anchor = prefix[step.anchor];
    const Floats* counts = counts_.data() + widest_;
    const int anchor = step.anchor;
    const auto gain = [&](int count) {
      return gap * (at_anchor - prefix[count]) + toll * counts[count - anchor];
    };
    if (previous != nullptr && step.capacity == 1) {
      best[previous->least - 1] = best[previous->most + 1] = unreachable;
      Floats one_fewer = best[least - 1];
      for (int count = least; count <= most; ++count) {
        const Floats as_many = best[count];
        best[count] = larger(as_many, one_fewer) + gain(count);
        one_fewer = as_many;
      }
    } else {
      if (previous != nullptr) {
        carry_over(*previous, step);
      } else {
        std::fill(best + least, best + most + 1, Floats{});
      }
      for (int count = least; count <= most; ++count) best[count] += gain(count);
    }
    previous = &step;
  }
  Floats largest = unreachable;
  for (int count = steps_.back().least; count <= steps_.back().most; ++count) {
    largest = larger(largest, best[count]);
  }
  return largest;
}

}  // namespace arate
