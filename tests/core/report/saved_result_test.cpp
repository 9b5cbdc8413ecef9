#include "arate/report/saved_result.h"

#include <doctest/doctest.h>

#include <fstream>
#include <iterator>

#include "analysis/analysed.h"
#include "arate/analysis/sha256.h"
#include "arate/report/report_json.h"
#include "arate/report/result_json.h"

namespace arate::testing {
namespace {

// Each was written by its release, from kSmallTrial. Never rewrite one: users have files like it.
Json saved_by(const std::string& release) {
  std::ifstream file("tests/core/report/saved-by-" + release + ".json");
  return Json::parse(std::string(std::istreambuf_iterator<char>(file), {}));
}

std::string refusal_to_read(const std::string& text) {
  return refusal_of([&] { report::read_saved_result(text); });
}

void check_opens(const std::string& release) {
  const Json old = saved_by(release);
  const report::SavedResult saved = report::read_saved_result(old.dump());
  CHECK(saved.version == release);
  CHECK(saved.sha256 == sha256(kSmallTrial));
  const Analysed again(kSmallTrial, to_text(settings_to_json(saved.settings)));
  const Json now = report::result_json(again.result);
  for (const auto& setting : old["settings"].items())
    CHECK(now["settings"][setting.key()] == setting.value());
  CHECK(now["test"]["decision"] == old["test"]["decision"]);
  CHECK(now["test"]["p_value"].get<double>() ==
        doctest::Approx(old["test"]["p_value"].get<double>()));

  const Json view = Json::parse(report::saved_view_json(old.dump()));
  CHECK(view["comparisons"][0]["p_value"] ==
        Json::parse(report::report_json(again.result, ""))["view"]["comparisons"][0]["p_value"]);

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
