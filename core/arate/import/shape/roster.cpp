#include "arate/import/shape/roster.h"

#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/shape/id_list.h"
#include "arate/import/shape/joined_dataset.h"
#include "arate/import/values/decimal_mark.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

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
std::vector<Match> match_rows(SeekableDataset& data, std::size_t id, const IdList& roster,
                              int& loosely, Messages& messages) {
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

std::unique_ptr<SeekableDataset> open_roster(const Files& files, const ImportOptions& options,
                                             RosterShape& shape, Messages& messages) {
  if (!files.roster) {
    messages.add_problem(concat("These settings need a roster, the list of who was assigned. Add ",
                                options.roster ? "the file " + quote(*options.roster) : "it", "."),
                         {"roster"});
    return nullptr;
  }
  Messages own;
  std::unique_ptr<SeekableDataset> dataset;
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

std::unique_ptr<Dataset> join_roster(std::unique_ptr<SeekableDataset> data,
                                     std::unique_ptr<SeekableDataset> roster, std::size_t id,
                                     const ImportOptions& options, Shape& shape,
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
