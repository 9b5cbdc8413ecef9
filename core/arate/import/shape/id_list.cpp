#include "arate/import/shape/id_list.h"

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/ids.h"

namespace arate::importing {

// An id with a label is known by that: R, pandas and Stata's encode number text ids afresh in each
// file, so the codes of two files would pair the wrong units.

IdList::IdList(Dataset& dataset, std::size_t id, Messages& messages)
    : literal_(dataset.columns()[id].literal) {
  const ColumnInfo& column = dataset.columns()[id];
  RowTally nameless;
  Faults repeated;
  Faults alike;
  for (dataset.rewind(); dataset.next(); ++rows_read_) {
    const int row = dataset.row();
    if (dataset.is_missing(id)) {
      nameless.add(row);
      continue;
    }
    const std::string_view name = column.label_of(dataset.cell(id));
    const std::uint32_t unit = exact_.add(name);
    if (unit < rows_.size()) {
      repeated.add(row, [&] {
        return concat(quote(name), " in ", row_name(row), " repeats ", row_name(rows_[unit]));
      });
      continue;
    }
    rows_.push_back(row);
    const std::uint32_t key = loose_.add(loose_id(name));
    if (key == owners_.size()) {
      owners_.push_back(unit);
    } else {
      alike.add(row, [&] { return concat(row_name(rows_[owners_[key]]), " and ", row_name(row)); });
      owners_[key] = kSeveral;
    }
  }
  const std::string subject = "The id column " + quote(column.name);
  if (rows_read_ == 0) messages.add_problem("There are column names but no rows below them.");
  if (!nameless.empty()) {
    messages.add_problem(concat(subject, " has no value in ", nameless.describe(),
                                ". Fill it in, or remove what is not a row of data."),
                         {"id"});
    messages.flag(nameless, id, "No id");
  }
  if (!repeated.rows.empty()) {
    messages.add_problem(concat(subject, " must have each id once, but ", repeated.summary(),
                                " Remove the repeats, or choose another column."),
                         {"id", "time"});
    messages.flag(repeated.rows, id, "Second row for this id");
  }
  if (!alike.rows.empty()) {
    messages.warnings.push_back(
        concat(subject, " has ids that differ only in case, spaces or leading zeros, in ",
               alike.summary(), " They are read as different units: check that they are."));
  }
}

IdList::Found IdList::find(const ColumnInfo& column, std::string_view cell) const {
  if (column.is_missing(cell)) return {};
  const std::string_view name = column.label_of(cell);
  if (const auto unit = exact_.find(name)) return {unit, true};
  // Two texts in memory that differ are two ids.
  if (literal_ && column.literal) return {};
  const auto key = loose_.find(loose_id(name));
  if (!key) return {};
  return owners_[*key] == kSeveral ? Found{.ambiguous = true} : Found{owners_[*key]};
}

}  // namespace arate::importing
