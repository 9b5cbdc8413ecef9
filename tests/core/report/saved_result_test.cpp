#include "arate/run/saved_result.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <fstream>
#include <iterator>

#include "analysis/analysed.h"
#include "arate/analysis/sha256.h"
#include "arate/report/export_list.h"
#include "arate/report/result_json.h"

namespace arate::testing {
namespace {

// Each was written by its release, from kSmallTrial. Never rewrite one: users have files like it.
Json saved_by(const std::string& release) {
  std::ifstream file("tests/core/report/saved-by-" + release + ".json");
  return Json::parse(std::string(std::istreambuf_iterator<char>(file), {}));
}

std::string refusal_to_read(const std::string& text) {
  return refusal_of([&] { read_saved_run(text); });
}

void check_opens(const std::string& release) {
  const Json old = saved_by(release);
  const SavedRun saved = read_saved_run(old.dump());
  CHECK(saved.version == release);
  CHECK(saved.sha256 == sha256(kSmallTrial));
  const Analysed again(kSmallTrial, to_text(settings_to_json(saved.settings)));
  const Json now = report::result_json(again.result);
  for (const auto& setting : old["settings"].items())
    CHECK(now["settings"][setting.key()] == setting.value());
  CHECK(now["test"]["decision"] == old["test"]["decision"]);
  CHECK(now["test"]["p_value"].get<double>() ==
        doctest::Approx(old["test"]["p_value"].get<double>()));

  const Json view = saved_view(old.dump());
  CHECK(view["comparisons"][0]["p_value"] == again.report()["view"]["comparisons"][0]["p_value"]);

  CHECK(view["flows"].empty());
  // Fields may be added, but none may go. What lists hold may change.
  const Json fields = old.flatten();
  for (const auto& field : fields.items()) {
    const std::string& path = field.key();
    if (contains(path, "_rows/") || contains(path, "/advice") || contains(path, "/data/")) continue;
    CHECK_MESSAGE(now.contains(Json::json_pointer(path)), path);
  }
  for (const auto& field : old["data"].items()) CHECK(now["data"].contains(field.key()));
}

TEST_CASE("a result saved by each release opens, and gives the same answer again") {
  for (const char* release : {"0.1.0", "0.2.0", "0.3.0"}) check_opens(release);
}

TEST_CASE("a doubt that an earlier release saved still stands") {
  Json old = saved_by("0.2.0");
  REQUIRE(read_saved_result(old.dump()).finding.standing == "shown");
  Json& outcome = old["outcomes"][0];
  outcome["standing"] = "doubtful";
  CHECK(read_saved_result(old.dump()).finding.headline.starts_with("In doubt"));
  outcome["advice"][0]["undermines"] = true;
  const Result result = read_saved_result(old.dump());
  CHECK(result.finding.headline.starts_with("In doubt"));
  CHECK(result.outcomes[0].advice.size() == 1);
}

TEST_CASE("a saved result is read back whole: every export is as its run gave it") {
  std::string file = "treat,arm,score,passed,rare,flat,age,site,why,w\n";
  for (int unit = 0; unit < 96; ++unit) {
    const int score = unit == 5 ? -99 : unit * 7 % 23 + unit % 2 * 20;
    const bool lost = unit % 9 == 0;
    file += fmt::format("{},{},{},{:d},{:d},{},{},{},{},{}\n", unit % 2, "CAB"[unit % 3],
                        lost ? "" : std::to_string(score), score > 21, unit == 7, 3 + unit % 2,
                        unit * 5 % 17, unit < 94 ? unit / 48 : 2, lost ? "moved" : "", unit % 13);
  }
  for (const char* more :
       {R"("outcome": "score", "reason": "why", "survivors": true, "interval": true)",
        R"("outcome": ["score", "flat"], "missing": "-99", "direction": "lowers", "null": 1)",
        R"("outcome": "score", "method": "asymptotic", "where": "age>3", "sensitivity": true)",
        R"("outcome": ["score", "passed", "rare", "flat"], "covariate": "age", "interval": true,
              "sensitivity": true, "label": "age=Age", "digits": 1)",
        R"("outcome": "passed", "weight": "w", "block": "site", "method": "asymptotic",
              "alternative": "less", "interval": true, "sensitivity": true)",
        R"("outcome": "score", "treatment": "arm", "control": "C", "each_arm": true,
              "by": "site", "defiers": 0.05)"}) {
    CAPTURE(std::string(more));
    Json options{{"treatment", "treat"}, {"draws", 99}};
    options.update(Json::parse(fmt::format("{{{}}}", more)));
    if (options.contains("method")) options.erase("draws");
    const Analysed run(file, options.dump());
    const std::string saved = export_result(run.result, "json");
    const Result again = read_saved_result(saved);
    for (const report::Export& format : report::all_exports())
      CHECK(export_result(again, format.name) == export_result(run.result, format.name));
    CHECK(to_text(saved_view(saved)) == to_text(run.report()["view"]));

    Json damaged = Json::parse(saved);
    damaged["outcomes"][0]["counts"]["treated"] = -1;
    CHECK(contains(refusal_of([&] { saved_view(damaged.dump()); }), "damaged"));
  }
}

TEST_CASE("a saved result holds none of the data") {
  const Analysed run(
      "id,treat,outcome\nAl,1,\"$1,234.56\"\nAl,1,$78.91\nBo,1,$23.45\nCy,0,$67.89\nDi,0,$54."
      "32\nEd,0,\n",
      "{}");
  const std::string saved = to_text(report::result_json(run.result));
  for (const char* cell : {"234.56", "78.91", "23.45", "67.89", "54.32", "Al\\", "Bo"}) {
    CHECK_FALSE_MESSAGE(contains(saved, cell), cell);
  }
}

TEST_CASE("other files are refused, and a later format says so") {
  for (const std::string text : {"", "[]", "{}", "treat,outcome", R"({"schema": 1})",
                                 R"({"schema": 1, "settings": {}, "data": 3, "version": "1"})"}) {
    CHECK(contains(refusal_to_read(text), "not a result saved by arate"));
  }
  CHECK(contains(refusal_to_read(std::string(100'000, '[') + std::string(100'000, ']')),
                 "not a result"));
  Json edited = saved_by("0.1.0");
  edited["settings"]["alpha"] = 7;
  CHECK_FALSE(refusal_to_read(edited.dump()).empty());
  edited["schema"] = 2;
  CHECK(contains(refusal_to_read(edited.dump()), "later release"));
}

}  // namespace
}  // namespace arate::testing
