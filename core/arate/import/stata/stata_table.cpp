#include "arate/import/stata/stata_table.h"

#include <cmath>
#include <cstring>
#include <utility>

#include "arate/import/cells/number.h"
#include "arate/import/stata/byte_reader.h"
#include "arate/import/stata/dta_file.h"

namespace arate::importing {
namespace {

/// From `first_missing` up, the values are ".", then ".a" to ".z" at steps of 2^`step_bits`.
template <typename Real, typename Bits>
std::string real_text(Bits bits, Bits first_missing, int step_bits) {
  Real value = 0;
  std::memcpy(&value, &bits, sizeof value);
  if (std::isnan(value)) return ".";
  if (value > 0 && bits >= first_missing) return missing_text((bits - first_missing) >> step_bits);
  // A whole number is exact. Any other float reads as the decimal that was typed, such as 0.1,
  // and not as the nearest float to that.
  if (std::abs(value) < 1e15 && value == std::trunc(value)) {
    return std::to_string(static_cast<long long>(value));
  }
  return format_number(value);
}

class StataTable : public Table {
 public:
  explicit StataTable(DtaFile file) : file_(std::move(file)) {
    std::vector<ColumnInfo> columns;
    for (const auto& variable : file_.variables) {
      const bool numeric =
          variable.type != StorageType::fixed_text && variable.type != StorageType::long_text;
      const auto labels = file_.value_labels.find(variable.value_label_name);
      const bool labelled = numeric && labels != file_.value_labels.end();
      columns.push_back(
          {"", variable.name, variable.label, numeric, labelled ? labels->second : nullptr});
    }
    set_columns(std::move(columns));
  }

  void rewind() override { row_ = 0; }
  bool next() override { return ++row_ <= file_.observations; }
  int row() const override { return static_cast<int>(row_); }
  std::size_t width() const override { return file_.variables.size(); }

  std::string_view cell(std::size_t column) override {
    const DtaVariable& variable = file_.variables[column];
    const std::size_t start = (row_ - 1) * file_.observation_size + variable.offset;
    cell_ = text_of(variable, ByteReader(file_.data.substr(start), file_.big_endian));
    return cell_;
  }

 private:
  std::string text_of(const DtaVariable& variable, ByteReader in) const {
    switch (variable.type) {
      case StorageType::integer:
        return integer_text(in.integer(variable.size), variable.size);
      case StorageType::single:
        return real_text<float, std::uint32_t>(in.integer(4), 0x7F000000, 11);
      case StorageType::real:
        return real_text<double, std::uint64_t>(in.integer(8), 0x7FE0000000000000, 40);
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
         (bytes[1] == 1 || bytes[1] == 2) && bytes[2] == 1;
}

std::unique_ptr<Table> open_stata(std::string_view bytes, FileFormat& format) {
  DtaFile file = parse_dta(bytes);
  format = StataFormat{file.release};
  return std::make_unique<StataTable>(std::move(file));
}

}  // namespace arate::importing
