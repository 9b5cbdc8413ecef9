#pragma once

#include <functional>

#include "arate/report/numbers.h"
#include "arate/report/tables/table.h"
#include "arate/result.h"

// The tables of the report.
namespace arate::report {

Table effects_table(const Result& result);
Table rates_table(const Result& result);
/// Each has no rows when there is nothing to show.
Table balance_table(const Result& result);
Table sensitivity_table(const Result& result);

/// Those that have rows, in the report's order.
std::vector<Table> all_tables(const Result& result);
/// The one that the settings name, or all; the effects if they name none.
std::vector<Table> chosen_tables(const Result& result);

/// Adds a row for each comparison, in order, with its reason if it could not be made. `in_effects`
/// says that the cells have the outcome's unit.
void add_comparisons(const Result& result, bool in_effects, Table& table,
                     const std::function<std::vector<Cell>(const OutcomeResult&)>& cells_of);

/// For the means of a covariate or a baseline.
EffectFormat format_for(const BalanceRow& row);
Cell range_cell(const EffectFormat& format, std::optional<Range> range);
Cell p_cell(std::optional<double> p_value);

}  // namespace arate::report
