#include "arate/import/shape/subgroup.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/condition.h"
#include "arate/import/values/find_column.h"
#include "arate/import/values/levels.h"

namespace arate::importing {
namespace {

/// The source's rows at some places. A pass reads no others.
class FilteredDataset : public Dataset {
 public:
  FilteredDataset(std::shared_ptr<Dataset> source, std::vector<Dataset::Place> kept)
      : source_(std::move(source)), kept_(std::move(kept)) {
    set_columns(source_->columns());
  }

  void rewind() override {
    source_->rewind();
    passed_ = 0;
  }
  bool next() override {
    if (passed_ == kept_.size()) return false;
    go_to(kept_[passed_++]);
    return true;
  }
  Place place() const override { return source_->place(); }
  void go_to(Place place) override { source_->go_to(place); }
  int row() const override { return source_->row(); }
  int roster_row() const override { return source_->roster_row(); }
  std::size_t width() const override { return source_->width(); }
  std::string_view cell(std::size_t column) override { return source_->cell(column); }
  void report(Messages& messages) const override { source_->report(messages); }
  void report_column(std::size_t column, const std::string& option,
                     Messages& messages) const override {
    source_->report_column(column, option, messages);
  }
  void mark_outcome(std::size_t column) override {
    source_->mark_outcome(column);
    if (columns()[column].in_roster) set_columns(source_->columns());
  }

