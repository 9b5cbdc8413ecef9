#include "arate/import/shape/filtered_dataset.h"

#include <utility>

namespace arate::importing {
namespace {

class FilteredDataset : public Dataset {
 public:
  FilteredDataset(std::unique_ptr<Dataset> source, std::vector<bool> kept)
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
  std::unique_ptr<Dataset> source_;
  std::vector<bool> kept_;
  std::size_t passed_ = 0;
};

}  // namespace

std::unique_ptr<Dataset> filtered(std::unique_ptr<Dataset> source, std::vector<bool> kept) {
  return std::make_unique<FilteredDataset>(std::move(source), std::move(kept));
}

}  // namespace arate::importing
