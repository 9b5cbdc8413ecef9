#include "arate/import/shape/filtered_table.h"

#include <utility>

namespace arate::importing {
namespace {

class FilteredTable : public Table {
 public:
  FilteredTable(std::unique_ptr<Table> source, std::vector<bool> kept)
      : source_(std::move(source)), kept_(std::move(kept)) {
    set_columns(source_->columns());
  }

  void rewind() override {
    source_->rewind();
    passed_ = 0;
  }
  bool next() override {
    while (source_->next()) {
      if (kept_[passed_++]) return true;
    }
    return false;
  }
  int row() const override { return source_->row(); }
  int roster_row() const override { return source_->roster_row(); }
  std::size_t width() const override { return source_->width(); }
  std::string_view cell(std::size_t column) override { return source_->cell(column); }
  void report(Findings& findings) const override { source_->report(findings); }
  void report_column(std::size_t column, const std::string& option,
                     Findings& findings) const override {
    source_->report_column(column, option, findings);
  }
  void mark_outcome(std::size_t column) override {
    source_->mark_outcome(column);
    set_columns(source_->columns());
  }

 private:
  std::unique_ptr<Table> source_;
  std::vector<bool> kept_;
  std::size_t passed_ = 0;
};

}  // namespace

std::unique_ptr<Table> filtered(std::unique_ptr<Table> source, std::vector<bool> kept) {
  return std::make_unique<FilteredTable>(std::move(source), std::move(kept));
}

}  // namespace arate::importing
