#include "arate/report/names.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/arms.h"

namespace arate::report {
namespace {

bool is_code(const std::string& label) {
  return importing::parse_either_way(label) || importing::yes_or_no(label);
}

std::string time_text(const std::string& time, const Settings& settings) {
  return is_code(time)
             ? fmt::format("{} {}", title_of({settings.import.time.value_or("time")}, settings),
                           time)
             : time;
}

}  // namespace

const Terms& terms_of(const Settings& settings) {
  static constexpr Terms kDropout{
      "always-reporters", "reported",         "dropped out",
      "dropouts",         "reporters",        "lost",
      "keep people in",   "drive people out", "keeps people in or drives people out"};
  static constexpr Terms kDeath{
      "always-survivors", "survived",     "died",
      "deaths",           "survivors",    "died",
      "prevent deaths",   "cause deaths", "prevents deaths or causes them"};
  return settings.report.survivors ? kDeath : kDropout;
}

std::string title_of(const LabelledColumn& column, const Settings& settings) {
  for (const std::string_view label : settings.report.labels) {
    // Both a name and a label may hold "=".
    for (std::size_t at = label.find('='); at != label.npos; at = label.find('=', at + 1)) {
      if (importing::fold(label.substr(0, at)) != importing::fold(column.name)) continue;
      return at + 1 < label.size() ? std::string(label.substr(at + 1)) : column.name;
    }
  }
  return column.label.empty() ? column.name : column.label;
}

std::string outcome_title(const OutcomeResult& outcome) {
  return title_of(outcome.column, outcome.settings());
}

std::string sample_title(const ComparisonLabels& labels, const Settings& settings) {
  std::vector<std::string> parts;
  if (labels.arm) parts.push_back(is_code(*labels.arm) ? "Arm " + *labels.arm : *labels.arm);
  if (labels.time) parts.push_back(time_text(*labels.time, settings));
  if (labels.subgroup) parts.push_back(*labels.subgroup);
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string comparison_title(const LabelledColumn& outcome, const ComparisonLabels& labels,
                             const Settings& settings) {
  const std::string sample = sample_title(labels, settings);
  return title_of(outcome, settings) + (sample.empty() ? "" : " (" + sample + ')');
}

std::string comparison_title(const Result& result, const OutcomeResult& outcome) {
  return comparison_title(outcome.column, outcome.labels, result.settings());
}

std::string setting_of(const Result& result, const OutcomeResult& outcome) {
  const auto& [arm, time, subgroup] = outcome.labels;
  return importing::printable((time ? " at " + time_text(*time, result.settings()) : "") +
                              (subgroup ? " where " + *subgroup : ""));
}

std::string arm_text(const OutcomeResult& outcome, bool treated) {
  const SampleSummary& data = outcome.sample;
  return importing::arm_display_text(treated ? data.treated_label : data.control_label, treated);
}

std::string arm_name(const OutcomeResult& outcome, bool treated) {
  const std::string& label = treated ? outcome.sample.treated_label : outcome.sample.control_label;
  const char* role = treated ? "treatment" : "control";
  const bool one_of_several = treated && outcome.labels.arm;
  const bool only_role = importing::means_treated(label) == treated && (is_code(label) || treated);
  if (!one_of_several && (only_role || importing::fold(label) == role)) return role;
  return is_code(label) ? "arm " + label : importing::quote(label);
}

std::string typeset(std::string_view text) {
  std::string set;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool opens = at == 0 || std::string_view(" ([\n").find(text[at - 1]) != text.npos;
    if (text[at] == '"') {
      set += opens ? "“" : "”";
    } else if (text[at] == '\'') {
      set += opens ? "‘" : "’";
    } else {
      set += text[at];
    }
  }
  return set;
}

}  // namespace arate::report
