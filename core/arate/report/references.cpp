#include "arate/report/references.h"

#include <fmt/format.h>

#include <algorithm>

#include "arate/analysis/test_facts.h"

namespace arate::report {
namespace {

struct Work {
  std::string key;
  /// As BibTeX lists them.
  std::string authors;
  std::string year;
  std::string title;
  /// A journal's name if there is a volume, and otherwise a note.
  std::string source;
  std::string volume{};
  std::string pages{};
};

std::vector<Work> cited_works(const Result& result) {
  // clang-format off
  std::vector<Work> works{
      {"arate", "{The arate maintainers}", "", "arate", fmt::format("Software, version {}", result.version)},
      {"chang-yu", "Chang, Haoge and Yu, Zeyang", "",
       "Randomization Inference for the Always-Reporter Average Treatment Effect", "Working paper"},
      {"holm", "Holm, Sture", "1979", "A Simple Sequentially Rejective Multiple Test Procedure",
       "Scandinavian Journal of Statistics", "6", "65--70"},
      {"horowitz-manski", "Horowitz, Joel L. and Manski, Charles F.", "2000",
       "Nonparametric Analysis of Randomized Experiments with Missing Covariate and Outcome Data",
       "Journal of the American Statistical Association", "95", "77--84"},
      {"imbens-manski", "Imbens, Guido W. and Manski, Charles F.", "2004",
       "Confidence Intervals for Partially Identified Parameters", "Econometrica", "72", "1845--1857"},
      {"kling-liebman", "Kling, Jeffrey R. and Liebman, Jeffrey B.", "2004",
       "Experimental Analysis of Neighborhood Effects on Youth", "Working paper"},
      {"lee", "Lee, David S.", "2009",
       "Training, Wages, and Sample Selection: Estimating Sharp Bounds on Treatment Effects",
       "Review of Economic Studies", "76", "1071--1102"},
      {"newcombe", "Newcombe, Robert G.", "1998",
       "Interval Estimation for the Difference between Independent Proportions: Comparison of Eleven Methods",
       "Statistics in Medicine", "17", "873--890"},
      {"zhang-rubin", "Zhang, Junni L. and Rubin, Donald B.", "2003",
       "Estimation of Causal Effects via Principal Stratification When Some Outcomes Are Truncated by Death",
       "Journal of Educational and Behavioral Statistics", "28", "353--368"}};
  // clang-format on
  std::erase_if(works, [&](const Work& work) { return !cites(result, work.key); });
  return works;
}

}  // namespace

bool cites(const Result& result, std::string_view key) {
  if (key == "arate" || key == "lee" || key == "imbens-manski") return true;
  if (key == "holm") return result.family() > 1;
  return std::any_of(
      result.outcomes.begin(), result.outcomes.end(), [&](const OutcomeResult& outcome) {
        const std::vector<std::string>& own = outcome.facts->sources;
        if (std::count(own.begin(), own.end(), key) > 0) return true;
        if (key == "newcombe") return outcome.rare_events && outcome.interval;
        if (key == "zhang-rubin")
          return outcome.sensitivity && !outcome.sensitivity->defiers.empty();
        return outcome.sensitivity && (key == "horowitz-manski" || key == "kling-liebman");
      });
}

std::vector<std::string> references_of(const Result& result) {
  std::vector<std::string> references;
  for (Work& work : cited_works(result)) {
    std::erase_if(work.authors, [](char letter) { return letter == '{' || letter == '}'; });
    if (!work.pages.empty()) work.pages.replace(work.pages.find("--"), 2, "–");
    references.push_back(
        fmt::format("{}{}. {}. {}{}.", work.authors,
                    work.year.empty() ? "" : " (" + work.year + ')', work.title, work.source,
                    work.volume.empty() ? "" : fmt::format(" {}, {}", work.volume, work.pages)));
  }
  return references;
}

std::string bibtex(const Result& result) {
  std::string text;
  for (const Work& work : cited_works(result)) {
    const bool is_article = !work.volume.empty();
    text += fmt::format("{}@{}{{{}{}", text.empty() ? "" : "\n", is_article ? "article" : "misc",
                        work.key, work.year);
    for (const auto& [field, value] : std::initializer_list<std::pair<const char*, std::string>>{
             {"author", work.authors},
             {"title", work.title},
             {is_article ? "journal" : "note", work.source},
             {"year", work.year},
             {"volume", work.volume},
             {"pages", work.pages}}) {
      if (!value.empty()) text += fmt::format(",\n  {} = {{{}}}", field, value);
    }
    text += "\n}\n";
  }
  return text;
}

}  // namespace arate::report
