#include "arate/import/findings.h"

namespace arate::importing {

void RowTally::add(int row) {
  constexpr std::size_t kRowsKept = 10;
  if (++count_ <= kRowsKept) first_rows_.push_back(row);
}

std::string RowTally::describe() const {
  const std::size_t shown = count_ <= 4 ? count_ : 3;
  std::string text = count_ == 1 ? "row " : "rows ";
  for (std::size_t index = 0; index < shown; ++index) {
    if (index > 0) text += index + 1 == count_ ? " and " : ", ";
    text += std::to_string(first_rows_[index]);
  }
  if (shown < count_) text += " and " + std::to_string(count_ - shown) + " more";
  return text;
}

void Findings::add_problem(const std::string& message, std::vector<std::string> options) {
  problems.emplace_back(message, std::move(options));
}

void Findings::add_step(const std::string& sentence) {
  notes.push_back(sentence);
  steps.push_back(sentence);
}

void Findings::flag(const RowTally& rows, std::size_t column, const std::string& fault) {
  for (const int row : rows.first_rows()) flags.try_emplace({row, column}, fault);
}

}  // namespace arate::importing
