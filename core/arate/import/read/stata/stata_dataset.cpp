#include <utility>

#include "arate/import/pace.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/stata/dta_file.h"

namespace arate::importing {
namespace {

class StataDataset : public Dataset {
 public:
  explicit StataDataset(DtaFile file) : file_(std::move(file)) {
    std::vector<ColumnInfo> columns;
    for (const auto& variable : file_.variables) {
      const bool numeric =
          variable.type != StorageType::fixed_text && variable.type != StorageType::long_text;
      const auto labels = file_.value_labels.find(variable.value_label_name);
      const bool labelled = numeric && labels != file_.value_labels.end();
      columns.push_back({"", variable.name, variable.label, numeric,
                         labelled ? labels->second : nullptr,
                         variable.type == StorageType::single});
    }
    set_columns(std::move(columns));
  }

  void rewind() override { row_ = 0; }
  bool next() override {
    go_to(row_ + 1);
    return row_ <= file_.observations;
  }
  int row() const override { return static_cast<int>(row_); }
  std::size_t width() const override { return file_.variables.size(); }
  Place place() const override { return row_; }
  void go_to(Place place) override {
    pace(width());
    row_ = place;
  }

  std::string_view cell(std::size_t column) override {
    const DtaVariable& variable = file_.variables[column];
    const std::size_t start = (row_ - 1) * file_.observation_size + variable.offset;
    cell_ = text_of(variable, ByteReader(file_.data.substr(start), file_.big_endian, kStata));
    if (columns()[column].numeric) show_as_date(variable.format, cell_);
    return cell_;
  }

 private:
  std::string text_of(const DtaVariable& variable, ByteReader in) const {
    switch (variable.type) {
      case StorageType::integer:
        return integer_text(in.integer(variable.size), variable.size, file_.release);
      case StorageType::single:
        return single_text(in.integer(4));
      case StorageType::real:
        return double_text(in.integer(8), file_.release);
      case StorageType::fixed_text:
        return in.text(variable.size);
      case StorageType::long_text:
        break;
    }
    const int variable_size = file_.release == 117 ? 4 : file_.release == 118 ? 2 : 3;
    const std::uint64_t first_variable = in.integer(variable_size);
    const std::uint64_t first_observation = in.integer(8 - variable_size);
    if (first_variable == 0 && first_observation == 0) return "";
    const auto found = file_.long_texts.find({first_variable, first_observation});
    // Never blank, which would pass for a missing value.
    return found == file_.long_texts.end() ? "(damaged text)" : field_text(found->second);
  }

  DtaFile file_;
  std::size_t row_ = 0;
  std::string cell_;
};

}  // namespace

bool is_stata(std::string_view bytes) {
  if (bytes.starts_with("<stata_dta>")) return true;
  // Older files start with their format's number, their byte order and a file type of 1.
  return bytes.size() >= 4 && bytes[0] >= 102 && bytes[0] <= 116 &&
         (bytes[1] == 1 || bytes[1] == 2 || (bytes[0] == 102 && bytes[1] == 0)) && bytes[2] == 1;
}

std::unique_ptr<Dataset> open_stata(std::string_view bytes, FileFormat& format) {
  DtaFile file = parse_dta(bytes);
  format = StataFormat{file.release};
  return std::make_unique<StataDataset>(std::move(file));
}

}  // namespace arate::importing
