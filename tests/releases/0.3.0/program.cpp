// Release 0.3.0 gave each way of importing a plain function, whose type a program can deduce.
#include <functional>

#include "interface.h"

int main() {
  using second_release::expect, second_release::kRoster, second_release::kVisits;
  third_release::use_everything();

  const std::function alone = arate::import_file;
  const std::function with_roster = arate::import_with_roster;
  for (const auto& data : {alone(first_release::kFile, first_release::reading()),
                           with_roster(kVisits, kRoster, second_release::reshaping())}) {
    expect(data.outcomes.at(0).name == "y", "importing");
  }
}
