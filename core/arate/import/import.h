#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "arate/error.h"
#include "arate/trial_design.h"

namespace arate {

/// Larger files are refused.
constexpr std::size_t kMostFileBytes = 300'000'000;
constexpr int kMostRows = 5'000'000;
constexpr int kMostColumns = 50'000;

enum class Delimiter { comma, semicolon, tab, pipe, space };
enum class Encoding { utf8, utf16le, utf16be, windows1252 };
enum class DecimalMark { point, comma };

/// How treatment was assigned: one by one, within blocks or pairs, by cluster, or both of those.
enum class Assignment { individual, blocks, clusters, both };

struct ImportedData;

/// How to read a file. Whatever is left empty is guessed, or asked for when a guess is unsafe.
/// Names and values are matched regardless of case and spaces.
struct ImportOptions {
  /// The column that says which arm each unit was assigned to.
  std::optional<std::string> treatment{};
  std::vector<std::string> outcomes{};
  /// Columns that say who reported: none, one for all the outcomes, or one for each in order
  /// (an empty name for an outcome that has none).
  std::vector<std::string> reported{};
  /// The treatment column's values for the two arms. With both named, other rows are left out.
  std::optional<std::string> treated{};
  std::optional<std::string> control{};
  /// Outcome values that mean "not reported", besides blank, NA and the like.
  std::vector<std::string> missing{};
  /// The number that each text value of an outcome stands for.
  std::map<std::string, double> levels{};

  std::optional<DecimalMark> decimal{};
  std::optional<Delimiter> delimiter{};
  std::optional<Encoding> encoding{};
  /// The row of column names, as a spreadsheet numbers rows; 0 when there is none.
  std::optional<int> header_row{};
  std::optional<int> first_data_row{};

  /// Given, it must fit `blocks` and `cluster`, and it answers any doubt about other columns.
  std::optional<Assignment> assignment{};
  /// The columns within whose combinations of values treatment was assigned.
  std::vector<std::string> blocks{};
  /// The column of the groups that were assigned whole.
  std::optional<std::string> cluster{};
  std::optional<std::string> weight{};
  /// Columns to adjust for. They must have been fixed before treatment.
  std::vector<std::string> covariates{};
  /// The outcome before treatment: none, one for all the outcomes, or one for each in order (an
  /// empty name for an outcome that has none).
  std::vector<std::string> baselines{};

  /// A workbook's sheet, by its name.
  std::optional<std::string> sheet{};
  /// Further values that are pooled with `treated` and with `control`.
  std::vector<std::string> also_treated{};
  std::vector<std::string> also_control{};

  /// The column that says which unit a row is for, in long data or beside a roster.
  std::optional<std::string> id{};
  /// Long data: the column that says which time a row is for, and its value in the rows that hold
  /// the outcome and the baseline. A unit with no row `at` that time is a dropout.
  std::optional<std::string> time{};
  std::optional<std::string> at{};
  std::optional<std::string> baseline_at{};
  /// States that the file is not long data, to answer that doubt.
  bool one_row_each = false;
  /// The name of the file that lists who was assigned. With it, that file's bytes must be given.
  std::optional<std::string> roster{};
  /// The roster's id column, if it is not called as `id` is.
  std::optional<std::string> roster_id{};
  std::optional<std::string> roster_sheet{};
  /// Conditions such as "age>=65". A unit must meet all, but any one of those with = on one column.
  std::vector<std::string> where{};
  /// Columns of those conditions whose blanks are in the subgroup, and are not.
  std::vector<std::string> keep_blank{};
  std::vector<std::string> drop_blank{};

