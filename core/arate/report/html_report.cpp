#include <fmt/format.h>

#include "arate/report/assumption_rows.h"
#include "arate/report/basis.h"
#include "arate/report/exports.h"
#include "arate/report/figures/figures.h"
#include "arate/report/finding.h"
#include "arate/report/formats/formats.h"
#include "arate/report/names.h"
#include "arate/report/paper_text.h"
#include "arate/report/references.h"
#include "arate/report/tables/tables.h"
#include "arate/report/wording.h"

namespace arate::report {
namespace {

// The policy keeps anything in the file from running or loading.
constexpr const char* kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
@page { margin: 20mm; }
body { font: 11pt/1.45 "Times New Roman", Times, serif; color: #1a1a1a; background: #fff; max-width: 175mm; margin: 0 auto; padding: 12mm 5mm; overflow-wrap: break-word; }
h1 { font-size: 17pt; margin: 0; }
h2 { font-size: 13pt; margin: 20pt 0 6pt; }
h1, h2, h3, caption, tr.panel { break-after: avoid; }
h3 { font-size: 11pt; margin: 12pt 0 0; }
p { margin: 4pt 0; }
.finding { font-size: 13pt; }
.source, figcaption { font-size: 9.5pt; }
.wide { overflow-x: auto; }
table { width: 100%; font-size: 9.5pt; line-height: 1.25; }
tbody th[scope] { min-width: 7em; }
tr, figure, .short { break-inside: avoid; }
figure { margin: 12pt 0; }
svg { width: 100%; height: auto; max-height: 230mm; }
pre { font-size: 8.5pt; white-space: pre-wrap; }
aside { border: 1px solid #999; padding: 2pt 10pt; margin: 10pt 0; font-size: 10pt; }
.references p { padding-left: 2em; text-indent: -2em; }
@media print { body { padding: 0; } .screen { display: none; } .wide { overflow: visible; } }
</style>
)";

std::string tagged(const char* tag, const std::string& text, const char* attributes = "") {
  return text.empty()
             ? ""
             : fmt::format("<{0}{1}>{2}</{0}>\n", tag, attributes, html_text(typeset(text)));
}

std::string preformatted(const std::string& text) {
  std::string html = "<pre>";
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    html += html_text(text.substr(start, end - start)) + '\n';
    start = end + 1;
  }
  return html + "</pre>\n";
}

class HtmlReport {
 public:
  explicit HtmlReport(const Result& result) : result_(result) {}

  std::string write(std::string_view file_name) {
    const std::string_view name = file_name.substr(file_name.find_last_of('/') + 1);
    html_ = kHead + tagged("title", "Attrition: " + std::string(name)) +
            "<main>\n<h1>Attrition</h1>\n" +
            tagged("p", fmt::format("{}, analysed with arate {}", name, result_.version),
                   R"( class="source")");
    add_finding();
    html_ += "<h2>Flow of participants</h2>\n";
    for (const Flow& flow : flows_of(result_)) {
      add_figure(flow_figure(flow), "Who was assigned, left out, lost and analysed in each arm" +
                                        (flow.title.empty() ? "" : ", where " + flow.title) + '.');
    }
    add_table("Rates of attrition", rates_table(result_));
    add_table("Balance", balance_table(result_));
    add_table("Effects", effects_table(result_));
    if (result_.family() > 1) {
      add_figure(forest_figure(result_).svg(),
                 "Lee's bounds (bars) and the confidence intervals (lines), with the intervals in "
                 "each outcome's own units at the right. Bold marks an effect that is shown after "
                 "Holm's adjustment.");
    }
    add_table("Sensitivity", sensitivity_table(result_));
    for (const OutcomeResult& outcome : result_.outcomes) add_sensitivity_figures(outcome);
    html_ += "<h2>Methods</h2>\n" + tagged("p", methods_text(result_)) + "<h2>Results</h2>\n" +
             tagged("p", results_text(result_)) +
             "<h2>References</h2>\n<div class=\"references\">\n";
    for (const std::string& reference : references_of(result_)) html_ += tagged("p", reference);
    return html_ + "</div>\n<details class=\"screen\"><summary>BibTeX</summary>" +
           preformatted(bibtex(result_)) +
           "</details>\n<details class=\"screen\"><summary>The command that repeats this "
           "analysis</summary>" +
           preformatted(command_line(result_, file_name)) + "</details>\n</main>\n</html>\n";
  }

 private:
  void add_finding() {
    const Finding& finding = result_.finding;
    const OutcomeResult& first = result_.outcomes[0];
    html_ += "<h2>Finding</h2>\n" + tagged("p", finding.headline, R"( class="finding")");
    if (result_.family() == 1 && first.test.p_value) {
      html_ += tagged(
          "p",
          fmt::format("{}. {} {}", p_value_text(first.test), wording_of(result_, first).decision,
                      first.test.decision == Decision::reject ? breakdown_text(first) : ""));
    }
    html_ += tagged("p", finding.scope);
    for (const std::string& limit : limits_of(result_)) html_ += tagged("p", limit);
    const std::vector<std::string> cautions = cautions_of(result_);
    if (cautions.empty()) return;
    html_ += "<aside class=\"screen\"><h3>For the authors; this box is not printed</h3>\n";
    for (const std::string& caution : cautions) html_ += tagged("p", caution);
    html_ += "</aside>\n";
  }

  void add_table(const char* heading, Table table) {
    if (table.rows.empty()) return;
    table.caption = fmt::format("Table {}. {}", ++tables_, table.caption);
    html_ += fmt::format("<h2>{}</h2>\n<div class=\"wide{}\">\n{}</div>\n", heading,
                         table.rows.size() <= 14 ? " short" : "", as_html(table));
  }

  void add_figure(const std::string& svg, const std::string& caption) {
    html_ += fmt::format("<figure>\n{}{}</figure>\n", svg,
                         tagged("figcaption", fmt::format("Figure {}. {}", ++figures_, caption)));
  }

  /// Among many comparisons, only for those with a finding to overturn.
  void add_sensitivity_figures(const OutcomeResult& outcome) {
    const bool several = result_.family() > 1;
    if (!outcome.sensitivity || (several && result_.adjusted_decision(outcome) != Decision::reject))
      return;
    const std::string lead = several ? comparison_title(result_, outcome) + ". " : "";
    add_figure(assumptions_figure(outcome).svg(),
               lead +
                   "Estimates or bounds (bars) and confidence intervals (lines) under each "
                   "assumption about dropout.");
    if (outcome.sensitivity->defiers.empty()) return;
    add_figure(
        defiers_figure(outcome),
        lead +
            "The bounds (dark) and their large-sample interval (light) at each share of defiers. "
            "The breakdown also uses a safeguard "
            "for small samples, so it can come before the interval reaches the dashed line.");
  }

  const Result& result_;
  std::string html_;
  int tables_ = 0;
  int figures_ = 0;
};

}  // namespace

std::string html_report(const Result& result, std::string_view file_name) {
  return HtmlReport(result).write(file_name);
}

}  // namespace arate::report
