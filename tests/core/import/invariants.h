#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "arate/import/comparisons.h"
#include "arate/import/import.h"
#include "arate/import/json.h"
#include "import/xlsx_builder.h"

namespace arate::testing {

/// One of 256 sets of options, so that damaged files reach the code behind each option.
inline ImportOptions options_from_bits(std::uint32_t bits) {
  ImportOptions options;
  if ((bits & 1) != 0) options = {.treatment = "treat", .outcomes = {"outcome"}};
  if ((bits & 2) != 0) options.reported = {"r"};
  if ((bits & 4) != 0) options.missing = {"-99", "x"};
  if ((bits & 4) != 0) options.levels = {{"low", 1}, {"2", 0}};
  if ((bits & 8) != 0) options.treated = "1";
  if ((bits & 8) != 0) options.control = "0";
  if ((bits & 16) != 0) options.decimal = DecimalMark::comma;
  if ((bits & 32) != 0) options.header_row = 0;
  if ((bits & 64) != 0) options.id = "id";
  if ((bits & 64) != 0) options.time = "t";
  if ((bits & 64) != 0) options.at = "2";
  if ((bits & 128) != 0) options.where = {"x>0", "x!=3"};
  if ((bits & 128) != 0) options.keep_blank = {"x"};
  return options;
}

inline bool same_arm(const Arm& a, const Arm& b) {
  return a.size == b.size && a.outcomes == b.outcomes && a.rows == b.rows;
}

/// What must hold of any bytes at all; throws if it does not. Returns whether they were accepted.
/// Whatever follows "ROSTER" in them is a roster.
inline bool check_invariants(std::string_view bytes, const ImportOptions& options) {
  // A workbook's bare XML is zipped here, since a checksum would stop any damage at the door.
  if (bytes.starts_with("<workbook")) return check_invariants(zipped(bytes), options);
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw std::logic_error(rule);
  };
  const std::size_t split = bytes.find("ROSTER");
  importing::Files files{bytes.substr(0, split)};
  if (split != std::string_view::npos) files.roster = bytes.substr(split + 6);
  // Writing the JSON also checks that all its text is valid UTF-8.
  const std::string inspection = importing::inspect_to_json(files, options);
  const bool clear = inspection.find(R"(,"problems":[],"warnings")") != std::string::npos;
  ImportedData data;
  try {
    data = importing::import_one(files, options);
  } catch (const ImportError&) {
    require(!clear, "a file that inspects clean imports");
    return false;
  }
  require(clear, "a file that imports inspects clean");

  const auto& [treated, control] = data.outcomes.at(0).trial;
  const int rows = treated.size + control.size + data.rows_left_out;
  require(inspection.find(R"(,"rows":)" + std::to_string(rows) + ',') != std::string::npos,
          "every row is in an arm or counted as left out");

  const Trial again = importing::import_one(files, data.options).outcomes.at(0).trial;
  require(same_arm(again.treated, treated) && same_arm(again.control, control),
          "the resolved options give the same trial");
  return true;
}

}  // namespace arate::testing
