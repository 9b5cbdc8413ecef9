#include "arate/import/read/text/records.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/pace.h"

namespace arate::importing {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

char character_of(Delimiter delimiter) {
  constexpr std::string_view kInOrder = ",;\t| ";
  return kInOrder[static_cast<std::size_t>(delimiter)];
}

using Bytes = signed char __attribute__((vector_size(16)));
using Words = std::uint64_t __attribute__((vector_size(16)));

/// Bit i says whether a comparison held for byte i.
unsigned bits_of(Bytes held) {
  constexpr Bytes kWeights = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
  const auto words = reinterpret_cast<Words>(held & kWeights);
  // The product's top byte is the sum of the bytes.
  constexpr std::uint64_t kOnes = 0x0101010101010101;
  return words[0] * kOnes >> 56 | words[1] * kOnes >> 56 << 8;
}

bool has_line_break(std::string_view text) {
  return text.find('\n') != kNowhere || text.find('\r') != kNowhere;
}

}  // namespace

Records::Records(std::string_view text, Delimiter delimiter)
    : text_(text), delimiter_(character_of(delimiter)) {}

bool Records::next() {
  fields_.clear();
  width_ = 0;
  unclosed_quote_ = false;
  if (at_ >= text_.size()) return false;
  row_start_ = at_;
  ++row_;
  if (!take_plain_row()) take_any_row();
  pace(1 + (at_ - row_start_) / 8);
  if (at_ < text_.size() && text_[at_ - 1] == '\r' && text_[at_] == '\n') ++at_;
  return true;
}

// Every pass over a large file is mostly this loop, so it takes 16 bytes at a time.
bool Records::take_plain_row() {
  if (delimiter_ == ' ') return false;
  const auto delimiter = static_cast<signed char>(delimiter_);
  const std::string_view text = text_;
  std::size_t count = 1;
  std::size_t at = at_;
  unsigned stops = 0;
  for (Bytes bytes; stops == 0 && count <= kMostColumns; at += sizeof bytes) {
    if (at + sizeof bytes <= text.size()) {
      std::memcpy(&bytes, text.data() + at, sizeof bytes);
    } else {
      std::memset(&bytes, '\n', sizeof bytes);
      std::memcpy(&bytes, text.data() + at, text.size() - at);
    }
    unsigned found = bits_of(bytes == delimiter);
    const Bytes is_stop = (bytes == '\n') | (bytes == '\r') | (bytes == '"');
    if (const auto words = reinterpret_cast<Words>(is_stop); (words[0] | words[1]) != 0) {
      stops = bits_of(is_stop);
      found &= stops ^ (stops - 1);
    }
    if (starts_.size() <= count + sizeof bytes) starts_.resize(2 * (count + sizeof bytes));
    std::uint32_t* const starts = starts_.data();
    // Four at a time, needed or not, since a test after each would often be mispredicted.
    const auto take = [&] {
      starts[count] = at + 1 + std::countr_zero(found | 1U << sizeof bytes);
      count += found != 0 ? 1 : 0;
      found &= found - 1;
    };
    do {
      take(), take(), take(), take();
    } while (found != 0);
  }
  const std::size_t end = at - sizeof(Bytes) + std::countr_zero(stops);
  if (count > kMostColumns || !ends_field(end)) return false;
  starts_[0] = at_;
  starts_[count] = end + 1;
  width_ = count;
  at_ = std::min(end + 1, text_.size());
  return true;
}

void Records::take_any_row() {
  // One cell past the limit is enough to refuse the row, and bounds the memory that it takes.
  do {
    if (fields_.size() > kMostColumns) fields_.pop_back();
    // Spaces line columns up, so a run of them is one delimiter.
    while (delimiter_ == ' ' && at_ < text_.size() && text_[at_] == ' ') ++at_;
    if (delimiter_ != ' ' || !ends_field(at_)) read_field();
  } while (at_ < text_.size() && text_[at_++] == delimiter_);
  width_ = fields_.size();
}

