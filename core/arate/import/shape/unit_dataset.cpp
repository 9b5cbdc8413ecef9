#include <algorithm>
#include <map>
#include <numeric>
#include <string>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/cell_meaning.h"
#include "arate/import/shape/visits.h"

namespace arate::importing {
namespace {

/// What the current unit's rows hold in one of the file's columns.
struct Gathered {
  FirstValues at{};
  FirstValues baseline{};
  FirstValues chosen{};
  FirstValues passed_over{};
  /// A row with a value but no time.
  int timeless_row = 0;
};

struct ColumnState {
  bool is_outcome = false;
  /// Whether this pass has read it.
  bool wanted = false;
  Gathered cells;
  Faults faults;
  /// Where it first differs between a unit's rows, counting those that are passed over; and the
  /// units that are blank in this pass for that reason.
  std::string varies;
  RowTally unfilled;
};

class UnitDataset : public Dataset {
 public:
  UnitDataset(std::shared_ptr<Dataset> source, std::shared_ptr<const Visits> visits,
              const Rounds& rounds)
      : source_(std::move(source)),
        visits_(std::move(visits)),
        rounds_(rounds),
        own_(source_->columns().size()) {
    std::vector<ColumnInfo> columns = source_->columns();
    for (std::size_t column = 0; rounds_.baseline_at && column < own_; ++column) {
      if (column == rounds_.id_column || column == rounds_.time_column) continue;
      ColumnInfo twin = columns[column];
      twin.original_name = concat(twin.name, " at ", visits_->times[*rounds_.baseline_at].label);
      twin.is_twin = true;
      columns[column].baseline_twin = columns.size();
      columns.push_back(std::move(twin));
      twinned_.push_back(column);
    }
    set_columns(std::move(columns));
    states_.resize(this->columns().size());
    if (visits_->rows_passed_over > 0) find_varying_columns();
  }

  void rewind() override {
    for (ColumnState& state : states_) {
      state.wanted = false;
      state.faults = {};
      state.unfilled = {};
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
    if (const auto held = outcome_rows_.find(unit_); held != outcome_rows_.end())
      return held->second;
    const auto at =
        std::find_if(begin(), end(), [&](const Visit& v) { return v.time == rounds_.at; });
    return (at == end() ? begin() : at)->row;
  }

  std::string_view cell(std::size_t column) override {
    const Gathered& cells = gather(column < own_ ? column : twinned_[column - own_]);
    ColumnState& state = states_[column];
    if (state.is_outcome) {
      const int timeless = cells.timeless_row;
      if (timeless != 0) state.faults.add(timeless, [&] { return row_name(timeless); });
      return cells.at.any;
    }
    const FirstValues& values = column < own_ ? cells.chosen : cells.baseline;
    if (values.other_row != 0 && column != rounds_.id_column) {
      state.faults.add(row(), [&] { return values.disagreement(columns()[column]); });
    }
    if ((column == rounds_.time_column || column == rounds_.reason_column) && cells.at.any_row != 0)
      return cells.at.any;
    if (column >= own_ || values.any_row != 0 || cells.passed_over.any_row == 0) return values.any;
    if (state.varies.empty()) return cells.passed_over.any;
    state.unfilled.add(row());
    return values.any;
  }

  void mark_outcome(std::size_t column) override {
    if (column >= own_) return;
    states_[column].is_outcome = true;
    for (unit_ = 1; !visits_->repeats.empty() && unit_ <= visits_->units(); ++unit_) {
      for (const Visit* visit = begin() + 1; visit != end(); ++visit) {
        if (visit->time != rounds_.at || visit[-1].time != rounds_.at) continue;
        source_->go_to(visit->place);
        if (!source_->is_missing(column)) outcome_rows_.try_emplace(unit_, visit->row);
      }
    }
    go_to(0);
  }

  void report_column(std::size_t column, const std::string& option,
                     Messages& messages) const override {
    report_unfilled(column, option, messages);
    // Two outcomes at the baseline are reported as repeats.
    if (states_[column].faults.rows.empty() ||
        (column >= own_ && states_[twinned_[column - own_]].is_outcome))
      return;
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
            column >= own_ || rounds_.time_column == rounds_.id_column
                ? ", or choose the rows to read."
            : info.baseline_twin
                ? concat(", or use the baseline's value by naming the column ",
                         quote(columns()[*info.baseline_twin].name), ".")
                : ". If it changes over time, set the time of the baseline to use its value then."),
        {option});
    messages.flag(faults.rows, column, "Differs between this unit's rows");
  }

