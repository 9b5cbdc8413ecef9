// The advice that either test's result, or the data, call for.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "arate/import/cells/strings.h"
#include "arate/methods/component.h"
#include "arate/report/numbers.h"
#include "arate/report/wording.h"

namespace arate {
namespace {

using namespace report;

bool undermines(const Advice& advice) {
  return !advice.doubt.empty();
}

std::vector<DataRemedy> listed(const std::optional<DataRemedy>& remedy) {
  return remedy ? std::vector{*remedy} : std::vector<DataRemedy>();
}

Advice on_doubt(const DesignDoubt& doubt, const ImportOptions& options) {
  std::vector<std::string> blocks = options.blocks;
  blocks.push_back(doubt.column);
  const bool clusters = doubt.suggests == Assignment::clusters;
  if (options.assignment) {
    return {"design-stated",
            doubt.evidence + " The design was stated without it, and the result rests on that.",
            {},
            "",
            fmt::format(
                "The column {} looks like {}, but played no part in the lottery as it was stated.",
                importing::quote(doubt.column), clusters ? "clusters" : "blocks")};
  }
  return {"design-doubt",
          doubt.evidence +
              (clusters ? " If they were assigned whole, the p-value can be far too small."
                        : " If treatment was assigned within them, the guarantee does not hold."),
          {{"Test with this design",
            {clusters             ? OptionSetting{"cluster", doubt.column}
             : blocks.size() == 1 ? OptionSetting{"block", doubt.column}
                                  : OptionSetting{"block", blocks}}}},
          fmt::format("{} looks like {}, which this test ignored", importing::quote(doubt.column),
                      clusters ? "clusters" : "blocks")};
}

std::vector<Advice> advice_on_design(const Sample& sample) {
  std::vector<Advice> advice;
  advice.reserve(sample.data.doubts.size());
  for (const DesignDoubt& doubt : sample.data.doubts) {
    advice.push_back(on_doubt(doubt, sample.settings.import));
  }
  return advice;
}

std::vector<Advice> advice_on_file(const Sample& sample) {
  std::vector<Advice> advice;
  for (const DataDoubt& doubt : sample.data.data_doubts) {
    Advice& own =
        advice.emplace_back(Advice{doubt.kind, doubt.text, listed(doubt.remedy), doubt.brief});
    std::replace(own.kind.begin(), own.kind.end(), '_', '-');
    for (const DataRemedy& remedy : doubt.other_remedies) own.remedies.push_back(remedy);
  }
  for (const auto& [text, remedy] : sample.data.offers)
    advice.push_back({"other-reading", text, {remedy}});
  return advice;
}

class Adviser {
 public:
  Adviser(const OutcomeResult& outcome, std::size_t family)
      : options_(outcome.options()),
        outcome_(outcome),
        test_(outcome.test),
        family_size_(static_cast<double>(family)),
        advice_(outcome.advice) {}

  std::vector<Advice> advise(const Sample& sample) {
    for (const Advice& one : advice_on_design(sample)) advice_.push_back(one);
    on_direction();
    on_search();
    on_draws();
    on_method();
    on_variation();
    // A misread file voids all the rest, so the headline names its doubts first.
    std::vector<Advice> on_file = advice_on_file(sample);
    const auto cautions = std::stable_partition(on_file.begin(), on_file.end(), undermines);
    advice_.insert(advice_.end(), cautions, on_file.end());
    advice_.insert(advice_.begin(), on_file.begin(), cautions);
    std::stable_partition(advice_.begin(), advice_.end(), undermines);
    return advice_;
  }

