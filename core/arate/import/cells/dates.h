#pragma once

#include <string>
#include <string_view>

// Stata, SPSS and Excel store dates as numbers. As text they cannot be taken for measurements.
namespace arate::importing {

/// "2024-03-01", with the time of day unless that is midnight, from the days since 1970 began.
std::string date_text(double days);

/// Whether the text starts as `date_text` does. Such texts sort in the order of time.
bool is_iso_date(std::string_view text);

}  // namespace arate::importing
