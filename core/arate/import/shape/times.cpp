#include <algorithm>
#include <cmath>
#include <tuple>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/shape/shape.h"

namespace arate::importing {
namespace {

std::optional<std::uint32_t> find_time(const std::vector<Level>& times, const std::string& name,
                                       const std::string& column, const std::string& option,
                                       Messages& messages) {
  std::vector<std::string> labels;
  std::vector<std::uint32_t> labelled;
  const std::string key = level_key(name);
  for (std::uint32_t index = 0; index < times.size(); ++index) {
    if (level_key(times[index].value) == key) return index;
    if (level_key(times[index].label) == key) labelled.push_back(index);
    if (index < Levels::kMost) labels.push_back(times[index].label);
  }
  if (labelled.size() == 1) return labelled[0];
  messages.add_problem(
      concat(labelled.empty() ? "No row has the time " : "Several times are called ", quote(name),
             " in column ", quote(column), ". ", labelled.empty() ? did_you_mean(name, labels) : "",
             "Its values are ", describe(times), "."),
      {option});
  return std::nullopt;
}

/// Labelled codes may be in the order of the alphabet, and say nothing of the order of time.
bool is_later(const Level& time, const Level& other) {
  const auto number = parse_either_way(time.label);
  const auto other_number = parse_either_way(other.label);
  return number && other_number && number->value > other_number->value;
}

/// Where a time's label puts it, as far as the label says.
struct Moment {
  enum Phase { screening, baseline, during, end } phase = during;
  /// Weeks, months and years are in days.
  std::optional<double> number{};
};

std::optional<double> first_number_in(std::string_view label) {
  if (const auto whole = parse_either_way(label)) return whole->value;
  if (is_iso_date(label)) {
    std::string digits(label.substr(0, 10));
    std::erase(digits, '-');
    return first_number_in(digits);
  }
  std::size_t start = label.find_first_of("0123456789");
  if (start == label.npos) return std::nullopt;
  const std::size_t end = label.find_first_not_of("0123456789.", start);
  if (label.substr(0, start).ends_with(" -")) --start;
  const auto number = parse_number(label.substr(start, end - start), DecimalMark::point);
  return number ? std::optional(number->value) : std::nullopt;
}

Moment moment_of(const Level& time) {
  // REDCap ends each event's name with its arm's number.
  const std::string label = time.label.substr(0, time.label.rfind("_arm_"));
  const std::string word = name_key(label);
  const auto has = [&](const char* part) { return word.find(part) != std::string::npos; };
  Moment moment{Moment::during, first_number_in(label)};
  if (moment.number)
    *moment.number *= has("week") ? 7 : has("month") ? 30.4 : has("year") ? 365 : 1;
  if (word.starts_with("screen") || word.starts_with("enrol") || moment.number.value_or(0) < 0) {
    moment.phase = Moment::screening;
  } else if (word.starts_with("baseline") || is_among(word, "base pre pretest before")) {
    moment.phase = Moment::baseline;
  } else if (!moment.number && (word.starts_with("end") || has("final") || has("follow"))) {
    moment.phase = Moment::end;
  }
  return moment;
}

bool is_surely_before(const Moment& time, const Moment& other) {
  if (time.phase != other.phase)
    return time.phase < other.phase && (time.phase < Moment::during || other.phase == Moment::end);
  return time.number && other.number && *time.number < *other.number;
}

/// If the labels put one time after all the others. It answers the last problem.
void offer_last_time(const Shape& shape, Messages& messages) {
  constexpr std::size_t kMostTimes = 60;
  const std::vector<Level>& times = shape.times;
  if (times.size() > kMostTimes) return;
  const auto is_baseline = [](const Level& time) {
    return moment_of(time).phase == Moment::baseline;
  };
  const auto last = std::find_if(times.begin(), times.end(), [&](const Level& time) {
    return std::all_of(times.begin(), times.end(), [&](const Level& other) {
      return &other == &time || is_surely_before(moment_of(other), moment_of(time));
    });
  });
  if (last == times.end() || is_baseline(*last)) return;
  DataRemedy remedy{concat("Read the outcome at ", quote(last->label)), {{"at", last->value}}};
  if (!shape.baseline_at && std::count_if(times.begin(), times.end(), is_baseline) == 1) {
    const Level& baseline = *std::find_if(times.begin(), times.end(), is_baseline);
    remedy.label += concat(", adjusted for ", quote(baseline.label));
    remedy.options.push_back({"baseline_at", baseline.value});
  }
  messages.offers.push_back({messages.problems.back().what(), std::move(remedy)});
}

/// Takes every time whose label does not put it before the baseline, and reads the last.
bool choose_later_times(const ImportOptions& options, Shape& shape, Rounds& rounds,
                        Messages& messages) {
  if (options.at) {
    messages.add_problem("Choose one time for the outcome, or each time, but not both.",
                         {"at", "each_time"});
    return false;
  }
  const std::vector<Level>& times = shape.times;
  std::vector<Moment> moments(times.size());
  std::transform(times.begin(), times.end(), moments.begin(), moment_of);
  std::vector<std::string> earlier;
  for (std::uint32_t time = 0; time < times.size(); ++time) {
    if (rounds.baseline_at && is_surely_before(moments[time], moments[*rounds.baseline_at])) {
      earlier.push_back(times[time].label);
    } else if (time != rounds.baseline_at) {
      shape.each_time.push_back(time);
    }
  }
  const auto order = [&](std::uint32_t time) {
    return std::tuple(moments[time].phase, moments[time].number.value_or(HUGE_VAL),
                      std::string_view(times[time].label));
  };
  std::sort(shape.each_time.begin(), shape.each_time.end(),
            [&](std::uint32_t a, std::uint32_t b) { return order(a) < order(b); });
  if (shape.each_time.empty()) {
    messages.add_problem(concat("Column ", quote(*shape.time), " has no time",
                                rounds.baseline_at ? " after the baseline." : "."),
                         {"time", "baseline_at"});
    return false;
  }
  if (!earlier.empty())
    shape.remarks_on_times.push_back(
        concat("Not compared, as earlier than the baseline: ", quote_list(earlier), "."));
  rounds.at = shape.each_time.back();
  shape.at = times[rounds.at].value;
  return true;
}

}  // namespace

bool choose_rounds(const ImportOptions& options, Shape& shape, Rounds& rounds, Messages& messages) {
  const auto& times = shape.times;
  if (options.baseline_at) {
    rounds.baseline_at =
        find_time(times, *options.baseline_at, *shape.time, "baseline_at", messages);
    if (rounds.baseline_at) shape.baseline_at = times[*rounds.baseline_at].value;
  }
  if (options.baseline_at && !rounds.baseline_at && options.each_time) return false;
  if (options.each_time) return choose_later_times(options, shape, rounds, messages);
  if (!options.at) {
    messages.add_problem(
        concat("Choose the time at which the outcome is read. Column ", quote(*shape.time),
               times.empty() ? " has no values" : " has the values ", describe(times), "."),
        {times.empty() ? "time" : "at"});
    offer_last_time(shape, messages);
    return false;
  }
  const auto at = find_time(times, *options.at, *shape.time, "at", messages);
  if (!at) return false;
  rounds.at = *at;
  shape.at = times[*at].value;
  if (rounds.baseline_at == at ||
      (rounds.baseline_at && is_later(times[*rounds.baseline_at], times[*at]))) {
    messages.add_problem("The baseline must come from an earlier time than the outcome.",
                         {"baseline_at", "at"});
    return false;
  }
  return rounds.baseline_at || !options.baseline_at;
}

}  // namespace arate::importing
