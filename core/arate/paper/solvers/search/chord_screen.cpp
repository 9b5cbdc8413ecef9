#include "arate/paper/solvers/search/chord_screen.h"

namespace arate::paper {
namespace {

// Each draw is tried with the whole toll, which suits regions near the lowest set, and then with
// this share of it.
constexpr double kLightToll = 0.25;
// Beyond this many standard errors, single precision would leave nothing of the bound.
constexpr double kLargestReach = 1e4;

}  // namespace

// What both signs of a draw share.
struct ChordScreen::Pieces {
  VarianceGrowth<double> growth;
  // Bit i is set when the draw assigns the i-th slot from the top.
  unsigned head_bits;
  // The least variance at the lowest set, the floor under the standard error, and the |t| needed.
  double variance, floor, c;
  ShiftResponse response;
  // Where the pieces of the standard error's range start and end, as multiples of the floor.
  Floats starts{}, ends{};
};

ChordScreen::ChordScreen(const Problem& problem, const BitMatrix& slots, const DriftBounds& drift,
                         const ReporterSet& lowest, const Region& region)
    : problem_(problem),
      slots_(slots),
      drift_(drift),
      drifts_{{{drift.drifts(), drift.share()}, {drift.drifts(), 1 - drift.share()}}},
      bands_(problem, drift, lowest, region),
      toll_(Toll::make(problem, region, lowest)),
      cap_{} {
  // Without a toll, the excess of the sum over its cap serves as one: it is never above 0.
  const double per_unit = 1 / (bands_.kept * std::sqrt(region.largest_variance));
  if (per_unit < kInfinity) cap_ = {kInfinity, -per_unit * bands_.rise, per_unit, 0, 0};
}

bool ChordScreen::dismisses(int draw, const DrawnArms& arms, const Pieces& pieces, double sign,
                            const Toll& toll, double tolls) const {
  // All in units of the floor. On a piece from a to b, the standard error is at least
  // (variance + a * b) / (a + b).
  const Floats chord_slope = broadcast(pieces.c) / (pieces.starts + pieces.ends);
  const Floats chord_start = chord_slope * pieces.starts * pieces.ends;
  const Floats charged = broadcast(tolls * toll.pass_through(pieces.c)) * pieces.starts;
  const double unit = 1 / pieces.floor;

  // What a slot adds to the margin for each unit that it rises, at a distance x above the bottom,
  // is constant + slope * x. Distances are in units of the span of values.
  const double width = bands_.top - bands_.tail.bottom;
  std::array<Floats, 2> constant, slope;
  double steepest = 0;
  for (int arm = 0; arm < 2; ++arm) {
    const double direct =
        (arm == 0 ? sign * arms.first_weight : -sign * arms.second_weight) * unit * width;
    const double rate = pieces.growth.rate[arm] * square(unit) * width;
    const double at_bottom = rate * (bands_.tail.bottom - pieces.growth.pivot[arm]);
    const double toll_at_bottom = toll.per_unit(bands_.tail.bottom) * width;
    const double toll_slope = toll.slope * square(width);
    constant[arm] = broadcast(direct) - chord_slope * broadcast(at_bottom) -
                    charged * broadcast(toll_at_bottom);
    slope[arm] = -chord_slope * broadcast(rate * width) - charged * broadcast(toll_slope);
    steepest = std::max(steepest,
                        std::abs(direct) + pieces.c * (std::abs(at_bottom) + rate * width) +
                            pieces.starts[3] * (std::abs(toll_at_bottom) + std::abs(toll_slope)));
  }
  const double per_width = 1 / width;
  const auto coefficients = [&](const Bands::Band& band) {
    const Floats low = broadcast((band.low - bands_.tail.bottom) * per_width);
    const Floats high = broadcast((band.high - bands_.tail.bottom) * per_width);
    return std::array{constant[0] + larger(slope[0] * low, slope[0] * high),
                      constant[1] + larger(slope[1] * low, slope[1] * high)};
  };

  const int favoured = sign > 0 ? 0 : 1;
  const RunBound below_head(drifts_[favoured], drift_.below_head(draw, favoured));
  float runs = below_head.magnitude();
  Floats gain{};
  for (const Bands::Band& band : bands_.below) {
    const std::array<Floats, 2> adds = coefficients(band);
    const RunBound stretch(drifts_[favoured],
                           drift_.weighted(draw, favoured, band.stretch) * broadcast(per_width));
    gain += stretch(adds[favoured], adds[1 - favoured], band.rise * per_width);
    runs += stretch.magnitude();
  }
  for (const Bands::Band& band : bands_.above) {
    const std::array<Floats, 2> adds = coefficients(band);
    const int forced = std::min(band.shortest, bands_.head);
    const int scanned = std::min(band.longest, bands_.head);
    Floats run{};
    int slot = 0;
    for (; slot < forced; ++slot) run += adds[~pieces.head_bits >> slot & 1];
    Floats best = run;
    for (; slot < scanned; ++slot) best = larger(best, run += adds[~pieces.head_bits >> slot & 1]);
    if (band.longest > scanned) {
      best = larger(best,
                    run + below_head(adds[favoured], adds[1 - favoured], band.longest - scanned));
    }
    gain += best * broadcast(band.length * per_width);
  }

  const double difference = (sign * arms.difference + arms.difference_error) * unit;
  const double variance = pieces.variance * square(unit);
  Floats margin = broadcast(difference) - chord_slope * broadcast(variance) - chord_start -
                  charged * broadcast(toll.at_base) + gain;
  double magnitude = std::abs(difference) + pieces.c * (variance + pieces.starts[3]) +
                     pieces.starts[3] * std::abs(toll.at_base) +
                     steepest * (bands_.span * per_width * 3 + runs);
  if (problem_.shifts.is_range()) {
    const double room = problem_.shifts.room;
    const double direct = sign * pieces.response.slope * unit * room;
    const double spread = 2 * pieces.response.covariance * square(unit) * room;
    margin += larger(Floats{}, broadcast(direct) - chord_slope * broadcast(spread) -
                                   charged * broadcast(toll.per_shift * room));
    magnitude += std::abs(direct) + pieces.c * std::abs(spread) +
                 pieces.starts[3] * std::abs(toll.per_shift * room);
  }
  const double largest = std::max({margin[0], margin[1], margin[2], margin[3]});
  return steepest + magnitude < 1e20 &&
         largest +
                 float_summation_error(bands_.above.size() + bands_.below.size() + 32) * magnitude <
             0;
}

Signs ChordScreen::possible_signs(int draw, const DrawnArms& arms, double need, Signs signs) const {
  const auto rise_of = [&](int arm) {
    return drift_.largest_share(draw, arm, bands_.rise, bands_.tail.top_rise);
  };
  Pieces pieces{{{arms.first_weight, arms.second_weight},
                 {arms.first.sum, arms.second.sum},
                 {rise_of(0), rise_of(1)},
                 arms.sum_error},
                0,
                arms.variance - arms.variance_error,
                0,
                std::sqrt(std::min(need, kLargestNeed)),
                problem_.shifts.is_range() ? arms.shift_response() : ShiftResponse{}};
  double least = pieces.variance - pieces.growth.largest_fall(bands_.tail, drift_, draw) -
                 problem_.shifts.gain(-2 * pieces.response.covariance);
  for (int slot = 0; slot < bands_.head; ++slot) {
    const bool assigned = slots_.assigned(draw, bands_.kept - 1 - slot);
    pieces.head_bits |= (assigned ? 1U : 0U) << slot;
    const int arm = assigned ? 0 : 1;
    const Bands::Forced& forced = bands_.forced[slot];
    const double growth = forced.moment - forced.length * pieces.growth.pivot[arm];
    least += std::max(0.0, pieces.growth.rate[arm] * growth);
  }
  if (!(least > 0)) return signs;
  pieces.floor = std::sqrt(least) * (1 - kBoundSlack);
  // No difference exceeds the reach, so no reporter set counts whose standard error is above reach
  // / c.
  const double reach = (std::abs(arms.difference) + arms.difference_error +
                        problem_.shifts.gain(std::abs(pieces.response.slope)) +
                        std::max(pieces.growth.rises[0] * arms.first_weight,
                                 pieces.growth.rises[1] * arms.second_weight)) *
                       (1 + kBoundSlack);
  const double range = reach / (pieces.c * pieces.floor);
  if (range < 1) return 0;
  if (!(range < kLargestReach)) return signs;
  const auto last = static_cast<float>(range * (1 + 0x1p-20));
  const float third = std::sqrt(last);
  const float second = std::sqrt(third);
  const float first = std::sqrt(second);
  pieces.starts = Floats{1, first, second, third};
  pieces.ends = Floats{first, second, third, last};
  const bool tolled = toll_ && reach < Toll::kLargestT * pieces.floor;
  for (const Signs sign : {kPositive, kNegative}) {
    if ((signs & sign) == 0) continue;
    const double side = sign == kPositive ? 1 : -1;
    const bool gone = tolled ? dismisses(draw, arms, pieces, side, *toll_, 1) ||
                                   dismisses(draw, arms, pieces, side, *toll_, kLightToll)
                             : dismisses(draw, arms, pieces, side, cap_, kLightToll);
    if (gone) signs &= ~sign;
  }
  return signs;
}

}  // namespace arate::paper
