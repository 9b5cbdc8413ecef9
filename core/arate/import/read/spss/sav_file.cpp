#include "arate/import/read/spss/sav_file.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <string>
#include <utility>

#include "arate/import/cells/dates.h"
#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

/// From one of Windows' numbers for code pages.
std::string code_page_name(std::uint64_t page) {
  static const std::map<std::uint64_t, std::string> kNames = {
      {936, "GBK"},       {950, "BIG5"},     {20127, ""},       {20866, "KOI8-R"},
      {20932, "EUC-JP"},  {21866, "KOI8-U"}, {51932, "EUC-JP"}, {51949, "EUC-KR"},
      {54936, "GB18030"}, {65001, ""}};
  constexpr std::uint64_t kIso8859 = 28590;
  // Old releases of SPSS wrote 2 or 3, for ASCII, whatever they used.
  if (page <= 4) return "";
  if (const auto found = kNames.find(page); found != kNames.end()) return found->second;
  if (page > kIso8859 && page <= kIso8859 + 16)
    return "ISO-8859-" + std::to_string(page - kIso8859);
  // The page's C library has only the standards that Windows' Japanese and Thai extend.
  if (page == 932 && !Decoder::named("CP932")) return "SJIS";
  if (page == 874 && !Decoder::named("CP874")) return "TIS-620";
  return "CP" + std::to_string(page);
}

/// The encoding that the file declares, by name or else by number, as iconv would call it. Empty
/// for none, and for UTF-8 and Western Europe's, which writers confuse and the text tells apart.
std::string declared_encoding(const SavExtensions& extensions, bool big_endian) {
  constexpr std::uint64_t kMachineIntegers = 3;
  constexpr std::uint64_t kEncodingName = 20;
  constexpr std::size_t kCodePageAt = 28;
  const std::string_view integers = extension(extensions, kMachineIntegers);
  const std::string numbered =
      integers.size() < kCodePageAt + 4
          ? ""
          : code_page_name(ByteReader(integers.substr(kCodePageAt), big_endian, kSpss).integer(4));
  std::string name = field_text(extension(extensions, kEncodingName));
  // SPSS has names of its own for some, such as windows-932.
  if (name.empty() || (!Decoder::named(name) && Decoder::named(numbered))) name = numbered;
  std::string key = name_key(name);
  std::erase(key, '-');
  return is_among(key, "utf8 windows1252 cp1252 iso88591 latin1 ascii usascii") ? "" : name;
}

constexpr std::uint64_t kMinusOne = 0xFFFFFFFF;

std::uint64_t rounded_up(std::uint64_t size, std::uint64_t step) {
  return (size + step - 1) / step * step;
}

/// By the type in a print format. Times of day and durations are numbers of seconds, and stay so.
bool is_date_format(std::uint64_t format) {
  const std::uint64_t type = format >> 16 & 0xFF;
  return type == 20 || (type >= 22 && type <= 24) || (type >= 28 && type <= 30) || type == 38 ||
         type == 39 || type == 41;
}

class SavParser {
 public:
  SavParser(std::string_view bytes, std::optional<Decoder> decoder) : in_(bytes, false, kSpss) {
    file_.decoder = std::move(decoder);
  }

  SavFile parse() && {
    read_header();
    SavExtensions extensions;
    for (std::uint64_t type = in_.integer(4); type != 999; type = in_.integer(4)) {
      if (type == 2) {
        read_variable();
      } else if (type == 3) {
        read_value_labels();
      } else if (type == 6) {
        in_.bytes(80 * in_.integer(4));  // Lines of documentation.
      } else if (type == 7) {
        const std::uint64_t subtype = in_.integer(4);
        const std::uint64_t size = in_.integer(4);
        extensions[subtype] = in_.bytes(size * in_.integer(4));
      } else {
        fail_as_damaged(kSpss, "a record has an unknown type");
      }
    }
    in_.bytes(4);
    check_strings_are_whole();
    file_.data = in_.rest();
    file_.encoding = declared_encoding(extensions, file_.big_endian);
    apply_extensions(extensions, file_);
    return std::move(file_);
  }

 private:
  void read_header() {
    in_.bytes(64);  // The signature, and the program that wrote it.
    // The layout code is 2 or 3, in the file's byte order.
    file_.big_endian = in_.integer(4) > 0xFF;
    in_.set_big_endian(file_.big_endian);
    in_.bytes(4);  // The size of a case, which some writers get wrong.
    const std::uint64_t compression = in_.integer(4);
    if (compression > 2) fail_as_damaged(kSpss, "its compression is of an unknown kind");
    file_.compression = static_cast<SavCompression>(compression);
    if (const std::uint64_t element = in_.integer(4); element != 0) {
      file_.weight_offset = (element - 1) * kSavElement;
    }
    if (const std::uint64_t cases = in_.integer(4); cases != kMinusOne) file_.cases = cases;
    check_row_count(file_.cases.value_or(0));
    file_.bias = in_.real();
    in_.bytes(84);  // The date, the time, the file's label and padding.
  }

