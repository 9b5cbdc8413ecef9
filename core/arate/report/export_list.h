#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "arate/result.h"

namespace arate::report {

/// A form in which a result leaves arate. `--format`, its help, the npm package's `downloads` and
/// the page's buttons all follow from the list of them.
struct Export {
  /// Its value of `--format`.
  std::string name;
  std::string (*write)(const Result& result, std::string_view file_name);
  /// Whether it shows every note and caution, so that a terminal need not repeat them.
  bool is_complete = false;
  /// For one that the page offers as a file.
  std::string label{};
  std::string file{};
  std::string media_type{};
  /// Whether it has anything to say of this result. Null if it always has.
  bool (*applies)(const Result& result) = nullptr;
};

const std::vector<Export>& all_exports();

/// With the interval and the sensitivity analysis, where the tables to be shown need them.
Settings for_export(Settings settings, const Export& output);

/// Throws InputError if there is none of that name.
const Export& export_named(std::string_view name);

}  // namespace arate::report
