#include "arate/import/interpret/review_codes.h"

#include <algorithm>
#include <cmath>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"

namespace arate::importing {
namespace {

std::optional<double> only_value(const std::vector<double>& values) {
  std::optional<double> only;
  for (const double value : values) {
    if (std::isnan(value)) continue;
    if (only && *only != value) return std::nullopt;
    only = value;
  }
  return only;
}

/// Whether the two could be an outcome's only values: 0 and 1, no and yes or 1 and 2, but not 1 and
/// -99.
bool make_a_pair(const Level& lost, double kept) {
  const auto answer = yes_or_no(lost.value);
  const auto number = parse_either_way(without_user_missing(lost.value));
  if ((!answer && !number) || describes_nonresponse(lost.label)) return false;
  const double value = number ? number->value : *answer ? 1 : 0;
  return std::abs(value - kept) == 1 || (value == 0 && kept != 0) || (value == -1 && kept == 1);
}

bool wipes_out(const Outcome& outcome, const std::string& code) {
  const auto kept = only_value(outcome.values);
  return kept && std::any_of(outcome.shared_codes.begin(), outcome.shared_codes.end(),
                             [&](const auto& coded) {
                               return coded.second == code && make_a_pair(coded.first, *kept);
                             });
}

/// Keeps the code for the columns in which it is not one of two values.
DataRemedy confined(const std::string& code, const Reading& reading) {
  std::vector<std::string> missing = reading.options.missing;
  std::erase(missing, code);
  std::vector<std::string> missing_in = reading.options.missing_in;
  std::vector<std::string> names;
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const Outcome& outcome = reading.outcomes[index];
    const auto has_code = [&](const auto& coded) { return coded.second == code; };
    if (wipes_out(outcome, code) ||
        std::none_of(outcome.shared_codes.begin(), outcome.shared_codes.end(), has_code))
      continue;
    names.push_back(reading.outcome_name(index));
    missing_in.push_back(concat(names.back(), "=", code));
    if (index >= reading.design.baselines.size()) continue;
    const auto baseline = reading.design.columns.baselines[index];
    if (baseline &&
        baseline != reading.column(reading.selection.outcomes[index].outcome).baseline_twin) {
      missing_in.push_back(concat(reading.column(*baseline).name, "=", code));
    }
  }
  if (names.empty()) return {concat("Read ", quote(code), " as a value"), {{"missing", missing}}};
  return {concat("Read ", quote(code), " as missing only in ", quote_list(names)),
          {{"missing", missing}, {"missing_in", missing_in}}};
}

}  // namespace

void review_codes(const ColumnCodes& codes, Reading& reading) {
  for (std::size_t index = 0; index < reading.outcomes.size(); ++index) {
    const Outcome& outcome = reading.outcomes[index];
    const std::string name = quote(reading.outcome_name(index));
    for (const UserCodes::Code& code :
         codes.of_outcome(reading.selection.outcomes[index].outcome).missing()) {
      const std::string text = quote(code.text);
      if (code.own && !outcome.own_codes.contains(code.text)) {
        reading.messages.warnings.push_back(concat("The missing code ", text,
                                                   " matches no outcome in column ", name,
                                                   ". Check how the file writes it."));
      } else if (!code.own && outcome.complete && wipes_out(outcome, code.text)) {
        reading.messages.add_doubt(
            {"wiped_value",
             concat("the missing code ", text, " is one of the two values of ", name),
             concat("The missing code ", text, " holds for every outcome, and leaves column ", name,
                    " with only one value. If ", text,
                    " is a real outcome there, those units are wrongly counted as dropouts. Name "
                    "the code only for the columns that it belongs to."),
             confined(code.text, reading)});
      }
    }
  }
}

}  // namespace arate::importing
