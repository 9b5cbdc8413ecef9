#include <algorithm>
#include <cmath>

#include "arate/design/laid_out.h"
#include "arate/design/large_sample.h"
#include "arate/stats/moments.h"

namespace arate::design {
namespace {

/// Where to look for one end of the nulls that the exact part keeps.
struct EndRequest {
  /// Its side is `greater` for the lower end, whose nulls are rejected in favour of a greater
  /// effect. Its null is always tried, so that the interval cannot leave it out if it is kept.
  Hypothesis tested{};
  /// A null is kept when a direction's one-sided p-value is above this.
  double level = 0;
  /// An end that the interval reaches anyway. Only nulls beyond it are tried.
  double anchor = 0;
  /// Roughly the estimate's standard error; may be 0.
  double error = 0;
};

struct OuterEnd {
  /// This null was rejected, as was every null tried beyond it. May be infinite.
  double rejected = 0;
  /// The outermost null that was found to be kept.
  std::optional<double> kept{};
};

double range_of(const std::vector<double>& values) {
  if (values.empty()) return 0;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  return *most - *least;
}

/// Steps in from far outside until a null is kept, and then narrows the last step. If `go_on` stops
/// it, the end is what has been shown by then.
/// It works on nulls multiplied by `outward_`, so that further out is larger at either end.
class EndSearch {
 public:
  EndSearch(Ranker& ranker, const EndRequest& request, const Pace& go_on)
      : ranker_(ranker),
        request_(request),
        go_on_(go_on),
        outward_(request.tested.side == Alternative::greater ? -1 : 1),
        anchor_(outward_ * request.anchor),
        enough_(ranker.enough_for(request.level)) {
    const Layout& layout = ranker.layout();
    reach_ = range_of(layout.outcomes) + range_of(layout.baselines) + std::abs(anchor_);
    if (reach_ == 0) reach_ = 1;
    unit_ = std::max(request.error > 0 ? request.error : reach_ / layout.units(), 1e-12 * reach_);
  }

  OuterEnd run() {
    Hypothesis at_anchor = request_.tested;
    at_anchor.null_effect = request_.anchor;
    ranker_.survey(at_anchor, [&](double fraction) { return go_on_(0.3 * fraction); });
    if (enough_ > 0) try_nulls(steps_from_outside(), 0.3, 0.2);
    // Each round quarters the gap, until it is within about half a percent of the interval.
    double done = 0.5;
    while (!stopped_ && kept_ && std::isfinite(rejected_) &&
           rejected_ - *kept_ > 0.005 * (4 * unit_ + *kept_ - anchor_)) {
      const double quarter = (rejected_ - *kept_) / 4;
      const double share = (1 - done) / 2.5;
      try_nulls({*kept_ + 3 * quarter, *kept_ + 2 * quarter, *kept_ + quarter}, done, share);
      done += share;
    }
    return {outward_ * rejected_, kept_ ? std::optional(outward_ * *kept_) : std::nullopt};
  }

 private:
  std::vector<double> steps_from_outside() const {
    // A null this far out leaves the arms' outcomes nothing in common; if it is kept, all are.
    std::vector<double> nulls{anchor_, anchor_ + 1000 * reach_};
    for (double step = unit_ / 4; step < 8 * reach_; step *= step < 4 * unit_ ? 2 : 4) {
      nulls.push_back(anchor_ + step);
    }
    if (outward_ * request_.tested.null_effect > anchor_)
      nulls.push_back(outward_ * request_.tested.null_effect);
    std::sort(nulls.rbegin(), nulls.rend());
    return nulls;
  }

  /// Goes through `nulls`, from the outside in, as far as the first that is kept.
  void try_nulls(const std::vector<double>& nulls, double done, double share) {
    const std::size_t at_once = ranker_.at_once(request_.tested.defiers > 0);
    for (std::size_t first = 0; first < nulls.size(); first += at_once) {
      const std::size_t count = std::min(at_once, nulls.size() - first);
      RankingRequest pass{.end = ranker_.assignments().size(), .enough = enough_};
      for (std::size_t index = first; index < first + count; ++index) {
        pass.hypotheses.emplace_back(request_.tested).null_effect = outward_ * nulls[index];
      }
      const Ranking ranking = ranker_.rank(pass, [&](double fraction) {
        const double tried = static_cast<double>(first) + fraction * static_cast<double>(count);
        stopped_ = !go_on_(done + share * tried / static_cast<double>(nulls.size()));
        return !stopped_;
      });
      if (stopped_) return;
      std::size_t rejections = 0;
      while (rejections < count && !ranking.reached(rejections, enough_)) ++rejections;
      if (rejections > 0) rejected_ = nulls[first + rejections - 1];
      if (rejections == count) continue;
      kept_ = nulls[first + rejections];
      return;
    }
  }

  Ranker& ranker_;
  const EndRequest& request_;
  const Pace& go_on_;
  double outward_;
  double anchor_;
  int enough_;
  double reach_ = 0;
  double unit_ = 0;
  double rejected_ = kInfinity;
  std::optional<double> kept_;
  bool stopped_ = false;
};

}  // namespace

std::vector<IntervalEnd> find_ends(const Layout& layout, Ranker* ranker,
                                   const std::vector<Side>& sides, const TestOptions& options,
                                   Supervisor& supervisor, double share) {
  // Too many assignments to list are refused even when none is needed.
  const Assignments checked(layout.blocks, options);
  const bool empty = ranker && contradicted(*ranker, options, supervisor);
  const std::optional<LeeBounds> lee = large_sample_of(layout, options).lee;
  const Range large_sample = lee ? *lee->interval : Range{-kInfinity, kInfinity};

  share /= static_cast<double>(sides.size());
  std::vector<IntervalEnd> ends;
  const auto find = [&](bool lower) -> IntervalEnd {
    if (empty) return {0, {}, true};
    const double anchor = lower ? large_sample.lower : large_sample.upper;
    if (std::isinf(anchor)) return {anchor};
    if (!ranker) return {anchor, anchor};
    const OuterEnd end =
        EndSearch(*ranker,
                  {hypothesis_of(options, lower ? Alternative::greater : Alternative::less),
                   options.alpha / static_cast<double>(sides_of(options).size()), anchor,
                   std::max(lee->standard_errors->lower, lee->standard_errors->upper)},
                  pace_of(supervisor, share * static_cast<double>(ends.size()), share))
            .run();
    return {end.rejected, end.kept.value_or(anchor), false,
            supervisor.interruption().value_or(Ending::finished)};
  };
  ends.reserve(sides.size());
  for (const Side side : sides) ends.push_back(find(side == Side::lower));
  return ends;
}

std::vector<IntervalEnd> open_ends(const std::vector<Side>& sides, Ending ending) {
  std::vector<IntervalEnd> ends;
  ends.reserve(sides.size());
  for (const Side side : sides)
    ends.push_back({side == Side::lower ? -kInfinity : kInfinity, {}, false, ending});
  return ends;
}

}  // namespace arate::design
