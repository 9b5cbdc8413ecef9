#include "arate/paper/solvers/search/path_programme.h"

#include <cmath>

namespace arate::paper {
namespace {

constexpr float kUnreachable = -1e30F;

}  // namespace

PathProgramme::PathProgramme(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                             const ReporterSet& anchor, const Toll& toll)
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
  const int kept = box.kept();
  const bool anchor_is_lowest = anchor == box.lowest();
  if (anchor_is_lowest) least_tolls_.resize(kept);
  for (int boundary = candidates.level_count() - 1, previous = boundary; boundary > 0; --boundary) {
    if (box.width(boundary) == 0) continue;
    const double gap = candidates.gap(boundary) / sum_span_;
    const Step step{
        kept - box.lowest()[boundary], kept - box.highest()[boundary],
        kept - anchor[boundary],       candidates.below[previous] - candidates.below[boundary],
        static_cast<float>(gap),       static_cast<float>(gap * toll_at(boundary) / toll_scale_)};
    steps_.push_back(step);
    widest_ = std::max(widest_, box.width(boundary));
    previous = boundary;
    if (free_runs_.empty() || box.lowest()[boundary] < free_runs_.back().first) {
      free_runs_.emplace_back(box.lowest()[boundary], box.lowest()[boundary]);
    }
    if (anchor_is_lowest) {
      // The toll falls as values rise, so a slot pays least at the highest boundary that it
      // crosses.
      std::fill(least_tolls_.begin() + box.highest()[boundary],
                least_tolls_.begin() + free_runs_.back().first,
                static_cast<float>(toll_at(boundary) / toll_scale_));
    }
    free_runs_.back().first = box.highest()[boundary];
    cells_work_ += 3 + (step.most - step.least + 1) * (step.capacity == 1 ? 0.7 : 2.5);
  }
  std::reverse(free_runs_.begin(), free_runs_.end());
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
  setup_work_ = 50 + 1.5 * free_slots;
  // With coefficients and tolls of at most 1 together, and gaps that weigh 1 in all, a prefix sum
  // errs by at most 2^-24 * slots for each slot that moves, and the running total by 2^-24 at each
  // step.
  rounding_ = float_summation_error(free_slots + static_cast<double>(steps_.size()));
}

PathProgramme::Lanes PathProgramme::largest_gains(std::span<const SlotForm> forms,
                                                  const std::optional<Lanes>& hurdles) {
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
  last_work_ = setup_work_;
  std::optional<Floats> scaled;
  if (hurdles && !least_tolls_.empty() && cells_work_ > 4 * setup_work_) {
    bound_remainders(tolls);
    last_work_ += setup_work_;
    scaled = broadcast(-kUnreachable);
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      const double hurdle = (*hurdles)[lane] / (scales[lane] * sum_span_) - 2 * rounding_;
      (*scaled)[lane] = static_cast<float>(std::clamp(hurdle, -1e20, 1e20));
    }
  }
  const Floats gains = maximise(tolls, scaled);
  std::array<double, kLanes> bounds{};
  for (int lane = 0; lane < kLanes; ++lane) {
    bounds[lane] = (gains[lane] + rounding_) * scales[lane] * sum_span_;
  }
  return bounds;
}

void PathProgramme::sum_coefficients(std::span<const SlotForm> forms, const Lanes& scales) {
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

// Lets each step take its own best run, by the excursion of the slots' coefficients less their
// tolls.
void PathProgramme::bound_remainders(Floats tolls) {
  const Floats* prefix = prefix_.data() + 1;
  excursions_.resize(prefix_.size());
  for (const auto& [begin, end] : free_runs_) {
    Floats height{};
    for (int slot = begin; slot < end; ++slot) {
      const Floats adds = (prefix[slot + 1] - prefix[slot]) - tolls * broadcast(least_tolls_[slot]);
      excursions_[slot + 1] = height = larger(Floats{}, height + adds);
    }
  }
  remainders_.resize(steps_.size());
  const int kept = static_cast<int>(values_.size());
  Floats total{};
  for (std::size_t i = steps_.size(); i-- > 0;) {
    remainders_[i] = total * broadcast(1 + rounding_) + broadcast(rounding_);
    total += broadcast(steps_[i].gap) * excursions_[kept - steps_[i].anchor];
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

// With hurdles, the longest runs are dropped once they and the remainder cannot reach them. What
// they might have reached is kept in the result, so it is an upper bound whatever is dropped.
Floats PathProgramme::maximise(Floats tolls, std::optional<Floats> hurdles) {
  constexpr std::size_t kStepsBetweenTrims = 4;
  Floats* best = best_.data() + 1;
  // Indexed by minus the number of slots above.
  const Floats* prefix = prefix_.data() + 1 + values_.size();
  const Floats* counts = counts_.data() + widest_;
  const Floats unreachable = broadcast(kUnreachable);
  Floats largest = unreachable;
  Step previous{};
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    Step step = steps_[i];
    if (i > 0) step.most = std::min(step.most, previous.most + step.capacity);
    if (step.most < step.least) return largest;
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
    last_work_ += 5 + (most - least + 1) * (step.capacity == 1 ? 0.7 : 2.5);

    if (hurdles && i % kStepsBetweenTrims == 0) {
      // A form that has cleared its hurdle needs no more care.
      *hurdles = best[least] >= *hurdles ? -unreachable : *hurdles;
      for (; step.most >= least; --step.most) {
        const Floats outlook = best[step.most] + remainders_[i];
        const Words hopeless = outlook < *hurdles;
        if ((hopeless[0] & hopeless[1] & hopeless[2] & hopeless[3]) == 0) break;
        largest = larger(largest, outlook);
      }
      if (step.most < least) return largest;
    }
    previous = step;
  }
  for (int count = previous.least; count <= previous.most; ++count) {
    largest = larger(largest, best[count]);
  }
  return largest;
}

}  // namespace arate::paper
