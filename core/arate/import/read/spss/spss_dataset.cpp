#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/pace.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/binary/inflate.h"
#include "arate/import/read/readers.h"
#include "arate/import/read/size_limits.h"
#include "arate/import/read/spss/sav_file.h"

namespace arate::importing {
namespace {

/// A .sav file's cases, each expanded only when it is asked for.
class SavCases {
 public:
  /// Throws ImportError unless the data are whole. `bytes` is all of the file.
  SavCases(const SavFile& file, std::string_view bytes);
  SavCases(const SavCases&) = delete;
  SavCases& operator=(const SavCases&) = delete;

  std::size_t size() const { return size_; }
  /// Whether filler that could pass for cases follows the declared ones.
  bool is_padded() const { return padded_; }
  /// As in an uncompressed file. Valid until another case is asked for.
  std::string_view at(std::size_t index);

 private:
  /// Bytecodes come in groups of eight, each followed by the values that it could not compress.
  struct Cursor {
    std::uint32_t code = 0;
    std::uint32_t value = 8;
  };

  /// Appends a case to `expanded_`; or as much of it as there is, and then returns false.
  bool expand(Cursor& cursor);

  /// Cuts the data short at `end`, if only filler follows.
  void drop_padding(std::size_t end);

  bool padded_ = false;
  std::string inflated_;
  std::string_view data_;
  std::size_t case_size_;
  std::size_t size_ = 0;
  /// The element that each bytecode stands for, end to end.
  std::string meanings_;
  /// Where each case starts, if the file is compressed.
  std::vector<Cursor> starts_;
  std::string expanded_;
  std::size_t expanded_index_ = SIZE_MAX;
};

constexpr unsigned kPadding = 0;
constexpr unsigned kEnd = 252;
constexpr unsigned kUncompressed = 253;
constexpr unsigned kSpaces = 254;
constexpr unsigned kSystemMissing = 255;

std::string meanings_of_codes(const SavFile& file) {
  std::string meanings;
  for (unsigned code = 0; code <= kSystemMissing; ++code) {
    const double value =
        code == kSystemMissing ? std::numeric_limits<double>::lowest() : code - file.bias;
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    for (int at = 0; at < 8; ++at) {
      meanings += static_cast<char>(bits >> 8 * (file.big_endian ? 7 - at : at));
    }
  }
  return meanings.replace(kSpaces * kSavElement, kSavElement, kSavElement, ' ');
}

/// A .zsav file's bytecodes are deflated in blocks, which a trailer lists.
std::string inflate_blocks(const SavFile& file, std::string_view bytes) {
  ByteReader header(file.data, file.big_endian, kSpss);
  header.bytes(8);  // Its own offset.
  ByteReader trailer(bytes, file.big_endian, kSpss);
  trailer.bytes(header.integer(8));
  header.bytes(8);    // The trailer's size.
  trailer.bytes(20);  // The bias, a zero and the size of a full block.
  std::string inflated;
  for (std::uint64_t left = trailer.integer(4); left > 0; --left) {
    trailer.bytes(16);  // The block's offsets: the blocks follow each other.
    const std::uint64_t size = trailer.integer(4);
    check_unpacked_size(inflated.size() + size);
    if (!inflate_onto(inflated, header.bytes(trailer.integer(4)), size, Wrapping::zlib)) {
      fail_as_damaged(kSpss, "its data cannot be unpacked");
    }
  }
  return inflated;
}

SavCases::SavCases(const SavFile& file, std::string_view bytes)
    : data_(file.data), case_size_(file.case_size), meanings_(meanings_of_codes(file)) {
  if (case_size_ == 0) return;
  if (file.compression == SavCompression::zlib) data_ = inflated_ = inflate_blocks(file, bytes);
  if (file.cases && file.compression == SavCompression::none &&
      *file.cases <= data_.size() / case_size_) {
    drop_padding(*file.cases * case_size_);
  }
  bool ends_between_cases = data_.size() % case_size_ == 0;
  size_ = data_.size() / case_size_;
  if (file.compression != SavCompression::none) {
    for (Cursor start, end; expand(end); start = end, expanded_.clear()) {
      starts_.push_back(start);
      check_row_count(starts_.size());
      if (starts_.size() == file.cases) drop_padding(end.code % 8 == 0 ? end.code : end.value);
    }
    ends_between_cases = expanded_.empty() && data_.size() % kSavElement == 0;
    size_ = starts_.size();
  }
  check_row_count(size_);
  if (file.cases ? size_ != *file.cases : !ends_between_cases) {
    fail_as_damaged(kSpss, size_ > file.cases.value_or(size_) ? "it has more cases than it declares"
                                                              : "it ends too soon");
  }
}

void SavCases::drop_padding(std::size_t end) {
  // Copying and mailing programs fill a file's last block with zeros, spaces or Ctrl-Z.
  constexpr std::string_view kFiller("\0 \x1A", 3);
  if (end >= data_.size() || data_.find_first_not_of(kFiller, end) != std::string_view::npos)
    return;
  padded_ = data_.size() - end >= case_size_;
  data_ = data_.substr(0, end);
}

bool SavCases::expand(Cursor& cursor) {
  pace(case_size_ / kSavElement);
  while (expanded_.size() < case_size_) {
    if (cursor.code >= data_.size()) return false;
    const unsigned code = static_cast<unsigned char>(data_[cursor.code]);
    if (code == kEnd) return false;
    if (code == kUncompressed) {
      if (cursor.value + kSavElement > data_.size()) fail_as_damaged(kSpss, "it ends too soon");
      expanded_.append(data_.substr(cursor.value, kSavElement));
      cursor.value += kSavElement;
    } else if (code != kPadding) {
      expanded_.append(meanings_, code * kSavElement, kSavElement);
    }
    if (++cursor.code % 8 == 0) cursor = {cursor.value, cursor.value + 8};
  }
  return true;
}

std::string_view SavCases::at(std::size_t index) {
  if (starts_.empty()) return data_.substr(index * case_size_, case_size_);
  if (index != expanded_index_) {
    expanded_.clear();
    Cursor cursor = starts_[index];
    expand(cursor);
    expanded_index_ = index;
  }
  return expanded_;
}

class SpssDataset : public Dataset {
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
  bool next() override {
    go_to(row_ + 1);
    return row_ <= cases_.size();
  }
  int row() const override { return static_cast<int>(row_); }
  std::size_t width() const override { return file_.variables.size(); }
  Place place() const override { return row_; }
  void go_to(Place place) override {
    pace(width());
    row_ = place;
  }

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

std::unique_ptr<Dataset> open_spss(std::string_view bytes, const ImportOptions& options,
                                   FileFormat& format, Messages& messages) {
  auto dataset = std::make_unique<SpssDataset>(bytes);
  format = SpssFormat{};
  dataset->review(options, messages);
  return dataset;
}

}  // namespace arate::importing
