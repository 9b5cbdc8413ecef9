#include "arate/import/read/spss/sav_cases.h"

#include <cstring>
#include <limits>

#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/binary/inflate.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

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

}  // namespace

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

}  // namespace arate::importing
