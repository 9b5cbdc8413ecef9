#include "arate/version.h"

namespace arate {

std::string_view version() {
  return ARATE_VERSION;
}

}  // namespace arate