 private:
  void on_direction() {
    const std::vector<DataRemedy> either{
        {"Allow either direction", {{"direction", std::string("either")}}}};
    if (!outcome_.facts->uses_direction) return;
    const bool rejects = test_.decision == Decision::reject;
    const bool allows_either = options_.direction == Direction::either;
    for (const DirectionDetails& details : outcome_.directions) {
      const auto gave = [&](Decision decision) {
        return details.test && details.test->decision == decision;
      };
      const bool assumed = details.direction == options_.direction;
      const double rates_p_value = details.direction == Direction::raises
                                       ? outcome_.reporting.against_raises
                                       : outcome_.reporting.against_lowers;
      const char* shown_by_rates =
          details.direction == Direction::raises ? "drives people out" : "keeps people in";
      const std::string mismatch = fmt::format(
          "The reporting rates suggest that treatment {} ({}), and assuming the opposite can by "
          "itself make the test reject.",
          shown_by_rates, p_equals(rates_p_value));
      const bool doubtful = rates_p_value < options_.alpha;
      if (assumed && gave(Decision::contradicted)) {
        advice_.push_back({"contradicted",
                           "Check that the arms are not swapped. If they are right, allow either "
                           "direction, which is valid whichever one is true.",
                           either});
      } else if (allows_either && gave(Decision::contradicted)) {
        if (!outcome_.facts->drops_direction) continue;
        advice_.push_back(
            {"direction-left-out", fmt::format("The reporting rates show that treatment {}, so the "
                                               "verdict rests on that direction.",
                                               shown_by_rates)});
      } else if (allows_either && gave(Decision::reject) &&
                 test_.decision == Decision::not_rejected) {
        advice_.push_back(
            {"one-direction-rejects",
             fmt::format(
                 "The test rejects only if you assume that {}. Choosing that after seeing the data "
                 "would void the guarantee.{}",
                 direction_text(details.direction), doubtful ? ' ' + mismatch : "")});
      } else if (assumed && (doubtful || outcome_.has_empty_interval())) {
        advice_.push_back(
            {"direction-doubtful", mismatch, either,
             rejects ? fmt::format(
                           "the test assumed that {}, but the reporting rates suggest that it {}",
                           direction_text(details.direction), shown_by_rates)
                     : ""});
      } else if (!allows_either && !assumed && rejects && gave(Decision::not_rejected)) {
        advice_.push_back({"direction-matters",
                           "The other direction does not reject. This verdict holds only if the "
                           "direction was known without looking at the reporting rates.",
                           either, "",
                           "Under the other direction of dropout, the test did not reject."});
      }
    }
  }

  void on_search() {
    if (!test_.worst_p) return;
    if (test_.ending == Ending::bound_failed) {
      advice_.push_back({"bound-failed",
                         "One of arate's bounds came out below a p-value that it found. That is a "
                         "fault in arate, so no bound of this run was used and the upper limit is "
                         "1. Please report it, with the data if you can."});
      return;
    }
    if (test_.ending == Ending::finished) {
      if (is_wide(*test_.worst_p) && options_.stop_at == StopAt::decision) {
        advice_.push_back(
            {"stopped-at-decision",
             "The search stopped at the decision, so the p-value is only an upper limit.",
             {{"Narrow the p-value", {{"stop_at", std::string("precision")}}}}});
      }
      return;
    }
    const bool undecided = test_.decision == Decision::undecided;
    std::optional<DataRemedy> remedy;
    std::string cause = interruption_text(test_.ending);
    if (test_.ending == Ending::time_limit) {
      remedy = {"Allow ten times as long", {{"time_limit", 10 * options_.time_limit.value_or(1)}}};
    } else if (test_.ending != Ending::cancelled && test_.plan.solver == SolverUsed::glpk) {
      cause = test_.ending == Ending::solver_error ? "GLPK failed on a subproblem"
                                                   : "GLPK used up its work";
      remedy = {"Use the search solver", {{"solver", std::string("search")}}};
    } else if (test_.ending != Ending::cancelled) {
      cause = "The search used up its work";
      remedy = {"Search ten times as long", {{"effort", std::min(10 * options_.effort, 1e6)}}};
    }
    advice_.push_back(
        {undecided ? "undecided" : "wide-bracket",
         cause + (undecided
                      ? " before the verdict was settled."
                      : ". The verdict is settled, but the p-value may be higher than need be."),
         listed(remedy), "", "The search stopped early, so the p-value is an upper limit."});
  }

