#pragma once

#include <array>

#include "arate/report/formats/text_table.h"
#include "arate/report/tables/table.h"

// Each keeps the user's text as text: it cannot become a formula, markup or a command.
namespace arate::report {

std::string as_markdown(const Table& table);
/// It needs no package, and fits the width of `article` at 12pt. A long one is several floats.
std::string as_latex(const Table& table);
/// With its styles inline, so that it pastes into a word processor as it looks.
std::string as_html(const Table& table);

/// With each cell on one line.
TextTable as_lines(const Table& table);
/// With each number in a cell of its own.
TextTable as_spreadsheet(const Table& table);

/// A cell's text, and what stands under it.
std::array<std::string, 2> lines_in(const Cell& cell, Column::Kind kind);
/// The same for each row of a column, padded so that the decimal points align when centred.
std::vector<std::array<std::string, 2>> aligned_column(const Table& table, std::size_t column);
/// Where a number's whole part ends.
std::size_t point_in(const std::string& number);

std::string html_text(std::string_view text);

}  // namespace arate::report
