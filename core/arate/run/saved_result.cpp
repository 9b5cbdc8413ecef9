#include "arate/run/saved_result.h"

#include "arate/analysis/settings_json.h"
#include "arate/earlier/saved.h"
#include "arate/methods/component.h"
#include "arate/report/finding.h"
#include "arate/report/result_json.h"
#include "arate/report/view_json.h"

namespace arate {
namespace {

Json parse_saved(std::string_view text) {
  Json json = parse_shallow(text);
  const auto member = [&](const char* path) {
    const Json::json_pointer place(path);
    return json.contains(place) ? json[place] : Json();
  };
  if (member("/schema").is_number() && member("/schema") > report::kSchema) {
    throw InputError(
        "This result was saved by a later release of arate. Open it in that release, or a newer "
        "one.");
  }
  if (member("/schema") != report::kSchema || !member("/settings").is_object() ||
      !member("/data/sha256").is_string() || !member("/version").is_string()) {
    throw InputError(
        "This file is not a result saved by arate, or it is damaged. Choose the JSON that the page "
        "or `arate test --json` wrote. Trial data must be CSV, Excel, Stata or SPSS.");
  }
  return json;
}

template <typename Read>
auto unless_damaged(Read read) {
  try {
    return read();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception&) {
    throw InputError(
        "This saved result is damaged, so it cannot be shown. With its data, its settings can "
        "still be run again.");
  }
}

}  // namespace

SavedRun read_saved_run(std::string_view text) {
  const Json json = parse_saved(text);
  return {settings_from_json(json["settings"]), json["version"], json["data"]["sha256"]};
}

Result read_saved_result(std::string_view text) {
  Json json = parse_saved(text);
  const Settings settings = settings_from_json(json["settings"]);
  return unless_damaged([&] {
    Result result = report::result_from_json(earlier::with_later_fields(std::move(json)), settings);
    for (OutcomeResult& outcome : result.outcomes) {
      outcome.facts = std::make_shared<TestFacts>(
          test_for(result.settings()).facts_of(outcome, result.version));
    }
    report::conclude(result);
    return result;
  });
}

Json saved_view(std::string_view text) {
  const Result result = read_saved_result(text);
  Json view = unless_damaged([&] { return report::view_json(result); });
  earlier::blank_what_was_not_saved(result, view);
  return view;
}

}  // namespace arate
