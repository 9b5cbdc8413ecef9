#include "arate/import/values/likely_codes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <set>

#include "arate/import/cells/number.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/pace.h"

namespace arate::importing {
namespace {

constexpr std::array<double, 38> kCustomary = {
    -9999999, -999999, -99999, -9999, -9998, -8888, -999.9, -999, -998, -997, -888,  -777,  -99.9,
    -99,      -98,     -97,    -88,   -77,   -66,   -9,     -8,   -7,   -1,   9,     77,    88,
    97,       98,      99,     888,   997,   998,   999,    8888, 9998, 9999, 99999, 999999};

bool is_customary(double value) {
  // Most measurements are ruled out at once.
  if (value > -99 && (value > kCustomary.back() || value != static_cast<int>(value))) return false;
  return std::binary_search(kCustomary.begin(), kCustomary.end(), value);
}

/// These are codes too often to pass without a word, whatever the other values are.
bool is_notorious(double code) {
  const std::string digits = format_number(std::abs(code));
  return (code <= -99 || code >= 999) && digits.find_first_not_of('9') == std::string::npos;
}

/// Whether there are zeros, and the other values start well above 0: by a quarter of their range,
/// and by more than three of their own steps, so that counts and scales from 0 pass.
bool zero_stands_apart(const std::vector<double>& values, const std::set<double>& codes) {
  if (std::find(values.begin(), values.end(), 0.0) == values.end()) return false;
  // With more distinct values than this, three steps are less than a quarter of the range.
  constexpr std::size_t kEnoughDistinct = 14;
  std::set<double> distinct;
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -lowest;
  for (const double value : values) {
    if (std::isnan(value) || value == 0 || codes.contains(value)) continue;
    if (distinct.size() < kEnoughDistinct) distinct.insert(value);
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  }
  if (distinct.size() < 3) return false;
  const double range = highest - lowest;
  return lowest >= range / 4 && lowest > 3 * range / static_cast<double>(distinct.size() - 1);
}

}  // namespace

std::vector<std::string> likely_missing_codes(const std::vector<double>& values,
                                              const ColumnInfo& column) {
  std::set<double> present;
  std::set<double> likely;
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -lowest;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    pace();
    // A float cannot hold 99999999 or a longer run of nines, and rounds it up.
    const bool rounded_nines =
        column.single_precision &&
        (std::abs(value) == 1e8 || std::abs(value) == 1e9 || std::abs(value) == 1e10);
    if (rounded_nines ||
        (column.value_labels && describes_nonresponse(column.label_of(format_number(value))))) {
      likely.insert(value);
    } else if (is_customary(value)) {
      present.insert(value);
    } else {
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
    }
  }
  for (const double code : present) {
    // Small codes are ordinary numbers too: they count only when they are all that is negative,
    // or follow a short scale.
    const bool small = std::abs(code) < 10;
    const bool apart =
        code < 0 ? lowest >= (small ? 0 : 0.75 * code) : highest <= (small ? 5 : 0.75 * code);
    if (apart || is_notorious(code)) likely.insert(code);
  }
  if (zero_stands_apart(values, likely)) likely.insert(0);
  std::vector<std::string> codes;
  codes.reserve(likely.size());
  for (const double code : likely) codes.push_back(format_number(code));
  return codes;
}

}  // namespace arate::importing
