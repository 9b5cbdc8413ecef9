#include "arate/import/check/coded_columns.h"

#include <algorithm>
#include <utility>

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

// FNV-1a with its high bits stirred. std::hash differs between builds.
std::uint64_t stable_hash(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char letter : text) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001b3;
  return (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
}

bool is_measurement(std::string_view value) {
  const std::size_t mark = value.find_first_of(".,");
  return mark != value.npos && value.size() > mark + 3 &&
         std::all_of(value.begin() + mark + 1, value.end(), is_digit);
}

}  // namespace

std::uint16_t CodedColumn::code_of_unseen(std::string_view cell) {
  if (!cell.empty() && !whole() && stable_hash(cell) > highest_) return kNotKept;
  const std::uint32_t spelling = seen_.add(cell);
  const bool blank = literal_ ? cell.empty() : is_missing_marker(cell);
  code_of_seen_.push_back(blank ? kBlank : static_cast<std::uint16_t>(count()));
  if (!blank) spellings_.push_back(spelling);
  return code_of_seen_.back();
}

bool CodedColumn::add_unseen(std::string_view cell) {
  codes_.push_back(code_of_unseen(cell));
  while (count() > kMost) thin_out();
  return !given_up_;
}

std::size_t CodedColumn::blanks() const {
  if (seen_.size() == count()) return 0;
  pace(codes_.size() / 16);
  return std::count(codes_.begin(), codes_.end(), kBlank);
}

void CodedColumn::give_up() {
  *this = CodedColumn();
  given_up_ = true;
}

void CodedColumn::thin_out() {
  std::size_t measurements = 0;
  for (std::size_t code = 0; code < count(); ++code) measurements += is_measurement(value(code));
  if (2 * measurements > count()) return give_up();
  CodedColumn thinner(literal_);
  for (std::uint32_t spelling = 0; spelling < seen_.size(); ++spelling) {
    if (code_of_seen_[spelling] == kBlank) thinner.code_of_unseen(seen_[spelling]);
  }
  thinner.highest_ = highest_ / 2;
  std::vector<std::uint16_t> recoded(count());
  for (std::size_t code = 0; code < count(); ++code)
    recoded[code] = thinner.code_of_unseen(value(code));
  pace(kMost + codes_.size() / 16);
  thinner.codes_ = std::move(codes_);
  for (std::uint16_t& code : thinner.codes_) code = code < kNotKept ? recoded[code] : code;
  *this = std::move(thinner);
}

CodedColumns::CodedColumns(const Dataset& dataset, const std::vector<std::size_t>& skipped)
    : columns_(dataset.columns().size()) {
  for (std::size_t position = 0; position < size(); ++position) {
    columns_[position] = CodedColumn(dataset.columns()[position].literal);
    if (dataset.columns()[position].is_twin) continue;
    if (std::count(skipped.begin(), skipped.end(), position) == 0) open_.push_back(position);
  }
}

void CodedColumns::add_row(Dataset& dataset) {
  // Only a file of very many rows that stop short of very many columns has more cells.
  constexpr std::size_t kMostCells = kMostFileBytes / 2;
  for (++rows_; std::uint64_t{open_.size()} * rows_ > kMostCells; open_.pop_back())
    columns_[open_.back()].give_up();
  // By now the measurements have been given up. Growing step by step would copy the others often.
  if (rows_ == 16 * CodedColumn::kMost) {
    for (const std::size_t position : open_)
      columns_[position].reserve(std::min(dataset.likely_rows(), kMostCells / open_.size()));
  }
  const std::size_t width = dataset.width();
  pace(open_.size());
  bool any_given_up = false;
  for (const std::size_t position : open_)
    any_given_up |=
        !columns_[position].add(position < width ? dataset.cell(position) : std::string_view());
  if (any_given_up)
    std::erase_if(open_, [&](std::size_t position) { return columns_[position].given_up(); });
}

}  // namespace arate::importing
