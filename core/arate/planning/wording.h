#pragma once

#include <string>
#include <vector>

#include "arate/planning/plan.h"
#include "arate/report/formats/text_table.h"

namespace arate::planning {

/// A plan in words, for the page and the command line alike.
struct PlanWords {
  /// A few words, such as "62 clusters", and the sentence that explains them.
  std::string headline;
  std::string answer;
  /// What was simulated, or why nothing was.
  std::string confirmation;
  std::string usual_headline;
  std::string usual;
  std::string gap_cost;
  report::TextTable gaps;
  std::vector<std::string> assumptions;
};

PlanWords words_of(const TrialPlan& plan);

std::string plan_as_text(const TrialPlan& plan);

}  // namespace arate::planning
