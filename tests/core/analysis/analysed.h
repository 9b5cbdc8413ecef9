#pragma once

#include <string>
#include <vector>

#include "arate/analysis/json.h"
#include "arate/analysis/settings_json.h"
#include "arate/run/report_json.h"

namespace arate::testing {

/// Fourteen simulated units. Treatment raises `pain` and leaves `mood` alone; row 8 is an outlier.
inline constexpr const char* kSmallTrial =
    "treat,pain,mood\n"
    "1,7.25,1\n1,8.5,0\n1,6.75,1\n1,9.125,\n1,7.875,0\n1,8.25,1\n1,31.375,0\n"
    "0,2.5,1\n0,3.75,0\n0,1.625,1\n0,,0\n0,4.125,1\n0,3.25,\n0,2.875,0\n";

/// A binary trial from each arm's counts of ones, zeros and missing outcomes.
inline std::string binary_file(const std::vector<int>& treated, const std::vector<int>& control) {
  std::string file = "treat,outcome\n";
  const std::vector<std::string> rows = {"1,1\n", "1,0\n", "1,\n", "0,1\n", "0,0\n", "0,\n"};
  for (int kind = 0; kind < 6; ++kind) {
    for (int unit = 0; unit < (kind < 3 ? treated : control)[kind % 3]; ++unit) file += rows[kind];
  }
  return file;
}

inline Settings settings_of(const std::string& json) {
  return settings_from_json(Json::parse(json));
}

inline Parts run_all(const Study& study) {
  Parts parts(study.jobs.size());
  for (std::size_t job = 0; job < parts.size(); ++job) parts[job] = run_job(study, job, {1, true});
  return parts;
}

/// A file taken all the way to its result, under options written as JSON.
struct Analysed {
  Analysed(const std::string& file, const std::string& options)
      : study(open_study({file}, settings_of(options))),
        parts(run_all(study)),
        result(assemble(study, parts)) {}
  Analysed(const Analysed&) = delete;

  /// As the npm package's `report` gives it.
  Json report() const { return Json::parse(report_json(study, parts, "a.csv")); }

  Study study;
  Parts parts;
  Result result;
};

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The message of the InputError that `work` throws; empty if it throws none.
template <typename Work>
std::string refusal_of(Work work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace arate::testing
