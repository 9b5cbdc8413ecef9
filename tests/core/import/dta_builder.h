#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace arate::testing {

/// Writes a small .dta file from the format's description, in any format and byte order.
///
/// Its variables are `arm` (a byte, labelled 1 "Control" and 2 "Treatment"), `group` (text, as a
/// strL where the format has them), and one of each numeric type, called `b`, `i`, `l`, `f` and
/// `d`. Observation by observation:
///
///     arm  2    1      2    1    2
///     group "T" "C"    "T"  "C"  "T"
///     b    100  -127   .    .a   .z      and likewise each type's largest and smallest values,
///     f    0.1  -2.5   .    .a   .z      but for the two floating types.
class DtaBuilder {
 public:
  DtaBuilder(int release, bool big_endian) : release_(release), big_endian_(big_endian) {}

  std::string build() && {
    header();
    descriptors();
    tag("<characteristics><ch>");
    if (!tagged()) integer(1, 1);
    integer(3, 4);
    bytes_ += "abc";
    if (!tagged()) integer(0, 5);
    tag("</ch></characteristics><data>");
    for (int row = 0; row < 5; ++row) observation(row);
    tag("</data><strls>");
    if (tagged()) long_text(1, "T");
    if (tagged()) long_text(2, "C");
    tag("</strls><value_labels><lbl>");
    value_labels();
    tag("</lbl></value_labels></stata_dta>");
    return bytes_;
  }

 private:
  bool tagged() const { return release_ >= 117; }
  std::size_t name_size() const { return release_ >= 118 ? 129 : 33; }

  void tag(const std::string& text) {
    if (tagged()) bytes_ += text;
  }
  void text(std::string value, std::size_t size) {
    value.resize(size);
    bytes_ += value;
  }
  void integer(std::int64_t value, int size) {
    for (int at = 0; at < size; ++at) {
      bytes_ += static_cast<char>(value >> 8 * (big_endian_ ? size - 1 - at : at));
    }
  }

  void header() {
    tag("<stata_dta><header><release>" + std::to_string(release_) + "</release><byteorder>" +
        (big_endian_ ? "MSF" : "LSF") + "</byteorder><K>");
    if (!tagged()) bytes_ += {static_cast<char>(release_), big_endian_ ? '\1' : '\2', '\1', '\0'};
    integer(7, release_ == 119 ? 4 : 2);
    tag("</K><N>");
    integer(5, release_ >= 118 ? 8 : 4);
    tag("</N><label>");
    text("", release_ >= 118 ? 2 : tagged() ? 1 : 81);
    tag("</label><timestamp>");
    text("", tagged() ? 1 : 18);
    tag("</timestamp></header><map>" + std::string(112, '\0') + "</map>");
  }

  void descriptors() {
    tag("<variable_types>");
    for (const int type : tagged() ? std::vector{65530, 32768, 65530, 65529, 65528, 65527, 65526}
                                   : std::vector{251, 8, 251, 252, 253, 254, 255}) {
      integer(type, tagged() ? 2 : 1);
    }
    tag("</variable_types><varnames>");
    for (const char* name : {"arm", "group", "b", "i", "l", "f", "d"}) text(name, name_size());
    tag("</varnames><sortlist>");
    text("", release_ == 119 ? 32 : 16);
    tag("</sortlist><formats>");
    text("", 7 * (release_ >= 118 ? 57 : release_ >= 114 ? 49 : 12));
    tag("</formats><value_label_names>");
    text("arms", 7 * name_size());
    tag("</value_label_names><variable_labels>");
    text("Assigned arm", 7 * (release_ >= 118 ? 321 : 81));
    tag("</variable_labels>");
  }

  void observation(int row) {
    using Column = std::vector<std::int64_t>;
    integer(2 - row % 2, 1);
    if (tagged()) {
      const int variable_size = release_ - 117 == 0 ? 4 : release_ - 116;
      integer(2, variable_size);
      integer(1 + row % 2, 8 - variable_size);
    } else {
      // What follows a string's terminating zero is left over from Stata's memory.
      text(std::string(row % 2 == 0 ? "T" : "C") + '\0' + "junk", 8);
    }
    integer(Column{100, -127, 101, 102, 127}[row], 1);
    integer(Column{32740, -32767, 32741, 32742, 32767}[row], 2);
    integer(Column{2147483620, -2147483647, 2147483621, 2147483622, 2147483647}[row], 4);
    integer(Column{0x3DCCCCCD, 0xC0200000, 0x7F000000, 0x7F000800, 0x7F00D000}[row], 4);
    integer(Column{0x3FB999999999999A, static_cast<std::int64_t>(0xC004000000000000),
                   0x7FE0000000000000, 0x7FE0010000000000, 0x7FE01A0000000000}[row],
            8);
  }

  void long_text(int observation, const std::string& value) {
    bytes_ += "GSO";
    integer(2, 4);
    integer(observation, release_ >= 118 ? 8 : 4);
    integer(130, 1);
    integer(2, 4);
    text(value, 2);
  }

  void value_labels() {
    integer(8 + 16 + 18, 4);
    text("arms", name_size() + 3);
    for (const int number : {2, 18, 0, 8, 1, 2}) integer(number, 4);
    text("Control", 8);
    text("Treatment", 10);
  }

  int release_;
  bool big_endian_;
  std::string bytes_;
};

}  // namespace arate::testing
