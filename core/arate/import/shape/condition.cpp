#include "arate/import/shape/condition.h"

#include <array>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

struct Sign {
  std::string_view text;
  Relation relation;
};

// The longer before the shorter that it starts with.
constexpr std::array<Sign, 11> kSigns = {{{"==", Relation::equal},
                                          {"!=", Relation::unequal},
                                          {"<>", Relation::unequal},
                                          {"≠", Relation::unequal},
                                          {"<=", Relation::at_most},
                                          {"≤", Relation::at_most},
                                          {">=", Relation::at_least},
                                          {"≥", Relation::at_least},
                                          {"=", Relation::equal},
                                          {"<", Relation::less},
                                          {">", Relation::greater}}};

const Sign* sign_at(std::string_view text) {
  for (const Sign& sign : kSigns) {
    if (text.starts_with(sign.text)) return &sign;
  }
  return nullptr;
}

/// As one would write it in R or Stata.
std::string unquoted(std::string_view value) {
  const bool quoted = value.size() >= 2 && value.front() == value.back() &&
                      (value.front() == '"' || value.front() == '\'');
  return std::string(quoted ? trim(value.substr(1, value.size() - 2)) : value);
}

}  // namespace

std::optional<Condition> parse_condition(const std::string& text, const std::string& option,
                                         const std::vector<ColumnInfo>& columns,
                                         Messages& messages) {
  // A name may have a sign in it, as "age>65" has: take the longest name that is a column's.
  std::size_t split = text.size();
  for (std::size_t at = 0; at < text.size(); ++at) {
    const Sign* sign = sign_at(std::string_view(text).substr(at));
    if (sign == nullptr) continue;
    if (split == text.size() || !columns_called(columns, text.substr(0, at)).empty()) split = at;
    at += sign->text.size() - 1;
  }
  const Sign* sign = sign_at(std::string_view(text).substr(split));
  const std::string_view written =
      sign == nullptr ? "" : trim(std::string_view(text).substr(split + sign->text.size()));
  std::string value = unquoted(written);
  if (value.empty() && !written.empty()) {
    const auto called = columns_called(columns, text.substr(0, split));
    if (called.size() == 1 && columns[called[0]].literal) value = kEmptyText;
  }
  const bool may_be_blank =
      option == "rows" && sign != nullptr && sign->relation <= Relation::unequal;
  if (value.empty() && !may_be_blank) {
    messages.add_problem(concat("The filter ", quote(text),
                                " must be a column, then one of =, !=, <, <=, > and >=, and then a "
                                "value, as in age>=65."),
                         {option});
    return std::nullopt;
  }
  const auto column = find_column(columns, text.substr(0, split), option, messages);
  if (!column) return std::nullopt;
  return Condition{*column, sign->relation, value, option};
}

std::string equality_text(const std::string& column, std::string_view value) {
  if (trim(value).empty() && !value.empty()) return concat(column, "=\"\"");
  const bool needs_quotes =
      sign_at(trim(value)) != nullptr || value.starts_with('"') || value.starts_with('\'');
  return needs_quotes ? concat(column, "=\"", value, "\"") : concat(column, "=", value);
}

std::string describe(const Condition& condition, const ColumnInfo& column) {
  constexpr std::array<std::string_view, 6> kWords = {
      " is ", " is not ", " is below ", " is at most ", " is above ", " is at least "};
  const std::string_view label = column.label_of(condition.value);
  return concat(quote(column.name), kWords.at(static_cast<std::size_t>(condition.relation)),
                label.empty()             ? "blank"
                : column.is_number(label) ? printable(condition.value)
                                          : quote(label));
}

}  // namespace arate::importing
