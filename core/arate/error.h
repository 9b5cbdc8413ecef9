#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace arate {

/// Bad data or options, or a request that cannot finish. The message is for the user: it names the
/// cause, the place and the remedy, in words that suit both the page and the command line.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  InputError(const std::string& message, std::vector<std::string> options)
      : std::runtime_error(message), options_(std::move(options)) {}

  /// The options that can settle it, by their names in JSON. Empty when none is known to.
  const std::vector<std::string>& options() const { return options_; }

 private:
  std::vector<std::string> options_;
};

}  // namespace arate