  /// States that every unit that was assigned is in the file, to answer that doubt.
  bool nobody_dropped_out = false;
  /// The columns whose combinations of values make the groups that are trimmed each on its own.
  std::vector<std::string> within{};
  /// Conditions such as "PARAMCD=SCORE", or "DTYPE=" for a blank, on the rows to read. They need
  /// `id` or `one_row_each`: a unit whose rows are all passed over is a dropout.
  std::vector<std::string> rows{};
  /// As `missing` and `levels`, for one column each: "score=-99" and "pain=mild=1".
  std::vector<std::string> missing_in{};
  std::vector<std::string> level_in{};
  /// As `reported`, for columns in which 1 means dropped out.
  std::vector<std::string> dropped{};
  /// Each is "NAME=COLUMN". The columns with one name make one outcome, from whichever is filled.
  std::vector<std::string> merge{};
  /// The column that says why a unit dropped out.
  std::optional<std::string> reason{};
  /// These ask for a comparison for each treated arm, each time after the baseline, and each value
  /// of a column. The functions below make one comparison, and refuse them.
  bool each_arm = false;
  bool each_time = false;
  std::optional<std::string> by{};

  /// All that are named for each arm.
  std::vector<std::string> treated_values() const;
  std::vector<std::string> control_values() const;
  /// The columns that only the design test can use.
  std::vector<std::string> design_names() const;
  bool names_design() const { return baseline_at || !design_names().empty(); }
  bool asks_for_many() const { return each_arm || each_time || by; }

