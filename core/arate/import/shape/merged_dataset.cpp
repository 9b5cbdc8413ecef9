#include <algorithm>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/shape.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

struct Merged {
  std::string name;
  std::vector<std::size_t> sources{};
};

class MergedDataset : public Dataset {
 public:
  MergedDataset(std::shared_ptr<Dataset> source, std::vector<Merged> merged)
      : source_(std::move(source)), merged_(std::move(merged)) {
    std::vector<ColumnInfo> columns = source_->columns();
    for (const auto& [name, sources] : merged_) {
      ColumnInfo info = source_->columns()[sources[0]];
      info.original_name = name;
      info.label.clear();
      for (const std::size_t position : sources) {
        info.numeric = info.numeric && columns[position].numeric;
        info.literal = info.literal || columns[position].literal;
        columns[position].is_twin = true;
      }
      columns.push_back(std::move(info));
    }
    set_columns(std::move(columns));
  }

  void rewind() override { source_->rewind(); }
  bool next() override { return source_->next(); }
  Place place() const override { return source_->place(); }
  void go_to(Place place) override { source_->go_to(place); }
  int row() const override { return source_->row(); }
  std::size_t width() const override { return columns().size(); }
  void report(Messages& messages) const override { source_->report(messages); }
  std::string_view cell(std::size_t column) override {
    const std::size_t own = source_->columns().size();
    if (column < own) return source_->cell(column);
    for (const std::size_t position : merged_[column - own].sources) {
      if (const std::string_view cell = source_->cell(position);
          !columns()[position].is_missing(cell))
        return cell;
    }
    return {};
  }

 private:
  std::shared_ptr<Dataset> source_;
  std::vector<Merged> merged_;
};

void add_source(const std::string& text, const std::vector<ColumnInfo>& columns,
                std::vector<Merged>& merged, Messages& messages) {
  // A name may have = in it: take the longest ending that is a column's.
  std::size_t split = text.find('=');
  while (split < text.rfind('=') && columns_called(columns, text.substr(split + 1)).empty())
    split = text.find('=', split + 1);
  const std::string name = name_in(text.substr(0, split));
  if (split == std::string::npos || name.empty()) {
    return messages.add_problem(
        concat("To merge columns, give a new name, = and a column, as in answer=Q1; ", quote(text),
               " is not of that form."),
        {"merge"});
  }
  if (!columns_called(columns, name).empty()) {
    return messages.add_problem(concat("The file has a column ", quote(name),
                                       " already. Give the merged column a new name."),
                                {"merge"});
  }
  const auto position = find_column(columns, text.substr(split + 1), "merge", messages);
  if (!position) return;
  auto own = std::find_if(merged.begin(), merged.end(),
                          [&](const Merged& one) { return fold(one.name) == fold(name); });
  if (own == merged.end()) own = merged.insert(own, {name});
  if (std::count(own->sources.begin(), own->sources.end(), *position) == 0)
    own->sources.push_back(*position);
}

void check_sources(Dataset& dataset, const Merged& merged, Messages& messages) {
  const auto& columns = dataset.columns();
  const auto labels_of = [&](std::size_t position) {
    return columns[position].value_labels ? *columns[position].value_labels : ValueLabels();
  };
  std::vector<std::string> names;
  names.reserve(merged.sources.size());
  bool same_labels = true;
  for (const std::size_t position : merged.sources) {
    names.push_back(columns[position].name);
    same_labels = same_labels && labels_of(position) == labels_of(merged.sources[0]);
  }
  if (names.size() == 1) {
    return messages.add_problem(concat("Only column ", quote(names[0]), " is merged into ",
                                       quote(merged.name), ". Name each arm's column."),
                                {"merge"});
  }
  if (!same_labels) {
    messages.warnings.push_back(concat("Columns ", quote_list(names),
                                       " label their values differently, and are merged by their "
                                       "codes. Check that a code means the same in each."));
  }
  Faults both;
  for (dataset.rewind(); dataset.next();) {
    FirstValues values;
    for (const std::size_t position : merged.sources) {
      values.take(columns[position], dataset.cell(position), dataset.row());
    }
    if (values.other_row == 0) continue;
    both.add(dataset.row(), [&] {
      return concat(quote(values.any), " and ", quote(values.other), " in ",
                    row_name(dataset.row()));
    });
  }
  if (both.rows.empty()) {
    return messages.add_step_on_values(
        "merge", static_cast<int>(names.size()),
        concat("Column ", quote(merged.name), " is made from whichever of ", quote_list(names),
               " has a value."));
  }
  messages.add_problem(
      concat("Columns ", quote_list(names),
             " cannot be merged, since they hold two values for one unit: ", both.summary(),
             " Leave blank the question that the unit was not asked."),
      {"merge"});
  messages.flag(both.rows, merged.sources[0], "Another merged column has a value too");
}

}  // namespace

std::vector<std::string> merge_columns(std::shared_ptr<Dataset>& dataset,
                                       const std::vector<std::string>& merge, Messages& messages) {
  const std::size_t earlier_problems = messages.problems.size();
  std::vector<Merged> merged;
  for (const std::string& text : merge) add_source(text, dataset->columns(), merged, messages);
  if (merged.empty() || messages.problems.size() > earlier_problems) return {};
  std::vector<std::string> names;
  names.reserve(merged.size());
  for (const Merged& one : merged) {
    check_sources(*dataset, one, messages);
    names.push_back(one.name);
  }
  if (messages.problems.size() > earlier_problems) return {};
  dataset = std::make_shared<MergedDataset>(std::move(dataset), std::move(merged));
  return names;
}

}  // namespace arate::importing
