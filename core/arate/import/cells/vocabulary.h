#pragma once

#include <optional>
#include <string>
#include <string_view>

// The words that the importer knows, in cells and in column names. Case and spaces do not matter.
namespace arate::importing {

/// The reason of a dropout whose cell in the column of reasons is blank.
inline constexpr std::string_view kNoReason = "not given";

/// Follows a value that an SPSS file declares to be missing.
inline constexpr std::string_view kUserMissing = " (user-missing)";
std::string_view without_user_missing(std::string_view text);

/// Blank, NA, Stata's .a and the like.
bool is_missing_marker(std::string_view text);

/// A label such as "Refused", under which a number is probably not an outcome.
bool describes_nonresponse(std::string_view label);

/// Yes or no, true or false, also as spreadsheets in other languages write them.
std::optional<bool> yes_or_no(std::string_view text);

/// Equal for two spellings of one value, such as "Drug A" and "drug a", or 1 and 1.0.
std::string level_key(std::string_view text);

/// True for 1, yes, "treatment" and the like; false for 0, no, "control" and the like.
std::optional<bool> means_treated(std::string_view text);

enum class NameMatch { none, partial, whole };
NameMatch names_treatment(std::string_view name);
NameMatch names_outcome(std::string_view name);
bool names_unit_id(std::string_view name);
bool names_time(std::string_view name);
/// Blocks, strata or clusters.
bool names_grouping(std::string_view name);

}  // namespace arate::importing
