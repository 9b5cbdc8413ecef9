#include "arate/import/shape/joined_dataset.h"

#include <map>
#include <optional>
#include <string>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"

namespace arate::importing {
namespace {

/// Where a column's cells are. With both, the data's are only checked.
struct Source {
  std::optional<std::size_t> data{};
  std::optional<std::size_t> roster{};
  Faults disagreements{};
};

class JoinedDataset : public Dataset {
 public:
  JoinedDataset(std::shared_ptr<Dataset> data, std::shared_ptr<Dataset> roster,
                const std::vector<ColumnInfo>& roster_columns, IdColumns ids,
                std::vector<Match> matches)
      : data_(std::move(data)), roster_(std::move(roster)), matches_(std::move(matches)) {
    std::vector<ColumnInfo> columns = data_->columns();
    std::map<std::string, std::size_t> by_name;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      sources_.push_back({column});
      if (column != ids.data && !columns[column].original_name.empty()) {
        by_name[name_key(columns[column].name)] = column;
      }
    }
    const auto take_from_roster = [&](std::size_t column, std::size_t position) {
      ColumnInfo info = roster_columns[position];
      info.original_name = columns[column].original_name;
      info.baseline_twin = columns[column].baseline_twin;
      info.in_roster = true;
      columns[column] = std::move(info);
      sources_[column].roster = position;
    };
    take_from_roster(ids.data, ids.roster);
    sources_[ids.data].data.reset();
    for (std::size_t position = 0; position < roster_->columns().size(); ++position) {
      if (position == ids.roster) continue;
      ColumnInfo info = roster_columns[position];
      info.in_roster = info.only_in_roster = true;
      if (const auto shared = by_name.find(name_key(info.name)); shared != by_name.end()) {
        take_from_roster(shared->second, position);
        // The roster's "score" may well be the baseline of the data's.
        info.original_name += " in roster";
        info.is_twin = true;
      }
      columns.push_back(std::move(info));
      sources_.push_back({std::nullopt, position});
    }
    set_columns(std::move(columns));
  }

  void rewind() override {
    roster_->rewind();
    data_->rewind();
    for (Source& source : sources_) source.disagreements = {};
    unit_ = visited_ = 0;
  }
  bool next() override {
    if (!roster_->next()) return false;
    if (++unit_ > roster_places_.size()) roster_places_.push_back(roster_->place());
    return true;
  }
  Place place() const override { return unit_; }
  void go_to(Place place) override {
    unit_ = place;
    roster_->go_to(roster_places_[unit_ - 1]);
  }
  int row() const override { return match().row != 0 ? match().row : roster_row(); }
  int roster_row() const override { return -roster_->row(); }
  std::size_t width() const override { return sources_.size(); }

  std::string_view cell(std::size_t column) override {
    Source& source = sources_[column];
    std::string_view theirs;
    if (source.data && match().row != 0) {
      if (std::exchange(visited_, unit_) != unit_) data_->go_to(match().place);
      theirs = data_->cell(*source.data);
    }
    if (!source.roster) return theirs;
    const std::string_view ours = roster_->cell(*source.roster);
    if (theirs.empty() || columns()[column].is_missing(ours)) return ours;
    const ColumnInfo& data_info = data_->columns()[*source.data];
    if (!data_info.is_missing(theirs) && !agree(columns()[column], ours, data_info, theirs)) {
      source.disagreements.add(roster_row(), [&] {
        return concat(quote(columns()[column].label_of(ours)), " in ", row_name(roster_row()),
                      " but ", quote(data_info.label_of(theirs)), " in the data's ",
                      row_name(row()));
      });
    }
    return ours;
  }

  void mark_outcome(std::size_t column) override {
    Source& source = sources_[column];
    if (!source.data) return;
    data_->mark_outcome(*source.data);
    if (!std::exchange(source.roster, std::nullopt)) return;
    std::vector<ColumnInfo> all = columns();
    all[column] = data_->columns()[*source.data];
    set_columns(std::move(all));
  }

  void report_column(std::size_t column, const std::string& option,
                     Messages& messages) const override {
    const Source& source = sources_[column];
    if (source.data) data_->report_column(*source.data, option, messages);
    if (source.disagreements.rows.empty()) return;
    messages.add_problem(
        concat("Column ", quote(columns()[column].name),
               " is in both files, and they disagree: ", source.disagreements.summary(),
               " Correct one, or use the roster's by naming the column ",
               quote(roster_->columns()[*source.roster].original_name + " in roster"), "."),
        {option});
    messages.flag(source.disagreements.rows, column, "Differs in the data file");
  }

 private:
  const Match& match() const { return matches_[unit_ - 1]; }

  std::shared_ptr<Dataset> data_;
  std::shared_ptr<Dataset> roster_;
  std::vector<Match> matches_;
  std::vector<Place> roster_places_;
  std::vector<Source> sources_;
  /// The current unit, and the one whose row `data_` stands on. They count from 1.
  std::size_t unit_ = 0;
  std::size_t visited_ = 0;
};

}  // namespace

std::shared_ptr<Dataset> joined(std::shared_ptr<Dataset> data, std::shared_ptr<Dataset> roster,
                                const std::vector<ColumnInfo>& roster_columns, IdColumns ids,
                                std::vector<Match> matches) {
  return std::make_shared<JoinedDataset>(std::move(data), std::move(roster), roster_columns, ids,
                                         std::move(matches));
}

}  // namespace arate::importing
