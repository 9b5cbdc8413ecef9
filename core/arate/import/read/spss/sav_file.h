#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arate/import/read/dataset.h"
#include "arate/import/read/text/encoding.h"

// Follows "System File Format" in the GNU PSPP Developers Guide.
namespace arate::importing {

inline constexpr std::string_view kSpss = "SPSS";

/// A case is a run of elements of this many bytes: a number, or a piece of a string.
inline constexpr std::size_t kSavElement = 8;

struct SavVariable {
  /// A string's bytes, or 0 for a number.
  std::size_t width = 0;
  /// Where it starts in a case, in bytes.
  std::size_t offset = 0;
  /// The name of at most eight bytes by which other records know it.
  std::string short_name{};
  std::string name{};
  std::string label{};
  bool is_date = false;
  /// The user-missing values, as their cells' text, and a range of them.
  std::vector<std::string> missing{};
  std::optional<std::pair<double, double>> missing_range{};
  std::shared_ptr<const ValueLabels> value_labels{};
};

enum class SavCompression { none, bytecode, zlib };

/// A .sav file's dictionary. The view is of the file's bytes.
struct SavFile {
  bool big_endian = false;
  SavCompression compression = SavCompression::none;
  /// What is added to a small whole number to make its bytecode.
  double bias = 100;
  /// Not every writer gives it.
  std::optional<std::uint64_t> cases;
  std::size_t case_size = 0;
  std::vector<SavVariable> variables;
  /// Where the variable that weights the cases starts in a case.
  std::optional<std::size_t> weight_offset;
  /// The encoding that it declares, unless that is left to a guess; and its decoder, if there is
  /// one.
  std::string encoding;
  std::optional<Decoder> decoder;
  std::string_view data;
};

/// Throws ImportError unless the bytes start with a whole dictionary.
SavFile parse_sav(std::string_view bytes);

/// A variable's value as text, whether or not it is user-missing. `field` holds just the value.
std::string sav_text(const SavFile& file, const SavVariable& variable, std::string_view field);

/// The contents of a dictionary's extension records, by subtype.
using SavExtensions = std::map<std::uint64_t, std::string_view>;

/// Empty if there is none.
std::string_view extension(const SavExtensions& extensions, std::uint64_t subtype);

/// Adds what the first versions of the format had no room for: long names and long strings.
void apply_extensions(const SavExtensions& extensions, SavFile& file);

}  // namespace arate::importing
