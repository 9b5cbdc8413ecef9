#include <algorithm>
#include <string>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/spss/sav_file.h"

namespace arate::importing {
namespace {

constexpr std::uint64_t kLongNames = 13;
constexpr std::uint64_t kVeryLongStrings = 14;
constexpr std::uint64_t kLongStringLabels = 21;
constexpr std::uint64_t kLongStringMissing = 22;

/// A short name may end within a character, so it is not decoded as text is.
std::string short_key(std::string_view name) {
  std::string key(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '\0'; });
  for (char& c : key) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return key;
}

/// Reads SHORT_NAME=VALUE pairs that are separated by tabs.
std::map<std::string, std::string_view> pairs_in(std::string_view text) {
  std::map<std::string, std::string_view> pairs;
  while (!text.empty()) {
    const std::string_view pair = text.substr(0, text.find('\t'));
    if (const std::size_t sign = pair.find('='); sign != std::string_view::npos) {
      pairs[short_key(pair.substr(0, sign))] = pair.substr(sign + 1);
    }
    text.remove_prefix(std::min(pair.size() + 1, text.size()));
  }
  return pairs;
}

/// A string of over 255 bytes is stored as a variable for each 252. The first is enough here.
void drop_later_segments(std::string_view record, std::vector<SavVariable>& variables) {
  const auto widths = pairs_in(record);
  std::vector<SavVariable> kept;
  double bytes_left = 0;
  for (SavVariable& variable : variables) {
    if (bytes_left <= 0 || variable.width == 0) {
      const auto width = widths.find(short_key(variable.short_name));
      bytes_left = width == widths.end()
                       ? 0
                       : parse_either_way(field_text(width->second)).value_or(Number{}).value;
      kept.push_back(std::move(variable));
    }
    bytes_left -= 252;
  }
  variables = std::move(kept);
}

/// Finds variables by the names with which the records about long strings start.
class Directory {
 public:
  explicit Directory(SavFile& file) : file_(file) {
    for (SavVariable& variable : file.variables) by_name_[fold(variable.name)] = &variable;
  }

  std::string text(ByteReader& in, std::uint64_t size) const {
    return field_text(in.bytes(size), file_.decoder);
  }

  SavVariable& named_next(ByteReader& in) {
    const auto found = by_name_.find(fold(text(in, in.integer(4))));
    return found == by_name_.end() ? unknown_ : *found->second;
  }

 private:
  const SavFile& file_;
  std::map<std::string, SavVariable*> by_name_;
  SavVariable unknown_;
};

void read_labels(ByteReader in, Directory& directory) {
  while (!in.at_end()) {
    SavVariable& variable = directory.named_next(in);
    in.bytes(4);  // Its width.
    ValueLabels labels;
    for (std::uint64_t left = in.integer(4); left > 0; --left) {
      const std::string value = directory.text(in, in.integer(4));
      std::string label = directory.text(in, in.integer(4));
      if (!label.empty()) labels[value] = std::move(label);
    }
    variable.value_labels = std::make_shared<const ValueLabels>(std::move(labels));
  }
}

void read_missing(ByteReader in, Directory& directory) {
  while (!in.at_end()) {
    SavVariable& variable = directory.named_next(in);
    const std::uint64_t count = in.integer(1);
    const std::string_view size_field = in.rest().substr(0, 4);
    const std::uint64_t size = in.integer(4);
    variable.missing.clear();
    for (std::uint64_t index = 0; index < count; ++index) {
      if (index > 0) in.accept(size_field);  // Some writers repeat the size before each value.
      variable.missing.push_back(directory.text(in, size));
    }
  }
}

}  // namespace

std::string_view extension(const SavExtensions& extensions, std::uint64_t subtype) {
  const auto found = extensions.find(subtype);
  return found == extensions.end() ? std::string_view() : found->second;
}

void apply_extensions(const SavExtensions& extensions, SavFile& file) {
  drop_later_segments(extension(extensions, kVeryLongStrings), file.variables);
  const auto names = pairs_in(extension(extensions, kLongNames));
  for (SavVariable& variable : file.variables) {
    const auto name = names.find(short_key(variable.short_name));
    if (name != names.end()) variable.name = field_text(name->second, file.decoder);
  }
  Directory directory(file);
  read_labels({extension(extensions, kLongStringLabels), file.big_endian, kSpss}, directory);
  read_missing({extension(extensions, kLongStringMissing), file.big_endian, kSpss}, directory);
}

}  // namespace arate::importing
