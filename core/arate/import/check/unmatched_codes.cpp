#include "arate/import/cells/strings.h"
#include "arate/import/check/checks.h"

namespace arate::importing {

/// A missing code that matches nothing leaves the real one to be read as a number.
void check_unmatched_codes(const Reading& reading, Messages& messages) {
  if (reading.outcomes.empty()) return;
  for (const std::string& code : reading.options.missing) {
    if (trim(code).empty() || messages.matched_codes.count(code) > 0) continue;
    messages.warnings.push_back(concat("The missing code ", quote(code),
                                       " matches no outcome. Check how the file writes it."));
  }
}

}  // namespace arate::importing
