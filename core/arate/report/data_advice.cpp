#include <fmt/format.h>

#include "arate/import/cells/strings.h"
#include "arate/report/advice.h"

namespace arate::report {
namespace {

Advice on_doubt(const DesignDoubt& doubt, bool answered) {
  const bool clusters = doubt.suggests == Assignment::clusters;
  if (answered) {
    return {"design-stated",
            doubt.evidence + " The design was stated without it, and the result rests on that."};
  }
  return {"design-doubt",
          doubt.evidence +
              (clusters ? " If they were assigned whole, the p-value can be far too small."
                        : " If treatment was assigned within them, the guarantee does not hold."),
          Remedy{"Test with this design", clusters ? "cluster" : "block", doubt.column},
          fmt::format("{} looks like {}, which this test ignored", importing::quote(doubt.column),
                      clusters ? "clusters" : "blocks")};
}

}  // namespace

std::vector<Advice> advice_on_data(const Sample& sample) {
  std::vector<Advice> advice;
  advice.reserve(sample.data.doubts.size());
  for (const DesignDoubt& doubt : sample.data.doubts) {
    advice.push_back(on_doubt(doubt, sample.settings.import.assignment.has_value()));
  }
  return advice;
}

}  // namespace arate::report
