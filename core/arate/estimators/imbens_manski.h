#pragma once

namespace arate {

/// Imbens and Manski's (2004) critical value: the c with P(-c <= T <= c + width) = 1 - alpha, where
/// `width` is the distance between the bounds in standard errors. `tail` gives P(T >= t), and
/// `critical` is its inverse.
template <typename Tail, typename Critical>
double imbens_manski_critical_value(double width, double alpha, Tail tail, Critical critical) {
  constexpr int kHalvings = 60;
  double low = critical(alpha);
  double high = critical(alpha / 2);
  for (int step = 0; step < kHalvings; ++step) {
    const double middle = (low + high) / 2;
    (tail(middle) + tail(middle + width) > alpha ? low : high) = middle;
  }
  return high;
}

}  // namespace arate
