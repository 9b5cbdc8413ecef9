#include "arate/report/finding.h"

#include <doctest/doctest.h>

#include <cmath>

#include "analysis/analysed.h"
#include "arate/report/exports.h"

namespace arate::testing {
namespace {

/// The arms' outcomes overlap, and `gain` is added to Tutoring's maths. Two in each arm drop out.
std::string tutoring(int gain) {
  std::string file = "arm,maths,art\n";
  for (int unit = 0; unit < 60; ++unit) {
    const bool treated = unit % 2 == 0;
    file += treated ? "Tutoring," : "Waitlist,";
    file += (unit < 4 ? "" : std::to_string(unit / 2 % 7 + (treated ? gain : 0))) + ',' +
            std::to_string(unit / 2 % 3) + '\n';
  }
  return file;
}

std::string options_with(const std::string& more) {
  Json options = Json::parse(R"({"treatment": "arm", "treated": "Tutoring", "control": "Waitlist",
                                 "outcome": "maths", "method": "design", "draws": 499})");
  options.update(Json::parse("{" + more + "}"));
  return options.dump();
}

std::string headline_for(int gain, const std::string& more, std::optional<Range> interval = {}) {
  Analysed run(tutoring(gain), options_with(more));
  if (interval) run.result.outcomes[0].interval = {{interval->lower}, {interval->upper}};
  report::conclude(run.result);
  return run.result.finding.headline;
}

/// Every text that a user can take away.
std::vector<std::string> exports_of(const Result& result) {
  std::vector<std::string> texts;
  for (const char* format : {"text", "html", "paragraph", "csv", "markdown", "latex", "json"})
    texts.push_back(export_result(result, format));
  return texts;
}

TEST_CASE("the headline names the outcome, the arms and the sign, and rounds outward") {
  CHECK(headline_for(5, "", Range{3.1462, 6.0041}) ==
        "\"Tutoring\", compared with \"Waitlist\", raised \"maths\" by 3.1 to 6.1 among those who "
        "would have reported either way.");
  CHECK(contains(headline_for(-5, "", Range{-6123.4, -3187}),
                 "lowered \"maths\" by 3,187.0 to 6,123.4 "));
  CHECK(contains(headline_for(5, "", Range{0.04, 6}), "raised \"maths\" by 0.04 to 6.00 "));
  CHECK(contains(headline_for(5, "", Range{3.149, HUGE_VAL}), "by at least 3.1 "));
  CHECK(contains(headline_for(5, ""), "raised \"maths\" among"));
  CHECK(contains(headline_for(-5, ""), "lowered \"maths\" among"));
  CHECK(contains(headline_for(5, "", Range{-HUGE_VAL, HUGE_VAL}), "is not exactly 0 among"));
  // Rejecting a large null says nothing of the sign.
  CHECK(contains(headline_for(0, R"("null": 9)"), "on \"maths\" is below 9"));
  CHECK(
      contains(headline_for(0, R"("null": 9)", Range{-2, 2}), "changed \"maths\" by −2.0 to 2.0"));
}

TEST_CASE("when nothing is shown, the headline says which effects remain possible") {
  const std::string headline = headline_for(0, "", Range{-1.52, 1.48});
  CHECK(headline.starts_with("These data do not show whether \"Tutoring\""));
  CHECK(headline.ends_with(": an effect of −1.6 to 1.5 remains possible."));
  CHECK(contains(headline_for(-5, R"("alternative": "greater")"),
                 "do not show that \"Tutoring\", compared with \"Waitlist\", raised"));
  CHECK(headline_for(-5, R"("alternative": "greater")", Range{-6.02, HUGE_VAL})
            .ends_with("only effects below −6.1 are ruled out."));
}

TEST_CASE("several outcomes get one headline, after Holm's adjustment") {
  const std::string headline = headline_for(5, R"("outcome": ["art", "maths"])");
  CHECK(contains(headline, "raised \"maths\" among"));
  CHECK(headline.ends_with("Nothing is shown for the other outcome."));
  // No p-value is below 2 in 500, which passes this level alone but not when doubled.
  CHECK(contains(headline_for(5, R"("outcome": ["art", "maths"], "alpha": 0.006)"), "do not show"));
}

TEST_CASE("a rejection of every effect is evidence against the direction, not for an effect") {
  const Analysed run(binary_file({45, 45, 10}, {38, 38, 24}),
                     R"({"beta": 0.0001, "direction": "lowers", "interval": true, "draws": 999})");
  REQUIRE(run.result.outcomes[0].test.decision == Decision::reject);
  const Finding finding = run.result.finding;
  CHECK(finding.standing == "doubtful");
  CHECK(contains(finding.headline, "speak against the assumption that treatment can only drive"));
  for (const std::string& text : exports_of(run.result)) CHECK(contains(text, "suggest that"));
}

TEST_CASE("clusters that were ignored lead the headline and reach every export") {
  std::string file = "treat,outcome,vnum\n";
  for (int unit = 0; unit < 40; ++unit) {
    file += std::to_string(unit / 20) + ',' + (unit % 10 == 0 ? "" : std::to_string(unit)) + ',' +
            std::to_string(unit / 10) + '\n';
  }
  const Analysed ignored(file, R"({"draws": 499})");
  REQUIRE(ignored.result.outcomes[0].test.decision == Decision::reject);
  CHECK(ignored.result.finding.headline.starts_with("In doubt: \"vnum\" looks like clusters"));
  const Analysed stated(file, R"({"draws": 499, "assignment": "individual"})");
  CHECK(stated.result.finding.standing == "shown");
  for (const Analysed* run : {&ignored, &stated}) {
    for (const std::string& text : exports_of(run->result))
      CHECK(contains(text, "looks like clusters"));
  }
  const Analysed named(file, R"({"cluster": "vnum"})");
  CHECK(named.result.finding.headline.starts_with("4 clusters cannot give a p-value below 0.333."));
}

TEST_CASE("every export carries the direction, the design, the codes and the rows left out") {
  std::string file = "treat,outcome,site,before\n1,3,lone,1\n2,3,0,1\n";
  for (int unit = 0; unit < 24; ++unit) {
    file += std::to_string(unit % 2) + ',' + std::to_string(unit < 2 ? 777 : unit % 5) + ',' +
            std::to_string(unit / 8) + ',' + std::to_string(unit < 2 ? 9 : unit % 2) + '\n';
  }
  const Analysed run(file,
                     R"({"block": "site", "baseline": "before", "missing": [777], "treated": 1,
                               "control": 0, "direction": "raises", "draws": 99})");
  for (const std::string& text : exports_of(run.result)) {
    for (const char* fact : {"3 blocks of 8 units", "777", "one arm only", "neither arm"}) {
      CHECK_MESSAGE(contains(text, fact), fact, " in ", text);
    }
    CHECK((contains(text, "only keep people in") || contains(text, "\"direction\": \"raises\"")));
  }
  const TraitBalance& means = run.result.outcomes[0].balance.at(0).balance;
  CHECK((means.treated.reporters == 1 && means.control.reporters == 0 &&
         means.treated.dropouts == 9));
}

