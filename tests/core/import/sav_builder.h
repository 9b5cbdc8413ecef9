#pragma once

#include <cstdint>
#include <cstring>
#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace arate::testing {

/// What a test may change in the file below. Texts are bytes in the file's own encoding.
struct SavContent {
  std::string treated_label = "Treatment";
  std::string outcome_name = "outcome";
  int group_width = 12;
  std::string treated_group = "the treated";
  std::string control_group = "the controls";
  /// By value, which has at most eight bytes.
  std::vector<std::pair<std::string, std::string>> group_labels{};
  std::string missing_group{};
  /// Declared by name, and by number.
  std::string encoding{};
  int code_page = 0;
  /// The element of a case, from 1, that weights it.
  int weight = 0;
};

/// Writes a small .sav file from the format's description, in either byte order, and uncompressed
/// (0), with bytecodes (1) or deflated (2). Case by case:
///
///     arm      2    1    2    1    2    1     labelled 1 "Control" and 2 "Treatment"
///     group    "the treated" or "the controls", in 12 bytes
///     outcome  2.5  -4   .    99   7    -50   with 99 and all up to -10 declared missing
class SavBuilder {
 public:
  SavBuilder(int compression, bool big_endian, int declared_cases = 6)
      : compression_(compression), big_endian_(big_endian), cases_(declared_cases) {}

  std::string build(const SavContent& content = {}) const {
    constexpr double kLowest = std::numeric_limits<double>::lowest();
    const int group_elements = (content.group_width + 7) / 8;
    std::string file = text(compression_ == 2 ? "$FL3" : "$FL2", 64) +
                       integers({2, 2 + group_elements, compression_, content.weight, cases_}) +
                       real(100) + text("", 84);
    file +=
        integers({2, 0, 1, 0, 0x50800, 0}) + text("ARM", 8) + integers({9}) + text("Trial arm", 12);
    const int missing = content.missing_group.empty() ? 0 : 1;
    file += integers({2, content.group_width, 0, missing, 0x10C00, 0}) + text("GROUP", 8);
    if (missing > 0) file += text(content.missing_group, 8);
    for (int element = 1; element < group_elements; ++element) {
      file.append(integers({2, -1, 0, 0, 0, 0})).append(8, ' ');
    }
    file +=
        integers({2, 0, 0, -3, 0x50802, 0}) + text("V3", 8) + real(kLowest) + real(-10) + real(99);
    file += labels(1, {{real(1), "Control"}, {real(2), content.treated_label}});
    if (!content.group_labels.empty()) file += labels(2, content.group_labels);
    file += integers({6, 1}) + text("A line of documentation", 80);
    if (content.code_page != 0)
      file += integers({7, 3, 4, 8, 1, 0, 0, -1, 1, 1, 2, content.code_page});
    file += extension(13, "ARM=arm\tV3=" + content.outcome_name);
    if (!content.encoding.empty()) file += extension(20, content.encoding);
    file += integers({999, 0});

    std::vector<std::string> elements;
    bool treated = false;
    for (const double outcome : {2.5, -4.0, kLowest, 99.0, 7.0, -50.0}) {
      treated = !treated;
      const std::string group =
          text(treated ? content.treated_group : content.control_group, content.group_width);
      elements.push_back(real(treated ? 2 : 1));
      for (int at = 0; at < content.group_width; at += 8)
        elements.push_back(text(group.substr(at), 8));
      elements.push_back(real(outcome));
    }
    if (compression_ == 2) return file + deflated(bytecodes(elements), file.size());
    if (compression_ == 1) return file + bytecodes(elements);
    for (const std::string& element : elements) file += element;
    return file;
  }

 private:
  static std::string text(std::string value, std::size_t size) {
    value.resize(size, ' ');
    return value;
  }
  std::string integer(std::uint64_t value, int size) const {
    std::string bytes;
    for (int at = 0; at < size; ++at) {
      bytes += static_cast<char>(value >> 8 * (big_endian_ ? size - 1 - at : at));
    }
    return bytes;
  }
  std::string integers(const std::vector<int>& values) const {
    std::string bytes;
    for (const int value : values) bytes += integer(value, 4);
    return bytes;
  }
  std::string real(double value) const {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return integer(bits, 8);
  }

  std::string extension(int subtype, const std::string& bytes) const {
    return integers({7, subtype, 1}) + integer(bytes.size(), 4) + bytes;
  }
  std::string labels(int element,
                     const std::vector<std::pair<std::string, std::string>>& all) const {
    std::string record = integers({3}) + integer(all.size(), 4);
    for (const auto& [value, label] : all) {
      record += text(value, 8);
      record += text(integer(label.size(), 1) + label, label.size() / 8 * 8 + 8);
    }
    return record + integers({4, 1, element});
  }

  /// Seven codes and one of padding to a group, so that cases straddle the groups.
  std::string bytecodes(const std::vector<std::string>& elements) const {
    std::string data;
    for (std::size_t first = 0; first < elements.size(); first += 7) {
      std::string codes;
      std::string values;
      for (std::size_t at = first; at < first + 7 && at < elements.size(); ++at) {
        int code = elements[at] == real(std::numeric_limits<double>::lowest()) ? 255 : 253;
        for (int small = 1; small <= 251; ++small) {
          if (elements[at] == real(small - 100)) code = small;
        }
        codes += static_cast<char>(code);
        if (code == 253) values += elements[at];
      }
      codes.resize(8);
      data += codes + values;
    }
    return data;
  }

  /// One block, as a zlib stream that stores its bytes as they are.
  std::string deflated(const std::string& data, std::size_t offset) const {
    std::uint32_t sum = 1;
    std::uint32_t sum_of_sums = 0;
    for (const unsigned char byte : data) {
      sum = (sum + byte) % 65521;
      sum_of_sums = (sum_of_sums + sum) % 65521;
    }
    const SavBuilder little(0, false);
    const std::string block = "\x78\x01\x01" + little.integer(data.size(), 2) +
                              little.integer(~data.size(), 2) + data +
                              SavBuilder(0, true).integer(sum_of_sums << 16 | sum, 4);
    return integer(offset, 8) + integer(offset + 24 + block.size(), 8) + integer(48, 8) + block +
           integer(-100, 8) + integer(0, 8) + integers({0x3FF000, 1}) + integer(offset, 8) +
           integer(offset + 24, 8) + integer(data.size(), 4) + integer(block.size(), 4);
  }

  int compression_;
  bool big_endian_;
  int cases_;
};

}  // namespace arate::testing
