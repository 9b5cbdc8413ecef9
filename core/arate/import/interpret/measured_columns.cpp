#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <set>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/interpret/flow.h"
#include "arate/import/interpret/interpret.h"
#include "arate/import/reading.h"

namespace arate::importing {
namespace {

/// For the treated arm and the control arm, the columns that it alone has, for half its units or
/// more.
std::array<std::vector<std::size_t>, 2> columns_of_one_arm(const Reading& reading) {
  const std::vector<Role>& roles = reading.arms.roles;
  const std::vector<std::size_t> results = reading.selection.results();
  const std::array<int, 2> sizes = arm_sizes(roles);
  std::array<std::vector<std::size_t>, 2> found;
  for (std::size_t position = 0; position < reading.column_count(); ++position) {
    const bool is_result = std::count(results.begin(), results.end(), position) > 0;
    const CodedColumn& coded = reading.coded(position);
    if (!is_result && coded.count() < 2) continue;
    const auto loaded = reading.loaded->at(is_result ? std::optional(position) : std::nullopt);
    std::array<int, 2> filled{};
    for (const std::uint32_t row : reading.tested) {
      if (std::min(filled[0], filled[1]) > 0) break;
      pace();
      const bool blank = loaded ? loaded->is_missing(row) : coded[row] == CodedColumn::kBlank;
      if (!blank) ++filled[roles[row] == Role::treated ? 0 : 1];
    }
    for (const int arm : {0, 1}) {
      if (filled[1 - arm] == 0 && filled[arm] >= 3 && 2 * filled[arm] >= sizes[arm])
        found[arm].push_back(position);
    }
  }
  return found;
}

/// How many letters two names share at their starts and their ends.
std::ptrdiff_t likeness(const std::string& a, const std::string& b) {
  return (std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin()) +
         (std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin());
}

void offer_merging(std::size_t treated, std::size_t control, Reading& reading) {
  const std::string& first = reading.column(treated).name;
  const std::string& second = reading.column(control).name;
  const std::string name = concat(first, " or ", second);
  std::vector<std::string> merge = reading.options.merge;
  merge.insert(merge.end(), {concat(name, "=", first), concat(name, "=", second)});
  std::vector<std::string> outcomes = reading.options.outcomes;
  for (std::size_t index = 0; index < std::min(outcomes.size(), reading.outcomes.size()); ++index) {
    if (reading.outcome_name(index) == first || reading.outcome_name(index) == second)
      outcomes[index] = name;
  }
  if (const auto once = std::find(outcomes.begin(), outcomes.end(), name); once != outcomes.end()) {
    outcomes.erase(std::remove(once + 1, outcomes.end(), name), outcomes.end());
  } else {
    outcomes.push_back(name);
  }
  const std::string text =
      concat("Only the treated have a value in column ", quote(first),
             ", and only the controls in ", quote(second),
             ". If these are one question, asked of each arm, merge them into one outcome.");
  reading.messages.warnings.push_back(text);
  reading.messages.offers.push_back({text,
                                     {concat("Merge ", quote(first), " and ", quote(second)),
                                      {{"merge", merge}, {"outcome", outcomes}}}});
}

/// Offers to merge two columns that are each filled in one arm only, as Qualtrics saves a question
/// that each arm was asked in its own words. Needs the arms to be known.
void offer_per_arm_columns(Reading& reading) {
  constexpr std::size_t kMostOffers = 3;
  constexpr std::size_t kMostPaired = 200;
  const auto [treated, control] = columns_of_one_arm(reading);
  if (control.empty()) return;
  const std::vector<std::size_t> results = reading.selection.results();
  // Once an outcome is settled, only its own partner is worth a word.
  const bool settled =
      !reading.options.outcomes.empty() ||
      (!results.empty() && names_outcome(reading.column(results[0]).name) == NameMatch::whole);
  const std::size_t earlier_offers = reading.messages.offers.size();
  for (std::size_t index = 0; index < std::min(treated.size(), kMostPaired); ++index) {
    // Among names that are equally alike, the questions come in the same order in each arm.
    std::size_t partner = control[std::min(index, control.size() - 1)];
    const auto alike = [&, own = treated[index]](std::size_t other) {
      return likeness(reading.column(own).name, reading.column(other).name);
    };
    for (const std::size_t other : control)
      partner = alike(other) > alike(partner) ? other : partner;
    const bool is_chosen = std::count(results.begin(), results.end(), treated[index]) +
                               std::count(results.begin(), results.end(), partner) >
                           0;
    if (is_chosen || (!settled && reading.messages.offers.size() < earlier_offers + kMostOffers))
      offer_merging(treated[index], partner, reading);
  }
}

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

/// After the outcomes are read: warns of a column's own missing code that matches nothing, and
/// doubts a code for all the outcomes that is one of the two values of one of them.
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

Flag flag_at(const Reading& reading, std::size_t position) {
  const Selection& selection = reading.selection;
  std::vector<std::string> reported;
  std::vector<std::string> dropped;
  for (const OutcomeColumns& columns : selection.outcomes) {
    const std::string name = columns.reported ? reading.column(*columns.reported).name : "";
    const bool marks_dropouts = columns.reported && selection.dropped.contains(*columns.reported) !=
                                                        (columns.reported == position);
    reported.push_back(marks_dropouts ? "" : name);
    dropped.push_back(marks_dropouts ? name : "");
  }
  for (auto* names : {&reported, &dropped}) {
    if (std::all_of(names->begin(), names->end(),
                    [](const std::string& name) { return name.empty(); }))
      names->clear();
  }
  const bool is_dropped = selection.dropped.contains(position);
  return {reading.loaded->at(position),
          is_dropped,
          {concat("Read 1 in ", quote(reading.column(position).name),
                  is_dropped ? " as reported" : " as dropped out"),
           {{"reported", reported}, {"dropped", dropped}}}};
}

/// For text such as "1_Death" and "4_No_change". It answers the last problem.
void offer_leading_numbers(const std::string& column, const Outcome& outcome, Reading& reading) {
  std::vector<std::string> levels = reading.options.level_in;
  std::set<std::string> numbers;
  for (const auto& [level, number] : outcome.text_levels) {
    if (number) continue;
    const std::size_t digits = level.value.find_first_not_of("0123456789");
    const std::size_t word = level.value.find_first_not_of("_.:)-= ", digits);
    const bool is_numbered =
        digits > 0 && word != std::string::npos && word > digits && !is_digit(level.value[word]);
    if (!is_numbered || !numbers.insert(level.value.substr(0, digits)).second) return;
    levels.push_back(concat(column, "=", level.value, "=", level.value.substr(0, digits)));
  }
  if (numbers.size() < 2) return;
  reading.messages.offers.push_back(
      {reading.messages.problems.back().what(),
       {"Read each as the number that it starts with", {{"level_in", levels}}}});
}

void read_outcomes(const ColumnCodes& codes, Reading& reading) {
  const std::vector<Role>& roles = reading.arms.roles;
  Messages& messages = reading.messages;
  for (const auto& [position, reported] : reading.selection.outcomes) {
    const Column column = reading.loaded->at(position);
    Outcome& outcome = reading.outcomes.emplace_back(
        read_outcome(column, reported ? std::optional(flag_at(reading, *reported)) : std::nullopt,
                     roles, codes.of_outcome(position), reading.style, messages));
    if (!outcome.complete) offer_leading_numbers(column.info.name, outcome, reading);
    outcome.complete &= reading.subgroup.complete;
    if (!outcome.complete || !reading.arms.known()) continue;
    count_reporters_within(reading.design.within, roles, outcome.values, column.info.name,
                           messages);
    if (const auto reasons = reading.loaded->at(reading.selection.reason))
      outcome.reasons = count_reasons(*reasons, roles, outcome.values, messages);
  }
}

}  // namespace

void read_measured_columns(Reading& reading) {
  const ColumnCodes codes(reading.options, reading.dataset->columns(), reading.messages);
  DesignReading& design = reading.design;
  if (reading.arms.known()) {
    const auto as_read = arm_sizes(reading.arms.roles);
    read_design(*reading.loaded, codes, reading.style, reading.arms.roles, design,
                reading.messages);
    reading.flows = flows_of(reading.arms, reading.subgroup, as_read, design.sizes_after_weights);
  }
  reading.tested.reserve(reading.rows.size() - reading.arms.rows_left_out);
  for (std::uint32_t row = 0; row < reading.rows.size(); ++row) {
    if (reading.arms.roles[row] != Role::left_out) reading.tested.push_back(row);
  }
  read_outcomes(codes, reading);
  if (reading.arms.known()) offer_per_arm_columns(reading);
  review_codes(codes, reading);
  std::vector<std::size_t> coded = design.columns.covariates;
  for (const auto& baseline : design.columns.baselines) {
    if (baseline) coded.push_back(*baseline);
  }
  for (const OutcomeColumns& columns : reading.selection.outcomes) coded.push_back(columns.outcome);
  codes.warn_of_unused(coded, reading.messages);
}

}  // namespace arate::importing
