#include "arate/import/check/checks.h"

namespace arate::importing {
namespace {

bool has_reached(const Reading& reading, Needs needs) {
  return (needs < Needs::subgroup || reading.subgroup.complete) &&
         (needs < Needs::arms || reading.arms.known()) &&
         (needs < Needs::no_problems || reading.messages.problems.empty());
}

}  // namespace

void run_checks(const Reading& reading, Messages& messages) {
#define ARATE_RUN_CHECK(name, needs) \
  if (has_reached(reading, Needs::needs)) check_##name(reading, messages);
  ARATE_CHECKS(ARATE_RUN_CHECK)
#undef ARATE_RUN_CHECK
}

}  // namespace arate::importing
