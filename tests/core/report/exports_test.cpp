#include "arate/report/exports.h"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>
#include <sstream>

#include "analysis/analysed.h"
#include "arate/earlier/report_fields.h"
#include "arate/report/formats/formats.h"
#include "arate/report/paper_text.h"
#include "arate/report/tables/outcome_tables.h"
#include "arate/report/tables/tables.h"
#include "arate/run/saved_result.h"
#include "arate/version.h"

namespace arate::testing {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream stream(text);
  for (std::string piece; std::getline(stream, piece, separator);) pieces.push_back(piece);
  return pieces;
}

TEST_CASE("the attrition table counts each arm, and names its label unless that is its role") {
  const Analysed run("arm,y\nactive,1\nactive,\nactive,3\nactive,5\ncontrol,2\ncontrol,\n", "{}");
  const std::vector<std::vector<std::string>> rows = {{"Treated (active)", "4", "3", "1", "75.0%"},
                                                      {"Control", "2", "1", "1", "50.0%"},
                                                      {"All", "6", "4", "2", "66.7%"}};
  CHECK(earlier::attrition_table(run.result.outcomes[0]).rows == rows);
}

TEST_CASE("every export agrees with the JSON") {
  const Analysed run(binary_file({30, 12, 8}, {14, 26, 10}),
                     R"({"draws": 2000, "seed": 77, "interval": true})");
  const Json report = run.report();
  const Json& exports = report["exports"];
  const Json saved = Json::parse(exports["json"].get<std::string>());
  CHECK(saved == report["result"]);

  // The CSV has each number in a cell, so it is compared with the JSON, and the rest with it.
  const auto lines = split(exports["csv"], '\n');
  const auto names = split(lines.at(0), ',');
  const auto cell = [&](const std::string& name) {
    return split(lines.at(1), ',').at(std::find(names.begin(), names.end(), name) - names.begin());
  };
  const auto excess = [&](const std::string& name, const Json& exact) {
    return std::stod(cell(name)) - exact.get<double>();
  };
  const auto slight = [](double gap) { return gap >= -1e-12 && gap < 0.001 + 1e-12; };
  CHECK(slight(excess("p-value", saved["test"]["p_value"])));
  CHECK(slight(std::abs(excess("Naive difference", saved["naive"]["estimate"]))));
  const auto check_range = [&](const std::string& name, const Json& lower, const Json& upper) {
    CHECK(slight(-excess(name + " lower", lower)));
    CHECK(slight(excess(name + " upper", upper)));
  };
  check_range("Lee bounds", saved["lee"]["lower"], saved["lee"]["upper"]);
  check_range("Lee 95% interval", saved["lee"]["ci_lower"], saved["lee"]["ci_upper"]);
  check_range("95% interval", saved["interval"]["lower"], saved["interval"]["upper"]);

  // Every text has one rounding: tenths of a percentage point, outward.
  const auto points = [](const Json& share, bool up) {
    const double tenths = 1000 * share.get<double>();
    return fmt::format("{:.1f}", (up ? std::ceil(tenths - 1e-9) : std::floor(tenths + 1e-9)) / 10);
  };
  const std::string paragraph = exports["paragraph"];
  std::string latex = exports["latex"];
  std::erase(latex, '&');
  for (const std::string& text :
       {paragraph, exports["markdown"].get<std::string>(), latex, report::plain_text(run.result),
        report::html_report(run.result, "a.csv"), report["outcomes"][0]["comparison"].dump()}) {
    for (const std::string& number :
         {cell("p-value"), points(saved["lee"]["lower"], false),
          points(saved["lee"]["upper"], true), points(saved["interval"]["lower"], false),
          points(saved["interval"]["upper"], true)}) {
      CHECK_MESSAGE(contains(text, number), number, " in ", text);
    }
  }
  REQUIRE(saved["test"]["decision"] == "reject");
  CHECK(cell("Decision") == "Rejected");
  for (const char* fact :
       {"Chang and Yu", "seed 77", "2,000 random draws", "42 of 50", "40 of 50", "raised"}) {
    CHECK(contains(paragraph, fact));
  }
  CHECK(contains(paragraph, "arate " + std::string(version())));

  std::string witness = "outcome,direction,left_out_row\n";
  for (const auto& part : saved["test"]["directions"].items()) {
    for (const Json& row : part.value()["witness"]["left_out_rows"]) {
      witness += "outcome," + part.key() + ',' + row.dump() + '\n';
    }
  }
  CHECK(exports["witness"] == witness);
}

