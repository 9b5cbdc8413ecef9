#include "arate/import/files.h"

#include <cstdint>
#include <utility>
#include <vector>

#include "arate/import/values/loaded_columns.h"

namespace arate::importing {
namespace {

/// All that opening a file and one pass over it gave. The checks look at every column.
struct HeldFile {
  FileFormat format;
  Messages on_opening;
  Messages after_a_pass;
  std::vector<ColumnInfo> columns;
  Cells cells;
  /// Where each row's cells start, and then where the last one's end.
  std::vector<std::uint32_t> starts{0};
  std::vector<int> rows;
};

void hold(Dataset& dataset, HeldFile& held) {
  constexpr std::size_t kMostHeldBytes = 1'500'000'000;
  held.columns = dataset.columns();
  std::size_t bytes = 0;
  for (dataset.rewind(); dataset.next();) {
    for (std::size_t column = 0; column < dataset.width(); ++column) {
      const std::string_view cell = dataset.cell(column);
      held.cells.push_back(cell);
      bytes += cell.size() + sizeof(std::uint32_t);
    }
    if (bytes > kMostHeldBytes) {
      throw ImportError(
          "The file is too large to hold for several comparisons. Make them one at a time, or save "
          "a copy with only the columns in use.");
    }
    held.starts.push_back(held.starts.back() + static_cast<std::uint32_t>(dataset.width()));
    held.rows.push_back(dataset.row());
  }
  dataset.report(held.after_a_pass);
}

class HeldDataset : public SeekableDataset {
 public:
  explicit HeldDataset(std::shared_ptr<const HeldFile> held) : held_(std::move(held)) {
    set_columns(held_->columns);
  }

  void rewind() override { place_ = 0; }
  bool next() override { return ++place_ <= held_->rows.size(); }
  Place place() const override { return place_; }
  void go_to(Place place) override { place_ = place; }
  int row() const override { return held_->rows[place_ - 1]; }
  std::size_t width() const override { return held_->starts[place_] - held_->starts[place_ - 1]; }
  std::string_view cell(std::size_t column) override {
    return column < width() ? held_->cells[held_->starts[place_ - 1] + column] : std::string_view();
  }
  void report(Messages& messages) const override { messages.append(held_->after_a_pass); }

 private:
  std::shared_ptr<const HeldFile> held_;
  /// Counts from 1.
  std::size_t place_ = 0;
};

Opener holding(const Opener& open) {
  // Copies of the opener share the file.
  auto shared = std::make_shared<std::shared_ptr<const HeldFile>>();
  return [open, shared](std::string_view bytes, const ImportOptions& options, FileFormat& format,
                        Messages& messages) -> std::unique_ptr<SeekableDataset> {
    if (!*shared) {
      auto held = std::make_shared<HeldFile>();
      hold(*open(bytes, options, format, held->on_opening), *held);
      held->format = format;
      *shared = std::move(held);
    }
    format = (*shared)->format;
    messages.append((*shared)->on_opening);
    return std::make_unique<HeldDataset>(*shared);
  };
}

}  // namespace

Files parsed_once(const Files& files) {
  return {files.data, files.roster, holding(files.open_data), holding(files.open_roster)};
}

}  // namespace arate::importing
