#include <algorithm>
#include <set>
#include <string>
#include <tuple>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/condition.h"
#include "arate/import/shape/shape.h"

namespace arate::importing {
namespace {

/// Pairs of rows that both hold an outcome of one unit at one time.
struct Clashes {
  Faults faults;
  /// The first few.
  std::vector<std::pair<Visit, Visit>> pairs;
};

void add_clash(const Shape& shape, const Visit& first, const Visit& second, Clashes& clashes) {
  constexpr std::size_t kMostPairs = 300;
  if (clashes.pairs.size() < kMostPairs) clashes.pairs.emplace_back(first, second);
  clashes.faults.add(second.row, [&] {
    return concat(row_name(first.row), " and ", row_name(second.row), " are both for ",
                  quote(shape.file->cell(shape.rounds.id_column)),
                  shape.time ? " at " + quote(shape.visits->times[second.time].label) : "");
  });
}

/// Those at the times that are read, and those at the others.
std::pair<Clashes, Clashes> find_clashes(const Shape& shape,
                                         const std::vector<std::size_t>& outcomes) {
  Clashes read;
  Clashes unread;
  std::vector<const Visit*> holders(outcomes.size());
  for (std::size_t unit = 0; unit < shape.visits->units(); ++unit) {
    std::fill(holders.begin(), holders.end(), nullptr);
    for (const Visit& visit : shape.visits->of(unit)) {
      if (visit.time == Visit::kNoTime) break;
      shape.file->go_to(visit.place);
      const Visit* rival = nullptr;
      for (std::size_t index = 0; index < outcomes.size(); ++index) {
        if (shape.file->is_missing(outcomes[index])) continue;
        const Visit* holder = std::exchange(holders[index], &visit);
        if (holder != nullptr && holder->time == visit.time) rival = holder;
      }
      const bool is_read = visit.time == shape.rounds.at || visit.time == shape.rounds.baseline_at;
      if (rival != nullptr) add_clash(shape, *rival, visit, is_read ? read : unread);
    }
  }
  return {read, unread};
}

/// How well a column tells the rows of each pair apart.
struct Separator {
  std::string name;
  std::size_t separated = 0;
  std::set<std::string> values{};

  /// ADaM and REDCap have columns for just this, and often other columns that follow from those.
  bool is_customary() const {
    return is_among(fold(name), "paramcd dtype anl01fl redcap_repeat_instrument");
  }
  auto merit() const {
    return std::tuple(separated, is_customary(), -static_cast<int>(values.size()));
  }
};

std::optional<Separator> best_separator(Dataset& file, const Clashes& clashes,
                                        const std::vector<std::size_t>& outcomes) {
  std::vector<Separator> columns;
  columns.reserve(file.columns().size());
  for (const ColumnInfo& column : file.columns()) columns.push_back({column.name});
  std::vector<std::string> earlier(columns.size());
  for (const auto& [first, second] : clashes.pairs) {
    for (const Visit* visit : {&first, &second}) {
      file.go_to(visit->place);
      for (std::size_t position = 0; position < columns.size(); ++position) {
        const std::string_view cell = file.cell(position);
        std::string value(file.columns()[position].is_missing(cell)
                              ? ""
                              : file.columns()[position].label_of(cell));
        if (visit == &second && value != earlier[position]) ++columns[position].separated;
        columns[position].values.insert(value);
        earlier[position] = std::move(value);
      }
    }
  }
  for (const std::size_t position : outcomes) columns[position].separated = 0;
  // A column of measurements tells any rows apart, but its values seldom recur.
  std::erase_if(columns, [&](const Separator& column) {
    return 2 * column.separated < clashes.pairs.size() ||
           (!column.is_customary() && 2 * column.values.size() > clashes.pairs.size());
  });
  if (columns.empty()) return std::nullopt;
  return *std::max_element(
      columns.begin(), columns.end(),
      [](const Separator& a, const Separator& b) { return a.merit() < b.merit(); });
}

void refuse_clashes(const Shape& shape, const Clashes& clashes,
                    const std::vector<std::size_t>& outcomes, const ImportOptions& options,
                    Messages& messages) {
  constexpr std::size_t kMostOffers = 8;
  const std::string text = concat(shape.time ? "A unit may have only one row for each time"
                                             : "A unit may have only one of the chosen rows",
                                  ", but ", clashes.faults.summary());
  messages.flag(clashes.faults.rows, shape.rounds.id_column, "Second row for this id and time");
  const auto separator = best_separator(*shape.file, clashes, outcomes);
  if (!separator) {
    return messages.add_problem(
        text + " Remove the repeats, choose the rows to read, or choose other id and time columns.",
        {"id", "time", "rows"});
  }
  std::vector<std::string> conditions;
  conditions.reserve(separator->values.size());
  for (const std::string& value : separator->values)
    conditions.push_back(equality_text(separator->name, value));
  const std::string advice = concat(text, " Column ", quote(separator->name),
                                    " tells such rows apart. Choose the rows to read by one of ",
                                    quote_list(conditions), ".");
  messages.add_problem(advice, {"rows"});
  conditions.resize(std::min(conditions.size(), kMostOffers));
  for (const std::string& condition : conditions) {
    std::vector<std::string> rows = options.rows;
    rows.push_back(condition);
    messages.offers.push_back({advice,
                               {concat("Read the rows with ", printable(condition),
                                       condition.ends_with('=') ? "(blank)" : ""),
                                {{"rows", rows}}}});
  }
}

}  // namespace

void review_repeats(const Shape& shape, const std::vector<std::size_t>& outcomes,
                    const ImportOptions& options, Messages& messages) {
  if (!shape.visits || shape.visits->repeats.empty()) return;
  std::vector<std::size_t> in_file = outcomes;
  std::erase_if(in_file,
                [&](std::size_t position) { return position >= shape.file->columns().size(); });
  if (in_file.empty()) return;
  const auto [read, unread] = find_clashes(shape, in_file);
  if (!read.pairs.empty()) {
    refuse_clashes(shape, read, in_file, options, messages);
  } else if (!unread.pairs.empty()) {
    messages.warnings.push_back(
        concat("Outcomes repeat at a time that is not read: ", unread.faults.summary(),
               " Check that no id is mistyped, and that the rows are all of one measure."));
  } else {
    messages.notes.push_back(concat("A unit's rows repeat without a second outcome in ",
                                    shape.visits->repeats.describe(), "."));
  }
}

}  // namespace arate::importing