 private:
  const Visit* begin() const { return visits_->all.data() + visits_->starts[unit_ - 1]; }
  const Visit* end() const { return visits_->all.data() + visits_->starts[unit_]; }

  void find_varying_columns() {
    std::vector<FirstValues> values;
    for (std::size_t unit = 0; unit < visits_->units(); ++unit) {
      values.assign(own_, {});
      for (const Visit& visit : visits_->of(unit)) {
        if (visit.redundant) continue;
        source_->go_to(visit.place);
        for (std::size_t column = 0; column < own_; ++column) {
          if (!states_[column].varies.empty() || column == rounds_.id_column) continue;
          values[column].take(columns()[column], source_->cell(column), visit.row);
          if (values[column].other_row != 0)
            states_[column].varies = values[column].disagreement(columns()[column]);
        }
      }
    }
  }

  void report_unfilled(std::size_t column, const std::string& option, Messages& messages) const {
    const ColumnState& state = states_[column];
    if (state.unfilled.empty()) return;
    const std::string text =
        concat("Column ", quote(columns()[column].name), " has no value in the chosen rows of ",
               count_of(state.unfilled.count(), "unit"), " (", state.unfilled.describe(),
               "). Their other rows cannot stand in, since it differs between one unit's rows: ",
               state.varies, ".");
    if (is_among(option, "covariate baseline")) {
      messages.notes.push_back(text);
    } else {
      messages.add_problem(text + " Correct the file, or choose another column.", {option, "rows"});
    }
  }

  /// Returning to a row costs as much as reading all of it, so every column that the pass has
  /// asked for is gathered at once; and once it has asked for many, all are.
  const Gathered& gather(std::size_t column) {
    constexpr std::size_t kMany = 100;
    if (!states_[column].wanted) {
      wanted_.push_back(column);
      if (wanted_.size() > kMany) {
        wanted_.resize(own_);
        std::iota(wanted_.begin(), wanted_.end(), 0);
      }
      for (const std::size_t each : wanted_) states_[each].wanted = true;
      gathered_ = false;
    }
    if (!gathered_) {
      for (const std::size_t each : wanted_) states_[each].cells = {};
      for (const Visit* visit = begin(); visit != end(); ++visit) {
        if (visit->redundant && visit->time != rounds_.at && visit->time != rounds_.baseline_at)
          continue;
        pace(wanted_.size());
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
    const ColumnInfo& info = columns()[column];
    if (visit.passed_over) {
      cells.passed_over.take(info, cell, visit.row);
      return;
    }
    if (visit.time == rounds_.at) cells.at.take(info, cell, visit.row);
    if (visit.time == rounds_.baseline_at) cells.baseline.take(info, cell, visit.row);
    if (visit.time == Visit::kNoTime && !info.is_missing(cell)) cells.timeless_row = visit.row;
    if (!states_[column].is_outcome) cells.chosen.take(info, cell, visit.row);
  }

  std::shared_ptr<Dataset> source_;
  std::shared_ptr<const Visits> visits_;
  Rounds rounds_;
  /// The number of the file's columns, which come before the twins.
  std::size_t own_;
  std::vector<ColumnState> states_;
  /// For the units with several rows at the outcome's time, the one that holds an outcome.
  std::map<std::size_t, int> outcome_rows_;
  /// The file's column behind each twin.
  std::vector<std::size_t> twinned_;
  std::vector<std::size_t> wanted_;
  /// Counts from 1.
  std::size_t unit_ = 0;
  bool gathered_ = false;
};

}  // namespace

std::shared_ptr<Dataset> units_of(std::shared_ptr<Dataset> source,
                                  std::shared_ptr<const Visits> visits, const Rounds& rounds) {
  return std::make_shared<UnitDataset>(std::move(source), std::move(visits), rounds);
}

}  // namespace arate::importing