  /// For calls of `import_trials` that leave out the namespace.
  friend ImportedData import_trials(std::string_view bytes, const ImportOptions& options);
  friend ImportedData import_trials(std::string_view bytes, std::string_view roster,
                                    const ImportOptions& options);
};

/// A file that cannot be read as it is, or not without an answer from the user. It names no
/// options when only editing the file can settle it.
class ImportError : public InputError {
 public:
  explicit ImportError(const std::string& message, std::vector<std::string> options = {})
      : InputError(message, std::move(options)) {}
};

/// How many dropouts of each arm have one value in the column of reasons. A blank is "not given".
struct DropoutReason {
  std::string reason{};
  int treated = 0;
  int control = 0;
};

struct ImportedOutcome {
  /// The column's name.
  std::string name;
  Trial trial;
  /// Stata's or SPSS's variable label, or empty.
  std::string label{};
  /// The commonest first. Empty unless the options name a column of reasons.
  std::vector<DropoutReason> reasons{};
};

/// A column's name, and its variable label if the file has one.
struct LabelledColumn {
  std::string name{};
  std::string label{};
};

/// A column that is adjusted for, and where it is in `TrialDesign::covariates`.
struct ImportedCovariate {
  std::string name{};
  std::string label{};
  bool is_text = false;
  int first = 0;
  int count = 0;
  /// For text: its values, in an order that the rows' order does not affect; the one that each of
  /// its columns indicates; and each unit's, as an index of `levels` or -1 for a blank.
  std::vector<std::string> levels{};
  std::vector<std::string> indicated{};
  std::vector<int> level_of_unit{};
};

/// The units as the design test takes them. Empty unless the options name a design.
struct ImportedDesign {
  TrialDesign units{};
  /// In the order of the outcomes.
  std::vector<UnitOutcomes> outcomes{};
  /// Such as "19 blocks of 12 to 60 units". Empty without blocks or clusters.
  std::string groups{};
  /// Rows of the two arms that are left out, which no count of an arm includes.
  int zero_weight_rows = 0;
  int one_arm_block_rows = 0;
  /// One for each number in `units.groups`, such as "site = A, sex = f".
  std::vector<std::string> group_labels{};
  std::vector<ImportedCovariate> covariates{};
  /// In the order of the outcomes, with an empty name where one has no baseline.
  std::vector<LabelledColumn> baselines{};
};

/// A column that looks like blocks or clusters, and is not named as such.
struct DesignDoubt {
  std::string column;
  /// `blocks` or `clusters`.
  Assignment suggests = Assignment::blocks;
  /// What was seen, in a sentence.
  std::string evidence;
};

/// An option by its name in JSON, and the value that replaces the one it has.
struct OptionSetting {
  std::string name;
  std::variant<bool, double, std::string, std::vector<std::string>> value;
};

/// The change of options that mends a doubt.
struct DataRemedy {
  /// Fit for a button, such as "Read -99 as missing".
  std::string label;
  std::vector<OptionSetting> options;
};

/// A sign that the file is not what it seems, which would void a finding if it is right.
struct DataDoubt {
  /// Such as "long_data" or "likely_code".
  std::string kind;
  /// A short clause in lower case, for the headline.
  std::string brief;
  /// What was seen and what to do, in full sentences.
  std::string text;
  std::optional<DataRemedy> remedy{};
  /// Further answers, any one of which serves in its place.
  std::vector<DataRemedy> other_remedies{};
};

/// Another way to read the file that its contents suggest.
struct DataOffer {
  /// The warning or the error that it answers.
  std::string text;
  DataRemedy remedy;
};

/// The units that were assigned to an arm, and those of them that are left out of the analysis.
struct ArmFlow {
  int assigned = 0;
  int outside_subgroup = 0;
  int zero_weight = 0;
  int one_arm_block = 0;
};

/// What one of `ImportedData::steps` did.
struct StepCounts {
  /// Such as "long", "roster", "where" or "missing"; docs/reference/input.md lists them.
  std::string kind;
  /// The units before it and after it. Long data start as rows.
  int before = 0;
  int after = 0;
  /// What it found or changed: dropouts, units left out, or values.
  int count = 0;
};

struct ImportedData {
  /// One for each outcome, in the order asked for. All have the same units.
  std::vector<ImportedOutcome> outcomes;
  /// The options given, with the columns and arms filled in: they read this file the same way.
  ImportOptions options;
  /// What to call the arms: their values in the file, or the labels of those.
  std::string treated_label;
  std::string control_label;
  /// Rows in neither arm.
  int rows_left_out = 0;
  /// How the file was read, where that is not obvious.
  std::vector<std::string> notes;
  /// Signs that the test may not suit the data as read.
  std::vector<std::string> warnings;
  ImportedDesign design{};
  /// They stand unanswered unless the options state the assignment.
  std::vector<DesignDoubt> doubts{};
  /// What was done to the rows and values that a reader of the result must know, a sentence each.
  /// Every export carries these.
  std::vector<std::string> steps{};
  /// One for each of those.
  std::vector<StepCounts> step_counts{};
  /// A short clause for each warning that would void a finding if it is right.
  std::vector<std::string> undermining{};
  /// One for each of those clauses. Its text is among the warnings.
  std::vector<DataDoubt> data_doubts{};
  std::vector<DataOffer> offers{};
  ArmFlow treated_flow{};
  ArmFlow control_flow{};
};

/// Reads delimited text, or an Excel, Stata or SPSS file. Every string that it returns or throws is
/// valid UTF-8. Throws InputError, usually an ImportError, naming the cause.
ImportedData import_file(std::string_view bytes, const ImportOptions& options = {});

/// The same with a roster: a file with a row for each unit that was assigned. A unit that has no
/// row in `bytes` is a dropout.
ImportedData import_with_roster(std::string_view bytes, std::string_view roster,
                                const ImportOptions& options);

/// Release 0.1.0 had one function named `import_trials`, which programs passed to std::async and
/// the like, and 0.2.0 had two. An object serves both: call it, pass it, or take its address.
struct ImportTrials {
  ImportedData operator()(std::string_view bytes, const ImportOptions& options = {}) const {
    return import_file(bytes, options);
  }
  ImportedData operator()(std::string_view bytes, std::string_view roster,
                          const ImportOptions& options) const {
    return import_with_roster(bytes, roster, options);
  }
  constexpr operator decltype (&import_file)() const { return import_file; }
  constexpr operator decltype (&import_with_roster)() const { return import_with_roster; }
  constexpr ImportTrials operator&() const { return *this; }
};

// Its own namespace keeps it apart from ImportOptions' friends of the same name.
inline namespace released {
inline constexpr ImportTrials import_trials{};
}

}  // namespace arate
