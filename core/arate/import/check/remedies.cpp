#include "arate/import/check/remedies.h"

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/import/values/find_column.h"

namespace arate::importing {
namespace {

std::optional<Condition> filter_in(const std::string& text, const Reading& reading) {
  Messages already_told;
  return parse_condition(text, "where", reading.dataset->columns(), already_told);
}

}  // namespace

bool has_doubt(const Messages& messages, std::string_view kinds) {
  return std::any_of(messages.doubts.begin(), messages.doubts.end(),
                     [&](const DataDoubt& doubt) { return is_among(doubt.kind, kinds); });
}

bool units_may_repeat(const Messages& messages) {
  return has_doubt(messages, "long_data stacked_imputations copied_units");
}

OptionTexts appended(OptionTexts list, const OptionTexts& more) {
  list.insert(list.end(), more.begin(), more.end());
  return list;
}

std::vector<Condition> conditions_on(const Reading& reading, std::size_t position) {
  std::vector<Condition> conditions;
  for (const std::string& text : reading.options.where) {
    const auto condition = filter_in(text, reading);
    if (condition && condition->column == position) conditions.push_back(*condition);
  }
  return conditions;
}

std::vector<OptionSetting> without_filters_on(const Reading& reading,
                                              const std::vector<std::size_t>& positions) {
  const auto goes = [&](std::size_t position) {
    return std::count(positions.begin(), positions.end(), position) > 0;
  };
  const auto filter_goes = [&](const std::string& text) {
    const auto condition = filter_in(text, reading);
    return condition && goes(condition->column);
  };
  const auto name_goes = [&](const std::string& name) {
    const auto called = columns_called(reading.dataset->columns(), name);
    return std::any_of(called.begin(), called.end(), goes);
  };
  std::vector<OptionSetting> settings;
  const auto prune = [&](const char* option, OptionTexts texts, const auto& test) {
    if (std::erase_if(texts, test) > 0) settings.push_back({option, std::move(texts)});
  };
  prune("where", reading.options.where, filter_goes);
  prune("keep_blank", reading.options.keep_blank, name_goes);
  prune("drop_blank", reading.options.drop_blank, name_goes);
  return settings;
}

DataRemedy reading_as_missing(const ImportOptions& options, const std::string& column,
                              const OptionTexts& codes) {
  OptionTexts items = options.missing_in;
  items.reserve(items.size() + codes.size());
  for (const std::string& code : codes) items.push_back(concat(column, "=", code));
  return {concat("Read ", quote_list(codes), " in ", quote(column), " as missing"),
          {{"missing_in", items}}};
}

}  // namespace arate::importing
