#pragma once

#include <optional>
#include <string>
#include <vector>

namespace arate {

/// A test's own line in the comparison of methods.
struct VerdictRow {
  std::string label;
  std::optional<double> p_value{};
  std::string decision{};
  /// Whether the interval belongs in it.
  bool is_verdict = false;
};

/// All that the wording needs to know of the test that ran, so that it never asks which one did.
struct TestFacts {
  /// "Chang and Yu's randomization test, in arate 0.2.0".
  std::string name{};
  /// The same for a paper's methods, to follow "We tested ... with".
  std::string citation{};
  /// A sentence on how it was run.
  std::string method{};
  /// How the p-value arises, in sentences.
  std::string p_value_note{};
  /// Whether it ranks the trial among its assignments, all of them or random ones.
  bool uses_assignments = true;
  /// What random draws move: "it", or "the exact part".
  std::string drawn = "it";
  /// What is known of the effects outside the interval, in sentences.
  std::string beyond_interval{};
  /// A sentence that qualifies the guarantee, if any does.
  std::string guarantee_note{};

  std::string lee_label{};
  std::vector<VerdictRow> rows{};
  std::vector<std::string> row_notes{};

  /// Whether it holds its level at any size, for an effect that is the same for all.
  bool is_exact = false;
  /// The works that a paper must cite for it, by their keys in report/references.cpp.
  std::vector<std::string> sources{};
  /// Whether the verdict rests on the direction of dropout.
  bool uses_direction = true;
  /// Whether `either` sets aside a direction that the reporting rates contradict.
  bool drops_direction = false;
  /// `worst_p` is this many times a share of the draws, which rejects at `draws_level` or below.
  int sides = 1;
  double draws_level = 0;
  /// Whether other draws could change the verdict, and how many the test can take.
  bool draws_decide = true;
  double most_draws = 0;
  /// What is added to every p-value.
  double p_value_floor = 0;
};

}  // namespace arate
