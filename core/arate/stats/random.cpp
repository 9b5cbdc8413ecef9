#include "arate/stats/random.h"

#include "arate/stats/normal.h"

namespace arate {

double Random::normal() {
  return normal_quantile(uniform());
}

}  // namespace arate
