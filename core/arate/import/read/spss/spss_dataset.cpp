#include "arate/import/read/spss/spss_dataset.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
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
    const std::string_view field = cases_.at(row_ - 1).substr(
        variable.offset, variable.width > 0 ? variable.width : kSavElement);
    cell_ = sav_text(file_, variable, field);
    if (!cell_.empty() && cell_ != "." && is_user_missing(variable, field)) cell_ += kUserMissing;
    return cell_;
  }

  /// Says what the file declares that is not heeded.
  void review(const ImportOptions& options, Messages& messages) {
    if (!file_.encoding.empty() && !file_.decoder) {
      messages.warnings.push_back(concat(
          "The file declares the encoding ", quote(file_.encoding),
          ", which cannot be read, so its names and labels may be garbled. Numbers are unharmed. "
          "In SPSS, turn on Unicode mode and save the file again."));
    }
    if (cases_.is_padded()) {
      messages.notes.push_back(concat("Skipped as padding: the blank bytes after the file's ",
                                      count_of(cases_.size(), "case"), "."));
    }
    for (std::size_t column = 0; column < width(); ++column) {
      const SavVariable& variable = file_.variables[column];
      if (variable.offset != file_.weight_offset || variable.width > 0) continue;
      if (name_key(options.weight.value_or("")) != name_key(columns()[column].name)) {
        doubt_weight(column, messages);
      }
    }
  }

 private:
  void doubt_weight(std::size_t column, Messages& messages) {
    double total = 0;
    bool all_one = true;
    for (rewind(); next();) {
      // SPSS leaves out a case whose weight is missing or negative.
      const double weight = parse_number(cell(column), DecimalMark::point).value_or(Number{}).value;
      total += std::max(weight, 0.0);
      all_one &= weight == 1;
    }
    if (all_one) return;
    const std::string name = quote(columns()[column].name);
    messages.add_doubt(
        {"file_weight", concat("the file's weight, ", name, ", is not applied"),
         fmt::format("SPSS weights this file by column {0}, which makes its {1} count as {2:.10g}. "
                     "Here each case is one unit. If {0} is a sampling weight, name it as the "
                     "weight. If it counts people who were assigned one by one, save a file with a "
                     "row for each person, and with weighting off.",
                     name, count_of(cases_.size(), "case"), total),
         DataRemedy{"Use it as a sampling weight", {{"weight", columns()[column].name}}}});
  }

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

std::unique_ptr<SeekableDataset> open_spss(std::string_view bytes, const ImportOptions& options,
                                           FileFormat& format, Messages& messages) {
  auto dataset = std::make_unique<SpssDataset>(bytes);
  format = SpssFormat{};
  dataset->review(options, messages);
  return dataset;
}

}  // namespace arate::importing
