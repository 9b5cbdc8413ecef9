#pragma once

#include <functional>
#include <stdexcept>
#include <string_view>
#include <variant>

#include "arate/import/columns.h"
#include "arate/result.h"

// A whole analysis in one call, just as the command line makes it.
namespace arate {

/// A file's bytes, or columns in memory. It refers to them, and they must outlive the call.
using DataSource = std::variant<std::string_view, std::reference_wrapper<const DataColumns>>;

struct StudyData {
  DataSource data;
  /// The list of who was assigned.
  std::optional<DataSource> roster{};
};

struct StudyProgress {
  /// A rough share of the work that is done, from 0 to 1. It never falls.
  double fraction = 0;
  /// What is under way, or what that has proved so far, in words.
  std::string text{};
};

struct StudyControls {
  /// 0 for one on each core. The result does not depend on it, unless there is a time limit.
  int threads = 0;
  /// Called some tens of times a second, from any of the threads but one at a time. Returning false
  /// cancels the work, and the result then holds what was proved so far. May be empty.
  std::function<bool(const StudyProgress&)> monitor{};
};

/// The work was cancelled while the data were being read or laid out.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("The work was cancelled before there was any result.") {}
};

/// Reads and checks the data, makes every comparison, and adjusts for their number. Throws
/// InputError for data that cannot be read or a request that cannot finish, or else Cancelled.
Result run_study(const StudyData& data, const Settings& settings,
                 const StudyControls& controls = {});

/// The result in a form that `--format` takes, such as "json", "latex" or "html". The report and
/// the command name the data by `file_name`. Throws InputError for an unknown format.
std::string export_result(const Result& result, std::string_view format,
                          std::string_view file_name = "trial.csv");

/// With the interval and the sensitivity analysis, where that format's tables need them.
Settings settings_for_export(Settings settings, std::string_view format);

}  // namespace arate
