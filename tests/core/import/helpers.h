#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "arate/import/import.h"

namespace arate::testing {

using Values = std::vector<double>;

inline Trial trial_in(const std::string& file, const ImportOptions& options = {}) {
  return import_trials(file, options).outcomes.at(0).trial;
}

/// The trial that most files here spell in one way or another.
inline constexpr const char* kCleanFile = "treat,outcome\n1,2.5\n0,\n1,\n0,-4\n1,7\n";

inline void check_is_clean_trial(const std::string& file, const ImportOptions& options = {}) {
  CAPTURE(file);
  const Trial trial = trial_in(file, options);
  CHECK(trial.treated.size == 3);
  CHECK(trial.control.size == 2);
  CHECK(trial.treated.outcomes == Values{2.5, 7});
  CHECK(trial.control.outcomes == Values{-4});
}

/// A file whose treated units have these outcome cells, from row 2 on.
inline std::string file_with(const std::vector<std::string>& cells, char delimiter = ',') {
  std::string file = std::string("treat") + delimiter + "outcome\n";
  for (const auto& cell : cells) file.append("1").append(1, delimiter).append('"' + cell + "\"\n");
  return file + '0' + delimiter + '\n';
}

inline Values values_of(const std::vector<std::string>& cells, const ImportOptions& options = {}) {
  return trial_in(file_with(cells), options).treated.outcomes;
}

inline bool mentions(const std::vector<std::string>& messages, const std::string& part) {
  for (const auto& message : messages) {
    if (message.find(part) != std::string::npos) return true;
  }
  return false;
}

/// Checks that the file is refused with a message that has `part` in it, and returns the options
/// that the refusal asks for.
inline std::vector<std::string> check_refused(const std::string& file, const std::string& part,
                                              const ImportOptions& options = {}) {
  const std::string start = file.substr(0, 200);
  CAPTURE(start);
  CAPTURE(part);
  try {
    import_trials(file, options);
  } catch (const ImportError& error) {
    const std::string message = error.what();
    CHECK_MESSAGE(mentions({message}, part), message);
    return error.options();
  }
  FAIL_CHECK("the file was accepted");
  return {};
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace arate::testing