 private:
  std::shared_ptr<Dataset> source_;
  std::vector<Dataset::Place> kept_;
  std::size_t passed_ = 0;
};

enum class Blanks { unexplained, kept, dropped };

/// All that is asked of one column.
struct Filter {
  std::vector<Condition> conditions;
  Blanks blanks = Blanks::unexplained;
};

using Filters = std::map<std::size_t, Filter>;

void explain_blanks(const std::vector<std::string>& names, Blanks meaning,
                    const std::string& option, const Dataset& dataset, Filters& filters,
                    Messages& messages) {
  for (const std::string& name : names) {
    const auto column = find_column(dataset.columns(), name, option, messages);
    if (!column) continue;
    const auto filter = filters.find(*column);
    if (filter == filters.end()) {
      messages.add_problem(concat("No filter reads column ", quote(name),
                                  ", so there is nothing to say of its blanks."),
                           {option});
    } else if (std::exchange(filter->second.blanks, meaning) == Blanks::kept &&
               meaning != Blanks::kept) {
      messages.add_problem(
          "The blanks of column " + quote(name) + " cannot be both kept and dropped.",
          {"keep_blank", "drop_blank"});
    }
  }
}

/// Takes out of `kept` the rows that are blank in this column, if the user has said so.
void settle_blanks(const Filter& filter, const Column& column, Indices& kept, Subgroup& subgroup,
                   Messages& messages) {
  const int before = static_cast<int>(kept.size());
  const std::vector<bool>& is_blank = blank_rows(column);
  RowTally blank;
  std::erase_if(kept, [&](std::uint32_t index) {
    if (is_blank[index]) blank.add(column.rows[index]);
    return is_blank[index] && filter.blanks == Blanks::dropped;
  });
  if (blank.empty()) return;
  const std::string name = quote(column.info.name);
  const std::string units = count_of(blank.count(), "unit");
  if (filter.blanks == Blanks::unexplained) {
    messages.add_problem(
        concat(filter.conditions.empty() ? "The subgroups' column " : "The filter's column ", name,
               " is blank for ", units, " (", blank.describe(),
               "). Such units are often the dropouts, and leaving them out would hide the "
               "attrition. Say whether a blank belongs in ",
               filter.conditions.empty() ? "every subgroup or in none." : "the subgroup or not."),
        {"keep_blank", "drop_blank"});
    messages.flag(blank, column.position, "In the subgroup or not?");
    subgroup.unexplained_blanks.push_back(column.info.name);
    return;
  }
  const bool keep = filter.blanks == Blanks::kept;
  messages.add_step({keep ? "keep_blank" : "drop_blank", before, static_cast<int>(kept.size()),
                     static_cast<int>(blank.count()),
                     concat(keep ? "Kept in the subgroup" : "Left out",
                            " for being blank in column ", name, ": ", units, ".")});
}

/// What one pass over all the units gives, whichever values the filters ask for.
struct FilterCells {
  std::vector<Dataset::Place> places;
  LoadedColumns loaded;
  /// What there is to say of each filter's column.
  std::map<std::size_t, Messages> reports{};
  /// How many units have each cell in the treatment column.
  std::map<std::string, int, std::less<>> arm_sizes{};
};

FilterCells load_filter_cells(Dataset& dataset, const Filters& filters,
                              const std::vector<std::size_t>& positions,
                              std::optional<std::size_t> treatment) {
  std::vector<Dataset::Place> places;
  LoadedColumns loaded(dataset, positions, [&] { places.push_back(dataset.place()); });
  FilterCells cells{std::move(places), std::move(loaded)};
  for (const auto& [position, filter] : filters) {
    const std::string option = filter.conditions.empty() ? "by" : "where";
    dataset.report_column(position, option, cells.reports[position]);
    refuse_alike_values(cells.loaded.at(position), option, cells.reports[position]);
  }
  if (const auto arms = cells.loaded.at(treatment)) {
    for (std::size_t index = 0; index < arms->size(); ++index) {
      pace();
      ++cells.arm_sizes[std::string(arms->cells[index])];
    }
  }
  return cells;
}

}  // namespace

std::shared_ptr<Dataset> keep_subgroup(std::shared_ptr<Dataset> dataset,
                                       const ImportOptions& options, const NumberStyle& style,
                                       std::optional<std::size_t> treatment, Memo& memo,
                                       Subgroup& subgroup, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  const auto failed = [&] {
    subgroup.complete = messages.problems.size() == earlier_problems;
    return !subgroup.complete;
  };
  Filters filters;
  for (const std::string& text : options.where) {
    const auto condition = parse_condition(text, "where", dataset->columns(), messages);
    if (condition) filters[condition->column].conditions.push_back(*condition);
  }
  if (options.by) subgroup.by = find_column(dataset->columns(), *options.by, "by", messages);
  // Its blanks need an answer as a filter's do.
  if (subgroup.by) filters.try_emplace(*subgroup.by);
  if (failed()) return dataset;
  explain_blanks(options.keep_blank, Blanks::kept, "keep_blank", *dataset, filters, messages);
  explain_blanks(options.drop_blank, Blanks::dropped, "drop_blank", *dataset, filters, messages);
  if (failed() || filters.empty()) return dataset;

  for (const auto& [position, filter] : filters) subgroup.columns.push_back(position);
  std::vector<std::size_t> positions = subgroup.columns;
  if (treatment) positions.push_back(*treatment);
  const FilterCells& cells = memo.once(
      [&] { return load_filter_cells(*dataset, filters, positions, treatment); }, positions);
  const LoadedColumns& loaded = cells.loaded;
  Indices kept(cells.places.size());
  std::iota(kept.begin(), kept.end(), 0);
  std::vector<ImportStep> steps;
  std::vector<std::string> names;
  subgroup.units = static_cast<int>(kept.size());
  for (const auto& [position, filter] : filters) {
    const Column column = loaded.at(position);
    names.push_back(column.info.name);
    messages.append(cells.reports.at(position));
    if (filter.conditions.empty()) continue;
    const Passing passing = rows_passing(filter.conditions, column, style, messages);
    const int before = static_cast<int>(kept.size());
    // Blanks are settled below.
    const std::vector<bool>& is_blank = blank_rows(column);
    const int left = before - static_cast<int>(std::erase_if(kept, [&](std::uint32_t index) {
                       return !passing[index] && !is_blank[index];
                     }));
    steps.push_back({"where", before, left, before - left,
                     concat("Only units where ", passing.words, " are tested. Left out: ",
                            std::to_string(before - left), " of ", count_of(before, "unit"), ".")});
  }
  if (failed()) return dataset;
  for (const ImportStep& step : steps) messages.add_step(step);
  // Dropping comes first, so that nothing is asked about a row that goes anyway.
  for (const bool dropping : {true, false}) {
    for (const auto& [position, filter] : filters) {
      if ((filter.blanks == Blanks::dropped) != dropping) continue;
      settle_blanks(filter, loaded.at(position), kept, subgroup, messages);
    }
  }
  if (kept.empty()) {
    messages.add_problem("No unit passes the filters. Loosen or remove one.", {"where"});
  }
  if (failed()) return dataset;
  messages.warnings.push_back(
      concat("The subgroup rests on ", quote_list(names),
             ", which must have been settled before treatment. If treatment could have changed who "
             "is in the subgroup, the test is not valid."));
  subgroup.left_out_by_arm = cells.arm_sizes;
  const auto arms = loaded.at(treatment);
  std::vector<Dataset::Place> places;
  places.reserve(kept.size());
  for (const std::uint32_t index : kept) {
    pace();
    places.push_back(cells.places[index]);
    if (arms) --subgroup.left_out_by_arm.find(arms->cells[index])->second;
  }
  subgroup.before = dataset.get();
  subgroup.kept = std::move(kept);
  return std::make_shared<FilteredDataset>(std::move(dataset), std::move(places));
}

}  // namespace arate::importing
