#include "arate/paper/solvers/search/path_programme.h"

#include <cmath>

#include "arate/paper/solvers/search/form_lanes.h"

namespace arate::paper {

PathProgramme::PathProgramme(const Problem& problem, const BitMatrix& slots, const SetBox& box,
                             const ReporterSet& anchor, const Toll& toll)
    : slots_(slots), slot_data_(box.kept()), prefix_(box.kept() + 2), best_(box.kept() + 3) {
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
  anchor_is_lowest_ = anchor == box.lowest();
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
    if (anchor_is_lowest_) {
      // The toll falls as values rise, so a slot pays least at the highest boundary that it
      // crosses.
      for (int slot = box.highest()[boundary]; slot < free_runs_.back().first; ++slot) {
        slot_data_[slot].least_toll = static_cast<float>(toll_at(boundary) / toll_scale_);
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
  // With coefficients and tolls of at most 1 together, and gaps that weigh 1 in all, a prefix sum
  // errs by at most 2^-24 * slots for each slot that moves, and the running total by 2^-24 at each
  // step.
  rounding_ = float_summation_error(free_slots + static_cast<double>(steps_.size()));
}

double PathProgramme::work(int long_run) const {
  return 1.5 * setup_work_ + std::min(cells_work_, steps_.size() * (5 + 0.7 * long_run));
}

PathProgramme::Lanes PathProgramme::largest_gains(std::span<const SlotForm> forms,
                                                  const std::optional<Lanes>& hurdles,
                                                  std::optional<int> long_run) {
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
  last_work_ = setup_work_;
  std::optional<Floats> scaled;
  const bool trims = hurdles && anchor_is_lowest_ && cells_work_ > 4 * setup_work_;
  const bool merges = long_run && anchor_is_lowest_;
  if (trims || merges) {
    sum_coefficients<true>(forms, scales, tolls);
    last_work_ += setup_work_ / 2;
  } else {
    sum_coefficients<false>(forms, scales, tolls);
  }
  const double rounding = merges ? 2 * rounding_ : rounding_;
  if (trims) {
    scaled = broadcast(-kUnreachable);
    for (std::size_t lane = 0; lane < forms.size(); ++lane) {
      const double hurdle = (*hurdles)[lane] / (scales[lane] * sum_span_) - 2 * rounding;
      (*scaled)[lane] = static_cast<float>(std::clamp(hurdle, -1e20, 1e20));
    }
  }
  const Floats gains = maximise(tolls, scaled, merges ? *long_run : widest_);
  std::array<double, kLanes> bounds{};
  for (int lane = 0; lane < kLanes; ++lane) {
    bounds[lane] = (gains[lane] + rounding) * scales[lane] * sum_span_;
  }
  return bounds;
}

// For the remainders, each step takes its own best run: the excursion of the slots' coefficients
// less their tolls.
template <bool kWithRemainders>
void PathProgramme::sum_coefficients(std::span<const SlotForm> forms, const Lanes& scales,
                                     Floats tolls) {
  const FormLanes lanes(forms, scales, value_scale_);
  Floats* prefix = prefix_.data() + 1;
  const Slot* slots = slot_data_.data();
  if (kWithRemainders) outlooks_.resize(prefix_.size());
  Outlook* outlooks = outlooks_.data();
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
        height = larger(Floats{}, height + (adds - tolls * broadcast(slots[slot].least_toll)));
        outlooks[slot + 1] = {height, remainder};
        remainder += broadcast(slots[slot].gaps) * height;
      }
    }
  }
}

}  // namespace arate::paper
