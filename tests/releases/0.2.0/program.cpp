// Release 0.2.0 had two functions named import_trials, and programs chose one by its type.
#include <future>

#include "interface.h"

int main() {
  using second_release::expect, second_release::kRoster, second_release::kVisits;
  second_release::use_everything();

  using Options = const arate::ImportOptions&;
  using Reader = arate::ImportedData (*)(std::string_view, Options);
  using RosterReader = arate::ImportedData (*)(std::string_view, std::string_view, Options);
  const auto alone = static_cast<Reader>(arate::import_trials);
  const RosterReader with_roster = &arate::import_trials;
  const arate::ImportOptions options = second_release::reshaping();
  for (const auto& data : {alone(first_release::kFile, first_release::reading()),
                           std::async(with_roster, kVisits, kRoster, options).get(),
                           import_trials(kVisits, kRoster, options)}) {
    expect(data.outcomes.at(0).name == "y", "import_trials");
  }
}
