#include "arate/import/read/text/records.h"

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/read/text/plain_run.h"

namespace arate::importing {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

char character_of(Delimiter delimiter) {
  constexpr std::string_view kInOrder = ",;\t| ";
  return kInOrder[static_cast<std::size_t>(delimiter)];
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
  if (at_ < text_.size() && text_[at_ - 1] == '\r' && text_[at_] == '\n') ++at_;
  return true;
}

bool Records::take_plain_row() {
  if (delimiter_ == ' ') return false;
  const auto [end, delimiters] = scan_plain(text_, at_, delimiter_);
  if (!ends_field(end) || delimiters >= kMostColumns) return false;
  unsplit_ = text_.substr(at_, end - at_);
  width_ = delimiters + 1;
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
  for (std::string_view rest = unsplit_; used > fields_.size(); --used) {
    const std::size_t last = rest.rfind(delimiter_);
    if (!trim(rest.substr(last + 1)).empty()) return used;
    rest = rest.substr(0, last);
  }
  while (used > 0 && trim(fields_[used - 1].text).empty()) --used;
  return used;
}

void Records::split_through(std::size_t column) {
  const char* start = unsplit_.data();
  const char* const end = start + unsplit_.size();
  for (std::size_t left = column + 1 - fields_.size(); left > 0; --left) {
    const char* stop = std::find(start, end, delimiter_);
    fields_.emplace_back().text = {start, static_cast<std::size_t>(stop - start)};
    start = stop == end ? end : stop + 1;
  }
  unsplit_ = {start, static_cast<std::size_t>(end - start)};
}

std::string_view Records::cell(std::size_t column) {
  if (column >= width_) return {};
  if (column >= fields_.size()) split_through(column);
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

}  // namespace arate::importing
