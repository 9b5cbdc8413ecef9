#pragma once

#include <stdexcept>

namespace arate {

/// Bad data or options, or a request that cannot finish. The message is for the user: it names the
/// cause, the place and the remedy, in words that suit both the page and the command line.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace arate
