#include "arate/import/cells/dates.h"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "arate/import/cells/strings.h"

namespace arate::importing {

std::string date_text(double days) {
  constexpr double kYear1 = -719'162;
  constexpr double kYear10000 = 2'932'897;
  if (!(days >= kYear1 && days < kYear10000)) return "#DATE";
  const std::chrono::milliseconds time(std::llround(days * 86'400'000));
  const auto midnight = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date{std::chrono::sys_days(midnight)};
  std::string text =
      fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  const long long since = (time - midnight).count();
  if (since == 0) return text;
  return fmt::format("{}T{:02}:{:02}:{:02}.{:03}Z", text, since / 3'600'000, since / 60'000 % 60,
                     since / 1000 % 60, since % 1000);
}

bool is_iso_date(std::string_view text) {
  constexpr std::string_view kShape = "0000-00-00";
  if (text.size() < kShape.size()) return false;
  for (std::size_t at = 0; at < kShape.size(); ++at) {
    if (kShape[at] == '-' ? text[at] != '-' : !is_digit(text[at])) return false;
  }
  return true;
}

}  // namespace arate::importing
