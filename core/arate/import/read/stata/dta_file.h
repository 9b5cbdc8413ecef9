#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arate/import/read/dataset.h"

// Follows StataCorp's descriptions of the formats (in Stata: help dta). For those before
// 113, the fields' sizes are as in the readers of pandas and of R's foreign.
namespace arate::importing {

inline constexpr std::string_view kStata = "Stata";

enum class StorageType { integer, single, real, fixed_text, long_text };

struct DtaVariable {
  StorageType type = StorageType::integer;
  /// Its place in an observation, in bytes.
  std::size_t size = 0;
  std::size_t offset = 0;
  std::string name{};
  std::string label{};
  std::string value_label_name{};
  /// How it is displayed, such as %9.0g or %td.
  std::string format{};
};

/// The parts of a .dta file. The views are of the file's bytes.
struct DtaFile {
  int release = 0;
  bool big_endian = false;
  std::vector<DtaVariable> variables;
  std::size_t observations = 0;
  std::size_t observation_size = 0;
  std::string_view data;
  /// Stata's strLs, by the variable and observation that first held each.
  std::map<std::pair<std::uint64_t, std::uint64_t>, std::string_view> long_texts;
  std::map<std::string, std::shared_ptr<const ValueLabels>> value_labels;
};

/// Throws ImportError unless the bytes are a whole file of a format from 102 to 119.
DtaFile parse_dta(std::string_view bytes);

// Stored values as text: each is a number, or one of Stata's ".", ".a" to ".z".

/// An integer of 1, 2 or 4 bytes.
std::string integer_text(std::uint64_t bits, std::size_t size, int release);
std::string single_text(std::uint32_t bits);
std::string double_text(std::uint64_t bits, int release);

/// Rewrites a number as the date, week, month or the like that the display format makes of it.
void show_as_date(std::string_view format, std::string& cell);

}  // namespace arate::importing
