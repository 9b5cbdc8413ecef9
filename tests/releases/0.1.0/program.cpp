// In release 0.1.0 no function but validate was overloaded, so programs could pass them around.
#include <functional>
#include <future>

#include "interface.h"

using first_release::expect;

namespace {

void expect_read(const arate::ImportedData& data) {
  expect(data.outcomes.at(0).trial.treated.size == 5, "import_trials");
}

/// Compiles only for a name that is not overloaded.
template <class... Functions>
void expect_addresses(Functions... functions) {
  expect((functions && ...), "an address");
}

}  // namespace

int main() {
  first_release::use_everything();

  const std::string bytes(first_release::kFile);
  const arate::ImportOptions options = first_release::reading();
  using Reader = arate::ImportedData(std::string_view, const arate::ImportOptions&);
  const auto address = &arate::import_trials;
  Reader* const pointer = &arate::import_trials;
  const std::function<Reader> function = arate::import_trials;
  expect_read(std::async(arate::import_trials, bytes, options).get());
  expect_read(std::async(&arate::import_trials, bytes, options).get());
  expect_read(address(bytes, options));
  expect_read(pointer(bytes, options));
  expect_read(function(bytes, options));
  expect_read(import_trials(bytes, options));
  {
    using namespace arate;
    expect_read(import_trials(bytes, options));
    expect_addresses(&version, &plan_test, &test_direction, &combine_directions, &run_test, &decide,
                     &find_interval_end, &find_interval, &evaluate_table, &table_statistic,
                     &pretest_p_value, &lee_bounds, &naive_difference, &holm_adjust);
  }
  {
    using arate::import_trials;
    expect_read(import_trials(bytes, options));
  }
}