  void check_strings_are_whole() const {
    if (file_.case_size < end_of_variable_) fail_as_damaged(kSpss, "a string lacks a part");
  }

  /// There is a record for each element of a case: one of width -1 continues a string.
  void read_variable() {
    const std::uint64_t width = in_.integer(4);
    const bool has_label = in_.integer(4) != 0;
    const auto missing = static_cast<std::int32_t>(in_.integer(4));
    if ((width > 255 && width != kMinusOne) || missing < -3 || missing == -1 || missing > 3) {
      fail_as_damaged(kSpss, "a variable has an unknown type");
    }
    SavVariable variable{static_cast<std::size_t>(width), file_.case_size};
    variable.is_date = is_date_format(in_.integer(4)) && width == 0;
    in_.bytes(4);  // The write format.
    variable.short_name = in_.bytes(8);
    variable.name = field_text(variable.short_name, file_.decoder);
    if (has_label) {
      const std::uint64_t size = in_.integer(4);
      variable.label = field_text(in_.bytes(rounded_up(size, 4)).substr(0, size), file_.decoder);
    }
    if (missing < 0) {
      const double low = in_.real();
      variable.missing_range = {low, in_.real()};
    }
    for (int left = missing < 0 ? -missing - 2 : missing; left > 0; --left) {
      variable.missing.push_back(sav_text(file_, variable, in_.bytes(kSavElement)));
    }
    if (width != kMinusOne) {
      check_strings_are_whole();
      end_of_variable_ = variable.offset + std::max(variable.width, kSavElement);
      file_.variables.push_back(std::move(variable));
      check_column_count(file_.variables.size());
    }
    file_.case_size += kSavElement;
  }

  SavVariable& variable_at(std::uint64_t element) {
    const auto found = std::partition_point(
        file_.variables.begin(), file_.variables.end(),
        [&](const SavVariable& variable) { return variable.offset / kSavElement + 1 < element; });
    if (found == file_.variables.end() || found->offset / kSavElement + 1 != element) {
      fail_as_damaged(kSpss, "value labels belong to no variable");
    }
    return *found;
  }

  /// The labels, and then a record that lists their variables. A value that is wider than its
  /// variable is kept whole, so that it matches no case.
  void read_value_labels() {
    std::vector<std::pair<std::string_view, std::string>> entries;
    for (std::uint64_t left = in_.integer(4); left > 0; --left) {
      const std::string_view value = in_.bytes(kSavElement);
      const std::uint64_t size = in_.integer(1);
      entries.emplace_back(
          value, field_text(in_.bytes(rounded_up(size + 1, 8) - 1).substr(0, size), file_.decoder));
    }
    if (in_.integer(4) != 4) fail_as_damaged(kSpss, "value labels belong to no variable");
    std::shared_ptr<ValueLabels> labels;
    for (std::uint64_t left = in_.integer(4); left > 0; --left) {
      SavVariable& variable = variable_at(in_.integer(4));
      if (!labels) {
        labels = std::make_shared<ValueLabels>();
        for (const auto& [value, label] : entries) {
          if (!label.empty()) (*labels)[sav_text(file_, variable, value)] = label;
        }
      }
      variable.value_labels = labels;
    }
  }

  ByteReader in_;
  SavFile file_;
  std::size_t end_of_variable_ = 0;
};

}  // namespace

SavFile parse_sav(std::string_view bytes) {
  // The encoding is declared after the text that needs it.
  SavFile file = SavParser(bytes, std::nullopt).parse();
  auto decoder = Decoder::named(file.encoding);
  if (decoder) file = SavParser(bytes, std::move(decoder)).parse();
  return file;
}

std::string sav_text(const SavFile& file, const SavVariable& variable, std::string_view field) {
  if (variable.width > 0) return field_text(field, file.decoder);
  const double value = ByteReader(field, file.big_endian, kSpss).real();
  if (std::isnan(value) || value == std::numeric_limits<double>::lowest()) return ".";
  // SPSS counts seconds from 14 October 1582.
  return variable.is_date ? date_text(value / 86'400 - 141'428) : format_number(value + 0.0);
}

}  // namespace arate::importing
