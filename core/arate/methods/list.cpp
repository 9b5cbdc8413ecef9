#include "arate/methods/component.h"
#include "arate/methods/design/method.h"
#include "arate/methods/interval_method.h"
#include "arate/methods/paper/method.h"
#include "arate/methods/sensitivity_method.h"

namespace arate {

const TestComponent& test_for(const Settings& settings) {
  static const PaperMethod kPaper;
  static const DesignMethod kDesign;
  if (settings.uses_design_test()) return kDesign;
  return kPaper;
}

std::vector<const Component*> components_for(const Settings& settings) {
  static const IntervalMethod kPaperInterval(PaperMethod::check_interval, PaperMethod::find_ends,
                                             2);
  static const IntervalMethod kDesignInterval(nullptr, DesignMethod::find_ends, 1);
  static const SensitivityMethod kSensitivity;
  static const IntervalAndSensitivity kBoth(kDesignInterval);
  const bool has_several = settings.import.outcomes.size() > 1 || settings.import.asks_for_many();
  if (has_several && settings.uses_design_test() && settings.interval && settings.sensitivity)
    return {&test_for(settings), &kBoth};
  std::vector<const Component*> components{&test_for(settings)};
  if (settings.interval)
    components.push_back(settings.uses_design_test() ? &kDesignInterval : &kPaperInterval);
  if (settings.sensitivity) components.push_back(&kSensitivity);
  return components;
}

std::string choice_json(const Settings& settings) {
  Settings plain = settings;
  plain.test.method = Method::randomization;
  const bool design = settings.uses_design_test();
  return to_text(
      {{"test", design ? "design" : "paper"},
       {"name", design ? "The design test" : "Chang and Yu's test"},
       {"forced", plain.uses_design_test()},
       {"unused", design ? Json{"statistic", "solver", "stop_at", "effort"} : Json::array()}});
}

}  // namespace arate