TEST_CASE("the design test says when it is blind, and when few clusters carry the variance") {
  const auto text_for = [](const std::string& file) {
    return report::plain_text(Analysed(file, R"({"method": "design", "draws": 199})").result);
  };
  std::string zeros = "treat,outcome\n0,\n1,\n";
  for (int unit = 0; unit < 30; ++unit)
    zeros += "0,0\n1," + std::to_string(unit % 3 == 0 ? unit : 0) + '\n';
  CHECK(text_for(zeros).starts_with("The test can be blind"));
  CHECK(contains(text_for(zeros), "degrees of freedom"));
  CHECK(contains(text_for(binary_file({20, 10, 1}, {30, 0, 1})), "lowered \"outcome\""));
  CHECK(contains(text_for(binary_file({10, 20, 1}, {0, 30, 1})), "raised \"outcome\""));
}

TEST_CASE("with no events at all, a fifth of the units could still be affected") {
  for (const char* options :
       {R"({"interval": true})", R"({"interval": true, "method": "design"})"}) {
    const Analysed run(binary_file({0, 16, 2}, {0, 16, 2}), options);
    // Wilson's upper limit for 0 of n is z squared over n plus z squared.
    CHECK(run.result.outcomes[0].range()->upper == doctest::Approx(3.841459 / 19.841459));
    CHECK(contains(run.result.finding.headline, "−19.4 to 19.4 percentage points"));
  }
  const Analysed other_null(binary_file({0, 16, 2}, {0, 16, 2}), R"({"null": 0.1})");
  REQUIRE(other_null.result.outcomes[0].test.decision == Decision::reject);
  CHECK(other_null.result.finding.headline.starts_with("In doubt: there are too few events"));
}

