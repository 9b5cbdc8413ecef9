#pragma once

#include <array>
#include <string_view>

#include "arate/analysis/study.h"
#include "arate/verdict.h"

namespace arate {

// The names that JSON and the command line use, in the order of each enumeration.
constexpr auto names_of(Method) {
  return std::to_array<std::string_view>({"randomization", "asymptotic", "design"});
}
constexpr auto names_of(Solver) {
  return std::to_array<std::string_view>({"auto", "exhaustive", "search", "glpk"});
}
constexpr auto names_of(Statistic) {
  return std::to_array<std::string_view>({"t0", "t1", "t2"});
}
constexpr auto names_of(Direction) {
  return std::to_array<std::string_view>({"either", "raises", "lowers"});
}
constexpr auto names_of(Alternative) {
  return std::to_array<std::string_view>({"two-sided", "greater", "less"});
}
constexpr auto names_of(Assignment) {
  return std::to_array<std::string_view>({"individual", "blocks", "clusters", "both"});
}
constexpr auto names_of(StopAt) {
  return std::to_array<std::string_view>({"precision", "decision"});
}
constexpr auto names_of(Decision) {
  return std::to_array<std::string_view>({"reject", "not-rejected", "undecided", "contradicted"});
}
constexpr auto names_of(SolverUsed) {
  return std::to_array<std::string_view>({"exhaustive", "search", "glpk", "shell", "design"});
}
constexpr auto names_of(TableName) {
  return std::to_array<std::string_view>({"effects", "attrition", "balance", "sensitivity", "all"});
}
constexpr auto names_of(Stage) {
  return std::to_array<std::string_view>({"verdict", "aside", "interval", "sensitivity"});
}
constexpr auto names_of(Ending) {
  return std::to_array<std::string_view>(
      {"finished", "work-budget", "time-limit", "cancelled", "solver-error", "bound-failed"});
}

template <typename Enumeration>
std::string_view name(Enumeration value) {
  return names_of(value).at(static_cast<std::size_t>(value));
}

}  // namespace arate
