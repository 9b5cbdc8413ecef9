#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/joined_dataset.h"
#include "arate/import/shape/shape.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/find_column.h"
#include "arate/import/values/numbering.h"

namespace arate::importing {
namespace {

/// The ids of a dataset that has one row for each unit.
class IdList {
 public:
  struct Found {
    /// The index of its row.
    std::optional<std::uint32_t> unit{};
    bool exact = false;
    /// It is written like none of the ids, but loosely like several.
    bool ambiguous = false;
  };

  IdList() = default;
  /// Makes one pass. It is a problem if an id is blank or repeated.
  IdList(Dataset& dataset, std::size_t id, Messages& messages);

  std::size_t size() const { return rows_.size(); }
  int rows() const { return rows_read_; }
  Found find(const ColumnInfo& column, std::string_view cell) const;

 private:
  static constexpr std::uint32_t kSeveral = UINT32_MAX;

  bool literal_ = false;
  Numbering exact_;
  /// Each id's row number.
  std::vector<int> rows_;
  Numbering loose_;
  /// The unit with each loose id, or kSeveral.
  std::vector<std::uint32_t> owners_;
  int rows_read_ = 0;
};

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

/// Passes on what was found in the roster, saying so, and without the data file's remedies.
void pass_on(const Messages& own, Messages& messages) {
  constexpr std::string_view kPlace = "In the roster: ";
  for (const std::string& note : own.notes) messages.notes.push_back(concat(kPlace, note));
  for (const std::string& text : own.warnings) messages.warnings.push_back(concat(kPlace, text));
  for (DataDoubt doubt : own.doubts) {
    doubt.text.insert(0, kPlace);
    messages.doubts.push_back(std::move(doubt));
  }
  for (const ImportError& problem : own.problems) {
    const std::string option = problem.options().empty() ? "" : problem.options()[0];
    const bool of_layout = is_among(option, "delimiter header_row encoding");
    messages.add_problem(
        concat(kPlace, problem.what(),
               of_layout ? " A roster's layout is always guessed, so save it as plain CSV." : ""),
        {is_among(option, "id sheet") ? "roster_" + option : "roster"});
  }
}

/// Each unit's row of data. Every row must be that of exactly one unit.
std::vector<Match> match_rows(Dataset& data, std::size_t id, const IdList& roster, int& loosely,
                              Messages& messages) {
  std::vector<Match> matches(roster.size());
  const ColumnInfo& column = data.columns()[id];
  Faults unknown;
  Faults ambiguous;
  Faults repeated;
  for (data.rewind(); data.next();) {
    const std::string_view name = data.cell(id);
    const int row = data.row();
    const auto where = [&] {
      return concat(name.empty() ? "a blank" : quote(column.label_of(name)), " in ", row_name(row));
    };
    const IdList::Found found = roster.find(column, name);
    if (!found.unit) {
      (found.ambiguous ? ambiguous : unknown).add(row, where);
    } else if (Match& match = matches[*found.unit]; match.row != 0) {
      repeated.add(row, [&] { return concat(where(), " repeats ", row_name(match.row)); });
    } else {
      match = {data.place(), row};
      loosely += found.exact ? 0 : 1;
    }
  }
  data.report(messages);
  const auto refuse = [&](const Faults& faults, std::string_view what, std::string_view remedy,
                          const std::string& flag, std::vector<std::string> options) {
    if (faults.rows.empty()) return;
    messages.add_problem(concat("Column ", quote(column.name), what, faults.summary(), remedy),
                         std::move(options));
    messages.flag(faults.rows, id, flag);
  };
  refuse(unknown, " has an id that is not in the roster: ",
         " Correct the id, add the unit to the roster, or remove the row if it was never assigned. "
         "The roster must be the file that lists everyone.",
         "Not in the roster", {"id"});
  refuse(ambiguous, " has an id that could be either of two in the roster: ",
         " Write it exactly as the roster does.", "Fits two ids in the roster", {});
  refuse(repeated, " must have each id once, but ",
         " Remove the repeats; or, if units have a row for each time, choose the time column.",
         "Second row for this id", {"time"});
  return matches;
}

}  // namespace

std::shared_ptr<Dataset> open_roster(const Files& files, const ImportOptions& options,
                                     RosterShape& shape, Messages& messages) {
  if (!files.roster) {
    messages.add_problem(concat("These settings need a roster, the list of who was assigned. Add ",
                                options.roster ? "the file " + quote(*options.roster) : "it", "."),
                         {"roster"});
    return nullptr;
  }
  Messages own;
  std::shared_ptr<Dataset> dataset;
  try {
    dataset = open_dataset(*files.roster, {.weight = options.weight, .sheet = options.roster_sheet},
                           shape.format, own);
    shape.columns = dataset->columns();
    const bool trust_points = points_are_decimal(*dataset, shape.format);
    for (ColumnInfo& column : shape.columns) column.trust_points = trust_points;
  } catch (const ImportError& error) {
    own.problems.push_back(error);
  }
  pass_on(own, messages);
  return dataset;
}

std::shared_ptr<Dataset> join_roster(std::shared_ptr<Dataset> data, std::shared_ptr<Dataset> roster,
                                     std::size_t id, const ImportOptions& options, Shape& shape,
                                     Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  Messages own;
  const auto roster_id =
      find_column(roster->columns(), options.roster_id.value_or(*shape.id), "id", own);
  const IdList ids = roster_id ? IdList(*roster, *roster_id, own) : IdList();
  if (roster_id) {
    shape.roster->id = roster->columns()[*roster_id].name;
    roster->report(own);
  }
  shape.roster->rows = ids.rows();
  pass_on(own, messages);
  if (messages.problems.size() > earlier_problems) return data;

  int loosely = 0;
  std::vector<Match> matches = match_rows(*data, id, ids, loosely, messages);
  if (messages.problems.size() > earlier_problems) return data;
  int matched = 0;
  for (const Match& match : matches) matched += match.row != 0 ? 1 : 0;
  if (!shape.visits) shape.file_rows = matched;
  messages.add_step(
      {"roster", matched, ids.rows(), ids.rows() - matched,
       concat("The roster's ", count_of(ids.rows(), "unit"), " are matched to the data by column ",
              quote(*shape.id),
              ". Dropouts, with no row in the data: ", count_of(ids.rows() - matched, "unit"), ".",
              loosely == 0 ? ""
                           : concat(" Matched regardless of case, spaces and leading zeros: ",
                                    count_of(loosely, "id"), "."))});
  shape.complete = true;
  return joined(std::move(data), std::move(roster), shape.roster->columns, {id, *roster_id},
                std::move(matches));
}

bool check_ids_differ(Dataset& dataset, std::size_t id, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const IdList ids(dataset, id, messages);
  return messages.problems.size() == earlier_problems;
}

}  // namespace arate::importing