TEST_CASE("rare events widen every bound's interval, and a doubted rejection has no breakdown") {
  const Analysed run(binary_file({0, 16, 2}, {0, 16, 2}),
                     R"({"method": "design", "null": 0.05, "sensitivity": true})");
  const Sensitivity& found = *run.result.outcomes[0].sensitivity;
  CHECK_FALSE(found.breakdown);
  CHECK((found.shifts[0].bounds.lee.interval->holds(0.19) &&
         found.defiers[1].bounds.lee.interval->holds(-0.19)));
}

TEST_CASE("a rejection that only allowing for defiers makes is in doubt") {
  const std::string file =
      "treat,y,w\n0,12,1\n1,298,1\n0,3,1\n1,339,1\n0,12,1\n1,123,1\n0,2,1\n1,382,1\n0,35,1\n1,784,"
      "1\n0,9,1\n1,3069,1\n0,2,1\n1,240,1\n";
  REQUIRE(Analysed(file, R"({"method": "design"})").result.outcomes[0].test.decision ==
          Decision::not_rejected);
  const Analysed run(file, R"({"defiers": 0.15, "nobody_dropped_out": true})");
  REQUIRE(run.result.outcomes[0].test.decision == Decision::reject);
  CHECK(run.result.finding.headline.starts_with("In doubt: with fewer defiers"));
}

TEST_CASE("an outcome that never varies gives no interval for the average effect") {
  std::string file = "treat,outcome\n1,\n";
  for (int unit = 0; unit < 30; ++unit) file += unit % 2 == 0 ? "1,5\n" : "0,5\n";
  const std::string headline = Analysed(file, R"({"interval": true})").result.finding.headline;
  CHECK(contains(headline, "no interval for the average effect"));
  CHECK_FALSE(contains(headline, "remains possible"));
}

TEST_CASE("opposite directions are a doubt, whose remedy removes the false finding") {
  // Nobody's outcome is affected. Site a's best report only if treated, and b's worst only if not.
  std::string file = "treat,outcome,site\n";
  for (int unit = 0; unit < 400; ++unit) {
    const bool treated = unit % 2 == 1;
    const int value = unit / 4 * 37 % 100;
    const bool in_a = unit / 2 % 2 == 0;
    const bool reports = in_a ? treated || value < 65 : !treated || value >= 35;
    file += std::to_string(unit % 2) + ',' + (reports ? std::to_string(value) : "") +
            (in_a ? ",a\n" : ",b\n");
  }
  const Analysed pooled(file, R"({"block": "site", "draws": 499})");
  REQUIRE(pooled.result.outcomes[0].test.decision == Decision::reject);
  CHECK(pooled.result.finding.headline.starts_with(
      "In doubt: treatment seems to move dropout in opposite"));
  CHECK(report::flags_for(pooled.result.outcomes[0].advice.at(0).remedies.at(0)) ==
        " --within site");
  const Analysed none_allowed(file, R"({"block": "site", "defiers": 0, "draws": 499})");
  CHECK(none_allowed.result.finding.standing == "doubtful");
  const Analysed mended(file, R"({"block": "site", "within": "site", "draws": 499})");
  CHECK(mended.result.finding.standing == "not-shown");
}

TEST_CASE("a group too small ever to allow a rejection is named first") {
  std::string file = "treat,outcome,site\n1,1,tiny\n0,2,tiny\n";
  for (int unit = 0; unit < 6; ++unit) file += unit % 2 == 0 ? "1,,tiny\n" : "0,,tiny\n";
  for (int unit = 0; unit < 80; ++unit)
    file += std::to_string(unit % 2) + ',' + std::to_string(unit + unit % 2 * 500) + ",big\n";
  const std::string headline =
      Analysed(file, R"({"within": "site", "draws": 499})").result.finding.headline;
  CHECK(headline.starts_with("The group \"site = tiny\" is too small"));
}

}  // namespace
}  // namespace arate::testing
