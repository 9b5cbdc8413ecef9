#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arate/import/reading.h"
#include "arate/import/shape/condition.h"

// What the checks share in wording a remedy, and in not doubting one fault twice.
namespace arate::importing {

using OptionTexts = std::vector<std::string>;

/// Whether there is a doubt of one of the space-separated kinds.
bool has_doubt(const Messages& messages, std::string_view kinds);
/// Whether a check has found that a unit may have several rows.
bool units_may_repeat(const Messages& messages);

OptionTexts appended(OptionTexts list, const OptionTexts& more);

std::vector<Condition> conditions_on(const Reading& reading, std::size_t position);
/// The settings that take away the filters on these columns, and what was said of their blanks.
std::vector<OptionSetting> without_filters_on(const Reading& reading,
                                              const std::vector<std::size_t>& positions);

DataRemedy reading_as_missing(const ImportOptions& options, const std::string& column,
                              const OptionTexts& codes);

}  // namespace arate::importing
