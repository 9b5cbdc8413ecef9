#include "arate/import/messages.h"

#include <algorithm>
#include <cstdlib>

namespace arate::importing {

std::string row_name(int row) {
  return (row < 0 ? "roster row " : "row ") + std::to_string(std::abs(row));
}

std::string RowTally::describe() const {
  const std::size_t shown = count_ <= 4 ? count_ : 3;
  const bool in_roster = shown > 0 && first_rows_[0] < 0;
  std::string text = std::string(in_roster ? "roster " : "") + (count_ == 1 ? "row " : "rows ");
  for (std::size_t index = 0; index < shown; ++index) {
    if (index > 0) text += index + 1 == count_ ? " and " : ", ";
    const int row = first_rows_[index];
    text += (row < 0) == in_roster ? std::to_string(std::abs(row))
                                   : (in_roster ? "the data's " : "") + row_name(row);
  }
  if (shown < count_) text += " and " + std::to_string(count_ - shown) + " more";
  return text;
}

void Messages::add_problem(const std::string& message, std::vector<std::string> options) {
  problems.emplace_back(message, std::move(options));
}

void Messages::add_doubt(DataDoubt doubt) {
  warnings.push_back(doubt.text);
  doubts.push_back(std::move(doubt));
}

void Messages::add_doubt(std::string brief, std::string warning) {
  add_doubt({"file", std::move(brief), std::move(warning)});
}

void Messages::add_question(std::string column, std::string evidence) {
  warnings.push_back(
      evidence + " If treatment was assigned within these groups, name the column as the block.");
  questions.push_back({std::move(column), Assignment::blocks, std::move(evidence)});
}

void Messages::add_step(ImportStep step) {
  units = step.after;
  notes.push_back(step.text);
  steps.push_back(std::move(step));
}

void Messages::add_step_on_units(std::string kind, int left_out, std::string text) {
  add_step({std::move(kind), units, units - left_out, left_out, std::move(text)});
}

void Messages::add_step_on_values(std::string kind, int values, std::string text) {
  add_step({std::move(kind), units, units, values, std::move(text)});
}

void Messages::append(const Messages& more) {
  problems.insert(problems.end(), more.problems.begin(), more.problems.end());
  warnings.insert(warnings.end(), more.warnings.begin(), more.warnings.end());
  doubts.insert(doubts.end(), more.doubts.begin(), more.doubts.end());
  offers.insert(offers.end(), more.offers.begin(), more.offers.end());
  notes.insert(notes.end(), more.notes.begin(), more.notes.end());
  flags.insert(more.flags.begin(), more.flags.end());
}

ImportError Messages::error() const {
  std::string message;
  std::vector<std::string> options;
  for (const auto& problem : problems) {
    message += message.empty() ? "" : "\n";
    message += problem.what();
    for (const auto& option : problem.options()) {
      if (std::count(options.begin(), options.end(), option) == 0) options.push_back(option);
    }
  }
  return ImportError(message, options);
}

void Messages::flag(const RowTally& rows, std::size_t column, const std::string& fault) {
  for (const int row : rows.first_rows()) flags.try_emplace({row, column}, fault);
}

}  // namespace arate::importing
