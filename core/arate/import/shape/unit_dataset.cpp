#include "arate/import/shape/unit_dataset.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"

namespace arate::importing {
namespace {

/// What the current unit's rows hold in one of the file's columns.
struct Gathered {
  std::string at{};
  std::string baseline{};
  /// The first value in any row, and the first that differs from it.
  std::string any{};
  int any_row = 0;
  std::string other{};
  int other_row = 0;
  /// A row with a value but no time.
  int timeless_row = 0;
};

struct ColumnState {
  bool is_outcome = false;
  /// Whether this pass has read it.
  bool wanted = false;
  Gathered cells;
  Faults faults;
};

class UnitDataset : public SeekableDataset {
 public:
  UnitDataset(std::unique_ptr<SeekableDataset> source, std::shared_ptr<const Visits> visits,
              const Rounds& rounds)
      : source_(std::move(source)),
        visits_(std::move(visits)),
        rounds_(rounds),
        states_(source_->columns().size()) {
    std::vector<ColumnInfo> columns = source_->columns();
    for (std::size_t column = 0; rounds_.baseline_at && column < states_.size(); ++column) {
      if (column == rounds_.id_column || column == rounds_.time_column) continue;
      ColumnInfo twin = columns[column];
      twin.original_name = concat(twin.name, " at ", visits_->times[*rounds_.baseline_at].label);
      twin.is_twin = true;
      columns[column].baseline_twin = columns.size();
      columns.push_back(std::move(twin));
      twinned_.push_back(column);
    }
    set_columns(std::move(columns));
  }

  void rewind() override {
    for (const std::size_t column : wanted_) {
      states_[column].wanted = false;
      states_[column].faults = {};
    }
    wanted_.clear();
    go_to(0);
  }
  bool next() override {
    go_to(unit_ + 1);
    return unit_ <= visits_->units();
  }
  Place place() const override { return unit_; }
  void go_to(Place place) override {
    unit_ = place;
    gathered_ = false;
  }
  std::size_t width() const override { return columns().size(); }

  int row() const override {
    const auto at =
        std::find_if(begin(), end(), [&](const Visit& v) { return v.time == rounds_.at; });
    return (at == end() ? begin() : at)->row;
  }

  std::string_view cell(std::size_t column) override {
    if (column >= states_.size()) return gather(twinned_[column - states_.size()]).baseline;
    const Gathered& cells = gather(column);
    ColumnState& state = states_[column];
    if (state.is_outcome) {
      const int timeless = cells.timeless_row;
      if (timeless != 0) state.faults.add(timeless, [&] { return row_name(timeless); });
      return cells.at;
    }
    if (cells.other_row != 0 && column != rounds_.id_column) {
      state.faults.add(row(), [&] {
        const ColumnInfo& info = columns()[column];
        return concat(quote(info.label_of(cells.any)), " in ", row_name(cells.any_row), " but ",
                      quote(info.label_of(cells.other)), " in ", row_name(cells.other_row));
      });
    }
    return column == rounds_.time_column && !cells.at.empty() ? cells.at : cells.any;
  }

  void mark_outcome(std::size_t column) override {
    if (column < states_.size()) states_[column].is_outcome = true;
  }

  void report_column(std::size_t column, const std::string& option,
                     Messages& messages) const override {
    if (column >= states_.size() || states_[column].faults.rows.empty()) return;
    const Faults& faults = states_[column].faults;
    const ColumnInfo& info = columns()[column];
    if (states_[column].is_outcome) {
      messages.add_problem(concat("Column ", quote(info.name), " has a value, but the time column ",
                                  quote(columns()[rounds_.time_column].name), " has none, in ",
                                  faults.summary(), " Fill in the time."),
                           {"time"});
      return;
    }
    messages.add_problem(
        concat(
            "Column ", quote(info.name),
            " must be the same in all of a unit's rows, but one unit has ", faults.summary(),
            " Correct the file",
            info.baseline_twin
                ? concat(", or use the baseline's value by naming the column ",
                         quote(columns()[*info.baseline_twin].name), ".")
                : ". If it changes over time, set the time of the baseline to use its value then."),
        {option});
    messages.flag(faults.rows, column, "Differs between this unit's rows");
  }

 private:
  const Visit* begin() const { return visits_->all.data() + visits_->starts[unit_ - 1]; }
  const Visit* end() const { return visits_->all.data() + visits_->starts[unit_]; }

  /// Returning to a row costs as much as reading all of it, so every column that the pass has
  /// asked for is gathered at once; and once it has asked for many, all are.
  const Gathered& gather(std::size_t column) {
    constexpr std::size_t kMany = 100;
    if (!states_[column].wanted) {
      wanted_.push_back(column);
      if (wanted_.size() > kMany) {
        wanted_.resize(states_.size());
        std::iota(wanted_.begin(), wanted_.end(), 0);
      }
      for (const std::size_t each : wanted_) states_[each].wanted = true;
      gathered_ = false;
    }
    if (!gathered_) {
      for (const std::size_t each : wanted_) states_[each].cells = {};
      for (const Visit* visit = begin(); visit != end(); ++visit) {
        source_->go_to(visit->place);
        for (const std::size_t each : wanted_) take(*visit, each);
      }
      gathered_ = true;
    }
    return states_[column].cells;
  }

  void take(const Visit& visit, std::size_t column) {
    Gathered& cells = states_[column].cells;
    const std::string_view cell = source_->cell(column);
    if (visit.time == rounds_.at) cells.at = cell;
    if (visit.time == rounds_.baseline_at) cells.baseline = cell;
    if (is_missing_marker(cell)) {
      if (cells.any.empty()) cells.any = cell;
      return;
    }
    if (visit.time == Visit::kNoTime) cells.timeless_row = visit.row;
    if (cells.any_row == 0) {
      cells.any = cell;
      cells.any_row = visit.row;
    } else if (cells.other_row == 0 && !states_[column].is_outcome && cell != cells.any &&
               level_key(cell) != level_key(cells.any)) {
      cells.other = cell;
      cells.other_row = visit.row;
    }
  }

  std::unique_ptr<SeekableDataset> source_;
  std::shared_ptr<const Visits> visits_;
  Rounds rounds_;
  std::vector<ColumnState> states_;
  /// The file's column behind each twin.
  std::vector<std::size_t> twinned_;
  std::vector<std::size_t> wanted_;
  /// Counts from 1.
  std::size_t unit_ = 0;
  bool gathered_ = false;
};

}  // namespace

std::unique_ptr<SeekableDataset> units_of(std::unique_ptr<SeekableDataset> source,
                                          std::shared_ptr<const Visits> visits,
                                          const Rounds& rounds) {
  return std::make_unique<UnitDataset>(std::move(source), std::move(visits), rounds);
}

}  // namespace arate::importing
