#include "arate/earlier/saved.h"

#include "arate/analysis/sha256.h"
#include "arate/import/read/excel/excel_dataset.h"
#include "arate/import/read/excel/sheet_text.h"

namespace arate::earlier {
namespace {

void fill_in(Json& object, const char* defaults) {
  const Json fields = Json::parse(defaults);
  for (const auto& field : fields.items()) {
    if (!object.contains(field.key())) object[field.key()] = field.value();
  }
}

/// Release 0.1.0 saved no test of the rates, but its trials were single lotteries.
Json fisher_test(const Json& counts) {
  // Only the number of outcomes is read.
  const auto arm = [&](const std::string& name) {
    const int size = counts.at(name);
    const int reported = counts.at(name + "_reported");
    if (reported < 0 || reported > size || size < 1 || size > kMostRows)
      throw std::out_of_range("counts");
    return Arm{size, std::vector<double>(reported)};
  };
  const ReportingTest test = reporting_test_of({arm("treated"), arm("control")});
  return {{"difference", test.difference}, {"p_value", test.p_value}};
}

/// A doubt's own clause was not saved, and release 0.2.0 gave some doubts no advice.
void add_later_advice(Json& outcome) {
  constexpr const char* kClause = "a caution that was saved with it undermines this result";
  bool has_doubt = false;
  for (Json& advice : outcome.at("advice")) {
    const bool undermines = advice.value("undermines", false);
    has_doubt = has_doubt || undermines;
    advice.emplace("doubt", undermines ? kClause : "");
    advice.emplace("fact", "");
    advice.emplace("remedies",
                   advice.at("remedy").is_null() ? Json::array() : Json::array({advice["remedy"]}));
  }
  const Json& decision = outcome.at("test").at("decision");
  const bool is_settled = (decision == "reject" || decision == "not-rejected") &&
                          !outcome.value("/interval/empty"_json_pointer, false);
  if (has_doubt || !is_settled || outcome.value("standing", "") != "doubtful") return;
  const Json doubt{
      {"kind", "saved-doubt"},
      {"text", "When it was saved, its headline read: " + outcome.value("headline", "")},
      {"remedies", Json::array()},
      {"doubt", kClause},
      {"fact", ""}};
  outcome["advice"].insert(outcome["advice"].begin(), doubt);
}

}  // namespace

Json with_later_fields(Json saved) {
  constexpr const char* kSample = R"({"steps": [], "step_counts": [], "doubted_columns": []})";
  fill_in(saved, R"({"not_made": []})");
  for (Json& unmade : saved["not_made"]) fill_in(unmade, R"({"stopped": false})");
  fill_in(saved.at("data"), kSample);
  for (Json& outcome : saved.at("outcomes")) {
    fill_in(outcome, R"({"label": "", "arm": null, "time": null, "subgroup": null, "flow": null,
                         "control": {"mean": null, "sd": null, "in_percent": false}})");
    if (!outcome.contains("attrition")) outcome["attrition"] = fisher_test(outcome.at("counts"));
    fill_in(outcome["attrition"], R"({"opposite_p_value": null, "balance": null})");
    if (outcome.contains("sample")) fill_in(outcome["sample"], kSample);
    if (outcome.contains("design")) fill_in(outcome["design"], R"({"within": []})");
    if (!outcome.value("sensitivity", Json()).is_null())
      fill_in(outcome["sensitivity"], R"({"weights_separate": false})");
    add_later_advice(outcome);
  }
  return saved;
}

void blank_what_was_not_saved(const Result& result, Json& view) {
  if (result.outcomes[0].arms.treated.flow.assigned > 0) return;
  view.update({{"flows", Json::array()},
               {"methods", ""},
               {"results", ""},
               {"references", Json::array()},
               {"bibtex", ""}});
}

std::optional<std::string> sheet_with_hash(std::string_view bytes, std::string_view hash) {
  if (!importing::is_zip(bytes)) return std::nullopt;
  try {
    const importing::Workbook book = importing::open_workbook(bytes);
    for (const importing::Sheet& sheet : book.sheets) {
      if (sha256(importing::read_sheet(book, sheet).csv) == hash) return sheet.name;
    }
    return std::nullopt;
  } catch (const ImportError&) {
    return std::nullopt;
  }
}

}  // namespace arate::earlier