  void on_draws() {
    const double draws = test_.plan.draws;
    if (!test_.worst_p || draws == 0) return;
    const TestFacts& facts = *outcome_.facts;
    const double level = facts.draws_level;
    const double more = std::min(std::max(10 * draws, 10'000.0), facts.most_draws);
    std::optional<DataRemedy> remedy;
    if (more > draws)
      remedy = {fmt::format("Use {} draws", count_text(static_cast<int>(more))), {{"draws", more}}};
    // Another seed could plausibly land on the other side within 2.58 standard errors.
    const double noise = 2.58 * std::sqrt(level * (1 - level) / draws);
    if (1 / (draws + 1) > level) {
      advice_.push_back({"too-few-draws", "With so few draws the test can never reject.",
                         listed(remedy), "so few random draws can never show an effect"});
    } else if (std::abs(test_.worst_p->lower / facts.sides - level) < noise && facts.draws_decide) {
      advice_.push_back({"more-draws",
                         "The p-value is within Monte Carlo error of the threshold, so other "
                         "random draws could change the verdict. Use more draws, not another seed.",
                         listed(remedy), "",
                         "The p-value was within Monte Carlo error of the level."});
    }
  }

  void on_method() {
    constexpr int kSmallArm = 100;
    const int fewest = std::min(outcome_.arms.treated.reported, outcome_.arms.control.reported);
    if (fewest == 0) {
      advice_.push_back({"no-reporters",
                         "Nobody in one arm reported, so the outcomes cannot be compared. Check "
                         "the outcome column and the missing codes.",
                         {},
                         "nobody in one arm reported"});
    } else if (options_.method == Method::asymptotic && fewest < kSmallArm) {
      advice_.push_back(
          {"small-arms",
           fmt::format("An arm has only {}. The asymptotic p-value can then be far too small.",
                       count_text(fewest, "reporter")),
           {{"Use the randomization test", {{"method", std::string("randomization")}}}},
           test_.decision == Decision::reject ? "the trial is small for an asymptotic test" : ""});
    }
    if (options_.alpha > 0.25) {
      advice_.push_back(
          {"large-alpha",
           fmt::format("Alpha is the chance of wrongly rejecting, usually 0.05, and here it is {}. "
                       "The guarantee for an average effect is proved only up to 0.25.",
                       options_.alpha)});
    }
    if (family_size_ > 1 && outcome_.facts->p_value_floor * family_size_ > options_.alpha / 2) {
      advice_.push_back(
          {"holm-floor",
           fmt::format("With this many outcomes no Holm-adjusted p-value can be below {}, because "
                       "each p-value includes the pretest's level.",
                       p_text(std::min(1.0, options_.beta * family_size_), Rounding::down)),
           {{"Lower the pretest's level", {{"beta", options_.alpha / 10 / family_size_}}}}});
    }
  }

  void on_variation() {
    const double null_effect = options_.null_effect;
    const bool rejects = test_.decision == Decision::reject;
    if (rejects && null_effect != 0 && outcome_.rare_events &&
        outcome_.rare_events->holds(null_effect)) {
      advice_.push_back(
          {"rare-events",
           "The test rejects this effect only as one that is the same for everyone, which an "
           "outcome "
           "with two values cannot have. With so few events it remains possible as an average.",
           {},
           "there are too few events to rule this out as the average effect"});
    }
    if (!outcome_.never_varies()) return;
    advice_.push_back(
        {"no-variation",
         "Within each arm everyone has the same outcome, so nothing shows how far effects might "
         "vary. The interval holds only for an effect that is the same for everyone.",
         {},
         "the outcome does not vary, so the data give no interval for the average effect"});
  }

  const TestOptions& options_;
  const OutcomeResult& outcome_;
  const TestResult& test_;
  double family_size_;
  std::vector<Advice> advice_;
};

}  // namespace

std::vector<Advice> advice_for(const Sample& sample, const OutcomeResult& outcome,
                               std::size_t family) {
  return Adviser(outcome, family).advise(sample);
}

const char* interruption_text(Ending cause) {
  return cause == Ending::time_limit ? "The time limit was reached" : "The work was cancelled";
}

}  // namespace arate
