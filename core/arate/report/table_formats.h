#pragma once

#include "arate/report/tables.h"

namespace arate::report {

/// Each keeps the user's text as text: it cannot become a formula, markup or a command.
std::string as_csv(const TextTable& table);
std::string as_markdown(const TextTable& table);
std::string as_latex(const TextTable& table);
/// Aligned columns for a terminal, without the notes.
std::string as_plain_text(const TextTable& table);

/// Replaces control characters, which could drive a terminal or break a line, with spaces.
std::string printable(std::string_view text);

}  // namespace arate::report
