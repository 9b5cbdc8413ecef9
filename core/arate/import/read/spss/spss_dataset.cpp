#include "arate/import/read/spss/spss_dataset.h"

#include <algorithm>
#include <utility>

#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/spss/sav_cases.h"
#include "arate/import/read/spss/sav_file.h"

namespace arate::importing {
namespace {

class SpssDataset : public SeekableDataset {
 public:
  explicit SpssDataset(std::string_view bytes) : file_(parse_sav(bytes)), cases_(file_, bytes) {
    std::vector<ColumnInfo> columns;
    columns.reserve(file_.variables.size());
    for (const auto& variable : file_.variables) {
      columns.push_back(
          {"", variable.name, variable.label, variable.width == 0, variable.value_labels});
    }
    set_columns(std::move(columns));
  }

  void rewind() override { row_ = 0; }
  bool next() override { return ++row_ <= cases_.size(); }
  int row() const override { return static_cast<int>(row_); }
  std::size_t width() const override { return file_.variables.size(); }
  Place place() const override { return row_; }
  void go_to(Place place) override { row_ = place; }

  std::string_view cell(std::size_t column) override {
    const SavVariable& variable = file_.variables[column];
    const std::string_view field = cases_.at(row_ - 1).substr(variable.offset);
    cell_ = sav_text(variable, field, file_.big_endian);
    if (!cell_.empty() && cell_ != "." && is_user_missing(variable, field)) cell_ += kUserMissing;
    return cell_;
  }

 private:
  bool is_user_missing(const SavVariable& variable, std::string_view field) const {
    if (std::count(variable.missing.begin(), variable.missing.end(), cell_) > 0) return true;
    if (!variable.missing_range || variable.width > 0) return false;
    const double value = ByteReader(field, file_.big_endian, kSpss).real();
    // A range that is open at one end may have a NaN there.
    return !(value < variable.missing_range->first) && !(value > variable.missing_range->second);
  }

  SavFile file_;
  SavCases cases_;
  std::size_t row_ = 0;
  std::string cell_;
};

}  // namespace

bool is_spss(std::string_view bytes) {
  return bytes.starts_with("$FL2") || bytes.starts_with("$FL3");
}

std::unique_ptr<SeekableDataset> open_spss(std::string_view bytes, FileFormat& format) {
  auto dataset = std::make_unique<SpssDataset>(bytes);
  format = SpssFormat{};
  return dataset;
}

}  // namespace arate::importing
