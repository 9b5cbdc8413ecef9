#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arate/import/files.h"
#include "arate/import/import.h"

namespace arate::importing {

/// One treated arm against the control, at one time and in one subgroup, on some outcomes.
struct ImportedComparison {
  /// Each is set only if each arm, time or subgroup is asked for. A subgroup is such as "sex = f".
  std::optional<std::string> arm{};
  std::optional<std::string> time{};
  std::optional<std::string> subgroup{};
  /// A run of its own with these options gives just the `data`, or else the `error`, here.
  ImportOptions options{};
  /// Their columns' names. They are all the run's, unless some of those have a fault here.
  std::vector<std::string> outcomes{};
  std::optional<ImportedData> data{};
  std::optional<InputError> error{};
  /// `go_on` said no before it was read. It then has neither data nor an error.
  bool stopped = false;
};

struct ImportedComparisons {
  /// The options given, with the columns and the arms filled in: they ask for the same again.
  ImportOptions options{};
  /// By subgroup, then time, then arm. Where only some outcomes have a fault, one entry has the
  /// sound outcomes, and one follows for each of the others.
  std::vector<ImportedComparison> list{};
  /// About the whole run, such as the times that are not compared.
  std::vector<std::string> warnings{};
};

/// For options that ask for one comparison.
ImportedData import_one(const Files& files, const ImportOptions& options);

/// Every comparison that the options ask for; just one unless they ask for many. What they
/// share is read and checked once. Throws InputError for more than 500 comparisons, counting
/// outcomes, and for a fault that stops an outcome in all of them alike. So at least one has data:
/// if `go_on` says no before that, it throws `Stopped`.
ImportedComparisons import_comparisons(const Files& files, const ImportOptions& options);

}  // namespace arate::importing
