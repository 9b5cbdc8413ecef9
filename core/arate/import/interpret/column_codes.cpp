#include "arate/import/interpret/column_codes.h"

#include <algorithm>
#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/values/find_column.h"
#include "arate/import/values/levels.h"

namespace arate::importing {

namespace {

struct Recoded {
  ColumnInfo info;
  Cells cells{};
  int changed = 0;
  Memo memo{};
};

Recoded recode(const Column& column, const UserCodes& codes, std::optional<DecimalMark> mark) {
  Recoded result{column.info};
  bool all_numbered = true;
  for (std::size_t index = 0; index < column.size(); ++index) {
    pace();
    const bool missing = codes.is_missing(column, index, mark.value_or(DecimalMark::point));
    const auto number = codes.number_for(column, index);
    result.changed += missing || number ? 1 : 0;
    all_numbered = all_numbered && (missing || number || column.cells[index].empty());
    result.cells.push_back(missing  ? ""
                           : number ? format_number(*number)
                                    : std::string(column.cells[index]));
  }
  if (column.info.literal && all_numbered) {
    result.info.literal = false;
    result.info.numeric = true;
  }
  return result;
}

}  // namespace

void UserCodes::add_missing(const std::string& code, bool own) {
  const auto number = parse_either_way(trim(code));
  missing_.push_back({code, own, fold(code), number ? std::optional(number->value) : std::nullopt});
}

void UserCodes::add_level(const std::string& text, double number, bool own) {
  const std::string option = own ? "level_in" : "levels";
  if (trim(text).empty())
    throw ImportError("A blank outcome is missing, and cannot be given a number.", {option});
  auto& level = numbers_.try_emplace(level_key(text), number, own).first->second;
  if (own && !level.second) level = {number, own};
  if (!std::isfinite(number) || level.first != number)
    throw ImportError("The level " + quote(text) + " needs one finite number.", {option});
}

std::vector<const UserCodes::Code*> UserCodes::codes_in(const Column& column, std::size_t index,
                                                        std::optional<DecimalMark> mark) const {
  const std::string_view value = without_user_missing(column.cells[index]);
  const std::string folded = fold(value);
  const std::string label = column.info.value_labels ? fold(column.info.label_of(value)) : folded;
  // A spreadsheet formats a code as it does the values around it: -9999 may be -$9,999.00.
  const auto number = mark && !column.info.literal ? parse_number(value, *mark) : std::nullopt;
  std::vector<const Code*> codes;
  for (const Code& code : missing_) {
    if (code.folded == folded || code.folded == label ||
        (number && code.number && column.info.as_stored(*code.number) == number->value))
      codes.push_back(&code);
  }
  return codes;
}

std::optional<double> UserCodes::find_number(const Column& column, std::size_t index) const {
  const std::string_view value = column.cells[index];
  const auto by_value = numbers_.find(level_key(value));
  const auto by_label =
      column.info.value_labels ? numbers_.find(level_key(column.info.label_of(value))) : by_value;
  const bool label_wins =
      by_value == numbers_.end() ||
      (by_label != numbers_.end() && by_label->second.second && !by_value->second.second);
  const auto found = label_wins ? by_label : by_value;
  return found == numbers_.end() ? std::nullopt : std::optional(found->second.first);
}

UserCodes UserCodes::only_own() const {
  UserCodes own = *this;
  std::erase_if(own.missing_, [](const Code& code) { return !code.own; });
  std::erase_if(own.numbers_, [](const auto& level) { return !level.second.second; });
  return own;
}

ColumnCodes::ColumnCodes(const ImportOptions& options, const std::vector<ColumnInfo>& columns,
                         Messages& messages)
    : columns_(columns) {
  for (const std::string& code : options.missing) shared_.add_missing(code, false);
  for (const auto& [text, number] : options.levels) shared_.add_level(text, number, false);
  for (const std::string& item : options.missing_in) add_own(item, "missing_in", messages);
  for (const std::string& item : options.level_in) add_own(item, "level_in", messages);
}

void ColumnCodes::add_own(const std::string& item, const std::string& option, Messages& messages) {
  const bool is_level = option == "level_in";
  const std::string text = is_level ? item.substr(0, item.rfind('=')) : item;
  const auto number =
      is_level && text.size() < item.size()
          ? parse_number(trim(std::string_view(item).substr(text.size() + 1)), DecimalMark::point)
          : std::nullopt;
  // A name may have = in it: take the longest that is a column's.
  std::size_t split = text.rfind('=');
  while (split > text.find('=') && columns_called(columns_, text.substr(0, split)).empty())
    split = text.rfind('=', split - 1);
  if (split == std::string::npos || trim(std::string_view(text).substr(split + 1)).empty() ||
      (is_level && (!number || number->grouped))) {
    return messages.add_problem(
        concat(quote(item), is_level
                                ? " must be a column, a text and its number, as in pain=mild=1."
                                : " must be a column and its missing code, as in score=-99."),
        {option});
  }
  const auto position = find_column(columns_, text.substr(0, split), option, messages);
  if (!position) return;
  named_.insert(*position);
  // In long data the baseline comes from the same column of the file.
  for (const auto target : {position, columns_[*position].baseline_twin}) {
    if (!target) continue;
    UserCodes& codes = own_.try_emplace(*target, shared_).first->second;
    if (is_level) {
      codes.add_level(text.substr(split + 1), number->value, true);
    } else {
      codes.add_missing(text.substr(split + 1), true);
    }
  }
}

const UserCodes& ColumnCodes::of_outcome(std::size_t position) const {
  const auto own = own_.find(position);
  return own == own_.end() ? shared_ : own->second;
}

Column ColumnCodes::recoded(const Column& column, std::optional<DecimalMark> mark,
                            Messages& messages) const {
  if (!own_.contains(column.position)) return column;
  refuse_alike_values(column, "covariate", messages);
  Recoded& found =
      column.memo.once([&] { return recode(column, own_.at(column.position).only_own(), mark); });
  const int changed = found.changed;
  const std::string name = quote(column.info.name);
  if (changed == 0) {
    messages.warnings.push_back(
        concat("The codes named for the covariate ", name,
               " match none of its values. Check how the file writes them."));
  } else {
    messages.add_step_on_values(
        "covariate_codes", changed,
        concat("The covariate ", name, " is read by the codes named for it in ",
               count_of(changed, "row"), "."));
  }
  return {column.position, found.info, found.cells, column.rows, found.memo};
}

void ColumnCodes::warn_of_unused(const std::vector<std::size_t>& read, Messages& messages) const {
  for (const std::size_t position : named_) {
    const auto is_read = [&](std::size_t other) {
      return other == position || other == columns_[position].baseline_twin;
    };
    if (std::any_of(read.begin(), read.end(), is_read)) continue;
    messages.warnings.push_back(
        concat("The codes named for column ", quote(columns_[position].name),
               " are not used, since it is not read as an outcome, a baseline or a covariate."));
  }
}

}  // namespace arate::importing
