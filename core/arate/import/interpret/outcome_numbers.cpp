#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/interpret/outcome.h"
#include "arate/import/option_names.h"

namespace arate::importing {
namespace {

// The bound that `validate(Trial)` sets.
constexpr double kLargest = 1e150;

/// The cells written in one way, and the first of them.
struct Form {
  RowTally rows;
  std::string_view example;

  void add(const Column& column, std::size_t index) {
    if (rows.empty()) example = column.cells[index];
    rows.add(column.rows[index]);
  }
  std::string describe() const {
    return concat(quote(example), " (", row_name(rows.first_rows()[0]), ")");
  }
};

void check_units(const Column& column, const std::map<std::string_view, Form>& units,
                 Messages& messages) {
  const std::string name = quote(column.info.name);

  if (units.size() > 1) {
    const auto by_count = [](const auto& a, const auto& b) {
      return a.second.rows.count() < b.second.rows.count();
    };
    const auto [rarest, commonest] = std::minmax_element(units.begin(), units.end(), by_count);
    messages.add_problem(concat("Column ", name, " mixes units, as in ",
                                commonest->second.describe(), " and ", rarest->second.describe(),
                                ". Write every value in the same unit."));
    messages.flag(rarest->second.rows, column.position, "Not in the column's unit");
  } else if (units.count("%") > 0) {
    messages.notes.push_back("Column " + name +
                             " has percentages, read as fractions: 12% is 0.12.");
  }
}

}  // namespace

void read_numbers(const Column& column, const std::vector<std::uint32_t>& indices, DecimalMark mark,
                  std::vector<double>& values, Messages& messages) {
  Form other_mark;
  Form too_large;
  RowTally grouped;
  std::map<std::string_view, Form> units;
  Form bare;
  for (const std::uint32_t index : indices) {
    pace();
    const auto number = parse_number(column.cells[index], mark);
    if (!number) {
      other_mark.add(column, index);
    } else if (std::abs(number->value) > kLargest) {
      too_large.add(column, index);
    } else {
      values[index] = number->value;
      if (number->grouped) grouped.add(column.rows[index]);
      // Zero is the same in every unit.
      if (number->value != 0)
        (number->unit.empty() ? bare : units[number->unit]).add(column, index);
    }
  }
  const std::string name = quote(column.info.name);
  if (!other_mark.rows.empty()) {
    messages.add_problem(
        concat("Column ", name, " is read with a decimal ", name_of(mark), ", which does not fit ",
               quote(other_mark.example), " in ", other_mark.rows.describe(),
               ". Use one decimal mark throughout the column."),
        {"decimal"});
    messages.flag(other_mark.rows, column.position, "Not the column's decimal mark");
  }
  if (!too_large.rows.empty()) {
    messages.add_problem(concat("Column ", name, " has ", too_large.describe(),
                                ", too large to compute with. Correct it, name it as a missing "
                                "code, or rescale the outcome."),
                         {"missing"});
    messages.flag(too_large.rows, column.position, "Too large");
  }
  if (!grouped.empty()) {
    messages.notes.push_back(
        concat("Column ", name, " is read with thousands separators in ", grouped.describe(), "."));
  }
  // A bare amount among dollars is in dollars; but 15 among percentages may be 15% or 1,500%.
  if (units.contains("%") && !bare.rows.empty()) units[""] = bare;
  check_units(column, units, messages);
}

}  // namespace arate::importing
