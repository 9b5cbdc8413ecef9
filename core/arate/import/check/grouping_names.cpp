#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/check/checks.h"
#include "arate/import/check/remedies.h"

namespace arate::importing {

/// Goes by names, for the designs whose marks are too faint, such as a few blocks.
void check_grouping_names(const Reading& reading, Messages& messages) {
  const ImportOptions& options = reading.options;
  if (units_may_repeat(messages) || !messages.design_doubts.empty() ||
      !messages.questions.empty() || options.assignment || !options.blocks.empty() ||
      options.cluster)
    return;
  std::vector<std::string> names;
  for (const std::size_t position : reading.unchosen_named(names_grouping))
    names.push_back(reading.column(position).name);
  if (names.empty()) return;
  messages.warnings.push_back(
      concat(names.size() == 1 ? "Column " : "Columns ", quote_list(names),
             " may hold blocks, strata or clusters, going by the name alone. If treatment was "
             "assigned within such groups, or to whole groups, name the column as the block or the "
             "cluster."));
}

}  // namespace arate::importing
