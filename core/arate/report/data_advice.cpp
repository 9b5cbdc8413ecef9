#include <fmt/format.h>

#include <algorithm>

#include "arate/import/cells/strings.h"
#include "arate/report/advice.h"

namespace arate::report {
namespace {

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
          Remedy{"Test with this design",
                 {clusters             ? OptionSetting{"cluster", doubt.column}
                  : blocks.size() == 1 ? OptionSetting{"block", doubt.column}
                                       : OptionSetting{"block", blocks}}},
          fmt::format("{} looks like {}, which this test ignored", importing::quote(doubt.column),
                      clusters ? "clusters" : "blocks")};
}

}  // namespace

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
  for (const auto& [kind, brief, text, remedy] : sample.data.data_doubts) {
    std::string& own = advice.emplace_back(Advice{kind, text, remedy, brief}).kind;
    std::replace(own.begin(), own.end(), '_', '-');
  }
  for (const auto& [text, remedy] : sample.data.offers)
    advice.push_back({"other-reading", text, remedy});
  return advice;
}

}  // namespace arate::report
