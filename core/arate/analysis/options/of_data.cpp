#include "arate/analysis/options/declare.h"
#include "arate/analysis/options/list.h"

namespace arate {
namespace {

constexpr const char* kUnits = "Long data, rosters and subgroups";
constexpr const char* kMany = "Many comparisons";

template <auto kMember>
Option<Settings> data(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::import, kMember>("Data", name, placeholder, help);
}

template <auto kMember>
Option<Settings> units(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::import, kMember>(kUnits, name, placeholder, help);
}

// Left out of saved settings unless it is set, like the other options about data.
template <auto kMember>
Option<Settings> on_off(const char* name, const char* help, const char* group = kUnits) {
  Option<Settings> option = declare<Settings, &Settings::import, kMember>(group, name, "", help);
  option.write = [](const Settings& settings) {
    return settings.import.*kMember ? Json(true) : Json();
  };
  return option;
}

// One value, or a list of those that are pooled.
template <auto kFirst, auto kOthers>
Option<Settings> arm(const char* name, const char* help) {
  const auto read_arm = [](const Field& field, Settings& settings) {
    std::vector<std::string>& others = settings.import.*kOthers;
    read(field, others);
    if (others.empty()) return;
    settings.import.*kFirst = others.front();
    others.erase(others.begin());
  };
  const auto write = [](const Settings& settings) {
    const std::optional<std::string>& first = settings.import.*kFirst;
    Json others = written(settings.import.*kOthers);
    if (others.is_null()) return written(first);
    if (first) others.insert(others.begin(), written(first));
    return others;
  };
  return {{name, "VALUE", help, "Data", FlagForm::texts}, read_arm, write};
}

template <auto kMember>
Option<Settings> design(const char* name, const char* placeholder, const char* help) {
  return declare<Settings, &Settings::import, kMember>("Design", name, placeholder, help);
}

}  // namespace

std::vector<Option<Settings>> options_of_data() {
  using Data = ImportOptions;
  // clang-format off
  return {
      data<&Data::treatment>("treatment", "COL",
          "The column of assigned arms (default: guessed)"),
      data<&Data::outcomes>("outcome", "COL",
          "The outcome's column; repeat for several (default: guessed)"),
      data<&Data::reported>("reported", "COL",
          "A column that is 1 for those who reported; one, or one per outcome"),
      data<&Data::dropped>("dropped", "COL",
          "A column that is 1 for those who dropped out; one, or one per outcome"),
      data<&Data::reason>("reason", "COL", "The column that says why a unit dropped out"),
      data<&Data::merge>("merge", "NAME=COL",
          "Make one outcome from a column for each arm; repeat with each column"),
      arm<&Data::treated, &Data::also_treated>("treated",
          "The treated arm's value in the treatment column; repeat to pool arms"),
      arm<&Data::control, &Data::also_control>("control",
          "The control arm's value, likewise; with both named, other rows are left out"),
      data<&Data::missing>("missing", "CODE",
          "A value that means missing in every outcome; may be repeated"),
      data<&Data::missing_in>("missing_in", "COL=CODE",
          "A value that means missing in one column; may be repeated"),
      data<&Data::levels>("levels", "TEXT=NUMBER",
          "The number for a text outcome; may be repeated"),
      data<&Data::level_in>("level_in", "COL=TEXT=NUMBER",
          "The number for a text in one column; may be repeated"),
      data<&Data::decimal>("decimal", "MARK", "point or comma"),
      data<&Data::delimiter>("delimiter", "NAME", "comma, semicolon, tab, pipe or space"),
      data<&Data::encoding>("encoding", "NAME", "utf-8, utf-16le, utf-16be or windows-1252"),
      data<&Data::header_row>("header_row", "N", "The row of column names; 0 for none"),
      data<&Data::first_data_row>("first_data_row", "N", "The first row of data"),
      data<&Data::sheet>("sheet", "NAME", "A workbook's sheet (default: the one with the data)"),

      units<&Data::id>("id", "COL", "The column that says which unit a row is for"),
      units<&Data::time>("time", "COL", "Long data: the column that says which time a row is for"),
      units<&Data::at>("at", "VALUE",
          "The outcome's time; a unit with no row at that time is a dropout"),
      units<&Data::baseline_at>("baseline_at", "VALUE", "The earlier time that gives the baseline"),
      units<&Data::rows>("rows", "COL=VALUE",
          "Read only these rows of each unit; COL= is a blank; may be repeated"),
      on_off<&Data::one_row_each>("one_row_each",
          "States that the file is not long data, to answer that doubt"),
      on_off<&Data::nobody_dropped_out>("nobody_dropped_out",
          "States that all who were assigned are in the file, to answer that doubt"),
      units<&Data::roster>("roster", "FILE",
          "A list of all who were assigned; a unit with no row of data is a dropout"),
      units<&Data::roster_id>("roster_id", "COL", "The roster's id column, if it has another name"),
      units<&Data::roster_sheet>("roster_sheet", "NAME", "The roster's sheet, in a workbook"),
      units<&Data::where>("where", "COL=VALUE",
          "Test a subgroup; also with !=, <, <=, > or >=; may be repeated"),
      units<&Data::keep_blank>("keep_blank", "COL",
          "Units that are blank in this column of a filter are in the subgroup"),
      units<&Data::drop_blank>("drop_blank", "COL",
          "Units that are blank in this column of a filter are left out"),

      on_off<&Data::each_arm>("each_arm",
          "Compare each arm with the control, or each one that is named as treated", kMany),
      on_off<&Data::each_time>("each_time",
          "Long data: compare the arms at every time after the baseline", kMany),
      declare<Settings, &Settings::import, &Data::by>(kMany, "by", "COL",
          "Repeat the analysis in the subgroup of each of this column's values"),

      design<&Data::blocks>("block", "COL",
          "The blocks, strata or pairs that treatment was assigned within; repeat to cross several"),
      design<&Data::cluster>("cluster", "COL", "The groups that were assigned whole"),
      design<&Data::weight>("weight", "COL", "Each unit's weight in the average effect"),
      design<&Data::covariates>("covariate", "COL",
          "A column, fixed before treatment, to adjust for; may be repeated"),
      design<&Data::baselines>("baseline", "COL",
          "The outcome measured before treatment; one, or one per outcome"),
      design<&Data::within>("within", "COL",
          "Trim within these groups, each with its own direction; repeat to cross several"),
      design<&Data::assignment>("assignment", "HOW",
          "States the design, to answer a doubt about another column"),
  };
  // clang-format on
}

}  // namespace arate
