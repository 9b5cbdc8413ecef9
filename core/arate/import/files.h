#pragma once

#include <exception>
#include <functional>
#include <optional>
#include <string_view>
#include <variant>

#include "arate/import/columns.h"

namespace arate::importing {

/// A file's bytes, or columns in memory. Either must outlive the reading.
using Contents = std::variant<std::string_view, std::reference_wrapper<const DataColumns>>;

struct Files {
  Contents data;
  /// The list of who was assigned.
  std::optional<Contents> roster{};
  /// Asked, on the reading's own thread, after every few milliseconds of work: so never about a
  /// small file. Once it says no, the reading throws `Stopped`.
  std::function<bool()> go_on{};
};

struct Stopped : std::exception {
  const char* what() const noexcept override { return "The reading of the data was stopped."; }
};

/// What to do where the command line would go on with a warning, but a form can wait for an answer:
/// at an outcome that is only a guess, and at an arm with no reporter.
enum class WhenUnsure { warn, ask };

}  // namespace arate::importing
