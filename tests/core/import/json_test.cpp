#include "arate/import/json.h"

#include <nlohmann/json.hpp>

#include "arate/analysis/settings_json.h"
#include "import/helpers.h"
#include "import/inspected.h"

namespace arate::testing {
namespace {

TEST_CASE("every option survives JSON") {
  const Json all = Json::parse(R"({"treatment": "z", "outcome": ["a", "b"], "reported": ["r", ""],
    "treated": "T", "control": "C", "missing": ["-99"], "levels": {"low": 1.5}, "decimal": "comma",
    "delimiter": "tab", "encoding": "utf-16be", "header_row": 0, "first_data_row": 4})");
  const Json written = settings_to_json({import_options_from_json(all)});
  for (const auto& item : all.items()) CHECK(written[item.key()] == item.value());
}

TEST_CASE("options may be given loosely, but not wrongly") {
  const auto read = [](const char* text) { return import_options_from_json(Json::parse(text)); };
  const auto options = read(
      R"({"outcome": "y", "treated": 2, "missing": [-99], "delimiter": ";", "control": null})");
  CHECK(options.outcomes == std::vector<std::string>{"y"});
  CHECK(options.treated == "2");
  CHECK(options.missing == std::vector<std::string>{"-99"});
  CHECK(options.delimiter == Delimiter::semicolon);
  CHECK_FALSE(options.control);
  CHECK_FALSE(read(R"({"weight": []})").weight);
  for (const char* wrong : {R"({"treatment": ["a"]})", R"({"levels": {"a": "1"}})", "[1]",
                            R"({"header_row": 1.5})", R"({"encoding": "ebcdic"})"}) {
    CHECK_THROWS_AS(read(wrong), InputError);
  }
}

TEST_CASE("an inspection shows how cells are read, and counts each arm") {
  const Json inspection = inspect("x;outcome;treat\na;2,5;yes\nb;NA;no\nc;1;no\n");
  CHECK(inspection["format"]["delimiter"] == "semicolon");
  CHECK(inspection["problems"].empty());
  CHECK(inspection["outcomes"][0]["counts"] == Json::parse(R"({
    "treated": {"reported": 1, "missing": 0}, "control": {"reported": 1, "missing": 1}})"));
  CHECK(inspection["preview"]["columns"] == Json{"treat", "outcome", "x"});
  CHECK(inspection["preview"]["rows"][0] == Json::parse(R"({"row": 2, "cells": [
    {"text": "yes", "read_as": "treated"}, {"text": "2,5", "read_as": "2.5"}, {"text": "a"}]})"));
  CHECK(inspection["preview"]["rows"][1]["cells"][1]["read_as"] == "missing");
}

TEST_CASE("an inspection names the arms for a reader, and lists the doubts") {
  const Json inspection = inspect("arm,outcome\nActive,-999\nControl,2\nActive,\nControl,3\n");
  CHECK(inspection["treatment"]["treated_text"] == "Treated (Active)");
  CHECK(inspection["treatment"]["control_text"] == "Control");
  REQUIRE(inspection["doubts"].size() == 1);
  CHECK(inspection["doubts"][0]["kind"] == "likely_code");
  CHECK(inspection["doubts"][0]["text"] == inspection["warnings"][0]);
}

TEST_CASE("a remedy is written as options that can be read back") {
  const DataRemedy remedy{
      "Mend",
      {{"block", std::vector<std::string>{"site"}}, {"id", "pid"}, {"nobody_dropped_out", true}}};
  const Json doubts = importing::data_doubts_json({{"kind", "brief", "Text.", remedy}});
  const ImportOptions options = import_options_from_json(doubts[0]["remedy"]["options"]);
  CHECK(options.blocks == std::vector<std::string>{"site"});
  CHECK(options.id == "pid");
  CHECK(options.nobody_dropped_out);
}

TEST_CASE("an inspection flags a faulty cell however far down it is") {
  std::vector<std::string> cells(500, "1");
  cells[400] = "oops";
  const Json inspection = inspect(file_with(cells));
  const Json& last = inspection["preview"]["rows"].back();
  CHECK(last["row"] == 402);
  CHECK(last["cells"][1]["problem"] == "Not a number");
  CHECK(inspection["outcomes"][0]["counts"].is_null());
  CHECK(inspection["outcomes"][0]["text_levels"][0]["value"] == "oops");
}

TEST_CASE("an inspection of an unreadable file keeps the guesses that can be overridden") {
  CHECK(inspect("PK\x03\x04")["format"].is_null());
  const Json inspection = inspect("a:b\n1:2\n");
  CHECK(inspection["format"]["encoding"] == "utf-8");
  CHECK(inspection["problems"][0]["options"][0] == "delimiter");
}

TEST_CASE("messages carry no control characters or invalid bytes from files or options") {
  check_refused(file_with({"\x1B[2Jx"}), "\" [2Jx\"");
  check_refused(kCleanFile, "\"é\"", {.treatment = "\xE9"});
}

}  // namespace
}  // namespace arate::testing