void Records::go_to(std::size_t offset, int row) {
  at_ = offset;
  row_ = row - 1;
  next();
}

std::size_t Records::used_width() const {
  std::size_t used = width_;
  while (used > 0 && trim(fields_.empty() ? plain_cell(used - 1) : fields_[used - 1].text).empty())
    --used;
  return used;
}

std::string_view Records::unquoted_cell(std::size_t column) {
  const auto& [text, quoting] = fields_[column];
  if (quoting == Quoting::none || text.find('"') == kNowhere) return trim(text);
  const char escape = quoting == Quoting::doubled ? '"' : '\\';
  unescaped_.clear();
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == escape && at + 1 < text.size() && text[at + 1] == '"') ++at;
    unescaped_ += text[at];
  }
  return trim(unescaped_);
}

bool Records::may_hide_rows(std::size_t columns) const {
  return std::any_of(fields_.begin(), fields_.end(), [&](const Field& field) {
    if (field.quoting == Quoting::none || !has_line_break(field.text)) return false;
    const std::size_t delimiters = std::count(field.text.begin(), field.text.end(), delimiter_);
    return delimiters + 1 >= columns;
  });
}

bool Records::ends_field(std::size_t at) const {
  return at >= text_.size() || text_[at] == delimiter_ || text_[at] == '\n' || text_[at] == '\r';
}

std::size_t Records::end_of_field(std::size_t from) const {
  while (!ends_field(from)) ++from;
  return from;
}

std::size_t Records::skip_padding(std::size_t from) const {
  while (!ends_field(from) && (text_[from] == ' ' || text_[from] == '\t')) ++from;
  return from;
}

std::size_t Records::closing_quote(std::size_t opening, Quoting quoting) const {
  std::size_t at = text_.find('"', opening + 1);
  while (at != kNowhere) {
    const bool doubled =
        quoting == Quoting::doubled && at + 1 < text_.size() && text_[at + 1] == '"';
    const bool escaped = quoting == Quoting::backslash && text_[at - 1] == '\\';
    if (!doubled && !escaped) break;
    at = text_.find('"', at + (doubled ? 2 : 1));
  }
  return at;
}

void Records::read_field() {
  const std::size_t start = at_;
  std::size_t opening = skip_padding(start);
  // ="007" is how programs keep a spreadsheet from reformatting a value.
  if (opening + 1 < text_.size() && text_[opening] == '=' && text_[opening + 1] == '"') ++opening;
  std::size_t resume = opening;
  if (opening < text_.size() && text_[opening] == '"') {
    for (const Quoting quoting : {Quoting::doubled, Quoting::backslash}) {
      const std::size_t closing = closing_quote(opening, quoting);
      if (closing == kNowhere || !ends_field(skip_padding(closing + 1))) continue;
      fields_.push_back({text_.substr(opening + 1, closing - opening - 1), quoting});
      at_ = skip_padding(closing + 1);
      return;
    }
    // Text that only starts with a quotation, such as: "Fine" she said.
    const std::size_t closing = closing_quote(opening, Quoting::doubled);
    if (closing == kNowhere || has_line_break(text_.substr(opening, closing - opening))) {
      unclosed_quote_ = true;
    } else {
      resume = closing;
    }
  }
  at_ = end_of_field(resume);
  fields_.push_back({text_.substr(start, at_ - start), Quoting::none});
}

std::vector<SampleRow> sample_rows(Records records) {
  constexpr std::size_t kRows = 200;
  constexpr std::size_t kCells = 64;
  constexpr std::size_t kCellBytes = 100;
  std::vector<SampleRow> sample;
  while (sample.size() < kRows && records.next()) {
    if (records.used_width() == 0) continue;
    SampleRow row{records.row(), records.width(), records.used_width(), records.is_quoted(0)};
    for (std::size_t column = 0; column < std::min(row.width, kCells); ++column) {
      row.cells.push_back(shorten(records.cell(column), kCellBytes));
    }
    sample.push_back(std::move(row));
  }
  return sample;
}

}  // namespace arate::importing
