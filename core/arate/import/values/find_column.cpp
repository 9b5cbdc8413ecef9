#include "arate/import/values/find_column.h"

#include "arate/import/cells/strings.h"
#include "arate/import/cells/unicode.h"
#include "arate/import/pace.h"

namespace arate::importing {
namespace {

using Columns = std::vector<ColumnInfo>;

std::vector<std::string> names_of(const Columns& columns) {
  std::vector<std::string> names;
  for (const auto& column : columns) {
    if (column.is_twin) continue;
    if (!column.original_name.empty() || columns.back().original_name.empty()) {
      names.push_back(column.name);
    }
  }
  return names;
}

}  // namespace

std::vector<std::size_t> columns_called(const Columns& columns, std::string_view name) {
  using Normalizer = std::string (*)(std::string_view);
  std::vector<std::size_t> matches;
  // First exactly, in the form that the columns' names are in already.
  for (const Normalizer normalize : {Normalizer{}, Normalizer{fold}, Normalizer{name_key}}) {
    pace(columns.size());
    const std::string wanted =
        normalize ? normalize(name) : std::string(trim(composed(printable(name))));
    const auto fits = [&](const std::string& own) {
      return normalize ? normalize(own) == wanted : own == wanted;
    };
    for (std::size_t position = 0; position < columns.size() && !wanted.empty(); ++position) {
      if (fits(columns[position].name) || fits(columns[position].original_name))
        matches.push_back(position);
    }
    if (!matches.empty()) break;
  }
  return matches;
}

std::optional<std::size_t> find_column(const Columns& columns, const std::string& name,
                                       const std::string& option, Messages& messages) {
  const auto matches = columns_called(columns, name);
  if (matches.size() == 1) return matches[0];
  if (matches.empty()) {
    messages.add_problem(
        concat("The ", role_of(option), " column ", quote(name), " is not in the file. ",
               did_you_mean(name, names_of(columns)), list_names(columns)),
        {option});
    return std::nullopt;
  }
  std::vector<std::string> names;
  names.reserve(matches.size());
  for (const std::size_t position : matches) names.push_back(columns[position].name);
  messages.add_problem(concat("More than one column is called ", quote(name), ". Choose among ",
                              quote_list(names), "."),
                       {option});
  return std::nullopt;
}

std::string role_of(const std::string& option) {
  if (is_among(option, "where rows keep_blank drop_blank")) return "filter's";
  if (is_among(option, "missing_in level_in")) return "code's";
  if (option == "by") return "subgroups'";
  if (option == "merge") return "merged";
  return option == "within" ? "grouping" : option;
}

std::string list_names(const Columns& columns) {
  return "The columns are " + quote_list(names_of(columns)) + ".";
}

}  // namespace arate::importing