TEST_CASE("a rejection that Holm's adjustment undoes is not reported as a plain one") {
  Analysed run(kSmallTrial, R"({"outcome": ["pain", "mood"]})");
  OutcomeResult& pain = run.result.outcomes[0];
  pain.test.decision = Decision::reject;
  pain.test.p_value = 0.03;
  pain.holm_p_value = 0.06;
  CHECK(contains(report::paragraph(run.result),
                 "Allowing for all the comparisons made, these data do not show"));
  CHECK(contains(report::as_csv(report::summary_table(run.result, true)),
                 "0.0300,Rejected,0.0600,Not rejected"));
  CHECK(contains(report::as_markdown(report::effects_table(run.result)), "| 0.0300 | 0.0600 |"));
}

TEST_CASE("awkward trials give every export, with no NaN") {
  for (const auto& file : {binary_file({1, 0, 0}, {0, 1, 0}), binary_file({0, 0, 2}, {0, 0, 2}),
                           binary_file({4, 0, 0}, {4, 0, 1}), binary_file({9, 9, 0}, {0, 0, 18})}) {
    for (const char* options :
         {R"({"interval": true})", R"({"interval": true, "direction": "lowers"})",
          R"({"interval": true, "sensitivity": true})",
          R"({"interval": true, "method": "asymptotic"})"}) {
      const Analysed run(file, options);
      const std::string all = report_json(run.study, run.parts, "a.csv") +
                              report::plain_text(run.result) + report::explanation(run.result);
      CAPTURE(file);
      for (const char* fault : {" nan", "-nan", ",nan", "\"nan", "[nan", " inf,", "inf]", "-inf"}) {
        CHECK_FALSE(contains(all, fault));
      }
    }
  }
}

TEST_CASE("a user's text stays text in each table format") {
  const auto table_of = [](const std::string& name) {
    return report::Table{"", "", "Outcome", {{"Estimate"}}, {{"", name, {{"−1.5"}}}}};
  };
  const auto csv = [](const report::Table& table) {
    return report::as_csv(report::as_spreadsheet(table));
  };
  CHECK(csv(table_of("=1+1")).ends_with("\n'=1+1,-1.5\n"));
  CHECK(csv(table_of(" @a,\"b\"")).ends_with("\n\"' @a,\"\"b\"\"\",-1.5\n"));
  CHECK(csv({"", "", "Outcome", {}, {{"+a", "-1-1", {}, "=b"}}}).ends_with("\n'+a,'-1-1,'=b\n"));
  CHECK(report::as_markdown(table_of("a|<b>\n[c](d)"))
            .ends_with("| a\\|\\<b\\> \\[c\\](d) | −1.5 |\n"));
  CHECK(contains(report::as_latex(table_of("\\input{x} 5% a_b&")),
                 "\\ensuremath{\\backslash}input\\{x\\} 5\\% a\\_b\\& & \\ensuremath{-}1&.5"));
  CHECK(contains(report::as_html(table_of("<i>&")), ">&#60;i&#62;&#38;<"));
  CHECK(contains(report::as_plain_text(report::as_lines(table_of("a\x1B[2J\u009Bé"))), "a [2J é"));
}

TEST_CASE("padding aligns a column's decimal points") {
  const report::Table table{"",
                            "",
                            "",
                            {{"", report::Column::stacked}},
                            {{"", "a", {{"−12.5", "0.25"}}}, {"", "b", {{"3"}}}}};
  const auto cells = report::aligned_column(table, 0);
  CHECK(cells[0][0] == "\u2008−12.5\u2007\u2008");
  CHECK(cells[0][1] == "\u2007\u2007(0.25)");
  CHECK(cells[1][0] == "\u2007\u2007\u20083\u2007\u2007\u2008\u2008");
}

}  // namespace
}  // namespace arate::testing
