#include "arate/import/read/stata/dta_file.h"

#include "arate/import/cells/strings.h"
#include "arate/import/pace.h"
#include "arate/import/read/binary/byte_reader.h"
#include "arate/import/read/size_limits.h"

namespace arate::importing {
namespace {

/// From format 117 on, each section stands between tags; before, the sections only follow each
/// other, in the same order.
class DtaParser {
 public:
  explicit DtaParser(std::string_view bytes) : in_(bytes, false, kStata) {
    tagged_ = in_.accept("<stata_dta><header><release>");
  }

  DtaFile parse() && {
    read_header();
    read_descriptors();
    skip_characteristics();
    tag("<data>");
    file_.data = in_.bytes(std::uint64_t{file_.observations} * file_.observation_size);
    tag("</data><strls>");
    if (tagged_) read_long_texts();
    tag("</strls><value_labels>");
    while (tagged_ ? in_.accept("<lbl>") : !in_.at_end()) {
      since(108) ? read_value_labels() : read_short_value_labels();
    }
    tag("</value_labels></stata_dta>");
    return std::move(file_);
  }

 private:
  void tag(std::string_view text) {
    if (tagged_) in_.expect(text);
  }

  bool since(int release) const { return file_.release >= release; }
  std::uint64_t name_size() const { return since(118) ? 129 : since(110) ? 33 : 9; }

  void read_release_and_byte_order() {
    const std::string release = tagged_ ? in_.text(3) : std::to_string(in_.integer(1));
    if (!is_among(release, tagged_ ? "117 118 119" : "102 103 104 105 108 110 111 113 114 115")) {
      throw ImportError(concat("This Stata file has format ", quote(release),
                               ", which cannot be read. In Stata, save it "
                               "with: saveold FILE, version(13)"));
    }
    file_.release = std::stoi(release);
    tag("</release><byteorder>");
    file_.big_endian = in_.accept(tagged_ ? "MSF" : "\x01");
    if (!file_.big_endian && (since(103) || !in_.accept({"\0", 1}))) {
      in_.expect(tagged_ ? "LSF" : "\x02");
    }
    in_.set_big_endian(file_.big_endian);
  }

  void read_header() {
    read_release_and_byte_order();
    if (!tagged_) in_.bytes(2);  // The file's type, and padding.
    tag("</byteorder><K>");
    const std::uint64_t variables = in_.integer(since(119) ? 4 : 2);
    tag("</K><N>");
    const std::uint64_t observations = in_.integer(since(118) ? 8 : since(103) ? 4 : 2);
    check_column_count(variables);
    check_row_count(observations);
    file_.variables.resize(variables);
    file_.observations = observations;
    tag("</N><label>");
    in_.bytes(tagged_ ? in_.integer(since(118) ? 2 : 1) : since(108) ? 81 : 32);
    tag("</label><timestamp>");
    in_.bytes(tagged_ ? in_.integer(1) : since(105) ? 18 : 0);
    tag("</timestamp></header><map>");
    if (tagged_) in_.bytes(14 * 8);  // Offsets of the sections, which some writers get wrong.
    tag("</map>");
  }

  DtaVariable read_lettered_type() {
    const std::uint64_t code = in_.integer(1);
    if (code > 127) return {StorageType::fixed_text, static_cast<std::size_t>(code - 127)};
    if (code == 'b') return {StorageType::integer, 1};
    if (code == 'i') return {StorageType::integer, 2};
    if (code == 'l') return {StorageType::integer, 4};
    if (code == 'f') return {StorageType::single, 4};
    if (code == 'd') return {StorageType::real, 8};
    fail_as_damaged(kStata, "a variable has an unknown type");
  }

  DtaVariable read_type() {
    if (!since(111)) return read_lettered_type();
    const std::uint64_t code = in_.integer(tagged_ ? 2 : 1);
    if (code >= 1 && code <= (tagged_ ? 2045U : 244U)) {
      return {StorageType::fixed_text, static_cast<std::size_t>(code)};
    }
    if (code == 32768) return {StorageType::long_text, 8};
    if (code == (tagged_ ? 65530U : 251U)) return {StorageType::integer, 1};
    if (code == (tagged_ ? 65529U : 252U)) return {StorageType::integer, 2};
    if (code == (tagged_ ? 65528U : 253U)) return {StorageType::integer, 4};
    if (code == (tagged_ ? 65527U : 254U)) return {StorageType::single, 4};
    if (code == (tagged_ ? 65526U : 255U)) return {StorageType::real, 8};
    fail_as_damaged(kStata, "a variable has an unknown type");
  }

  void read_descriptors() {
    auto& variables = file_.variables;
    tag("<variable_types>");
    for (auto& variable : variables) {
      variable = read_type();
      variable.offset = file_.observation_size;
      file_.observation_size += variable.size;
    }
    tag("</variable_types><varnames>");
    for (auto& variable : variables) variable.name = in_.text(name_size());
    tag("</varnames><sortlist>");
    in_.bytes((variables.size() + 1) * (since(119) ? 4 : 2));
    tag("</sortlist><formats>");
    const std::uint64_t format_size = since(118) ? 57 : since(114) ? 49 : since(105) ? 12 : 7;
    for (auto& variable : variables) variable.format = in_.text(format_size);
    tag("</formats><value_label_names>");
    for (auto& variable : variables) variable.value_label_name = in_.text(name_size());
    tag("</value_label_names><variable_labels>");
    const std::uint64_t label_size = since(118) ? 321 : since(108) ? 81 : 32;
    for (auto& variable : variables) variable.label = in_.text(label_size);
    tag("</variable_labels>");
  }

  void skip_characteristics() {
    if (!since(105)) return;
    const std::size_t length_size = since(110) ? 4 : 2;
    tag("<characteristics>");
    while (tagged_ ? in_.accept("<ch>") : !in_.accept({"\0\0\0\0\0", 1 + length_size})) {
      if (!tagged_) in_.bytes(1);  // The field's type.
      in_.bytes(in_.integer(length_size));
      tag("</ch>");
    }
    tag("</characteristics>");
  }

  void read_long_texts() {
    while (in_.accept("GSO")) {
      pace();
      const std::uint64_t variable = in_.integer(4);
      const std::uint64_t observation = in_.integer(since(118) ? 8 : 4);
      in_.bytes(1);  // Text or binary.
      file_.long_texts[{variable, observation}] = in_.bytes(in_.integer(4));
    }
  }

  void read_value_labels() {
    const std::uint64_t size = in_.integer(4);
    const std::string name = in_.text(name_size());
    in_.bytes(3);
    ByteReader set = in_.part(size);
    const std::uint64_t count = set.integer(4);
    const std::uint64_t text_size = set.integer(4);
    ByteReader offsets = set.part(4 * count);
    ByteReader values = set.part(4 * count);
    const std::string_view text = set.bytes(text_size);
    ValueLabels labels;
    while (!values.at_end()) {
      pace();
      const std::uint64_t offset = offsets.integer(4);
      if (offset > text.size()) fail_as_damaged(kStata, "a value label lies outside its table");
      const std::string value = integer_text(values.integer(4), 4, file_.release);
      std::string label = field_text(text.substr(offset));
      if (!label.empty()) labels[value] = std::move(label);
    }
    file_.value_labels[name] = std::make_shared<const ValueLabels>(std::move(labels));
    tag("</lbl>");
  }

  void read_short_value_labels() {
    const std::uint64_t count = in_.integer(2);
    const std::string name = in_.text(10);
    ValueLabels labels;
    for (ByteReader values = in_.part(2 * count); !values.at_end();) {
      const std::string value = integer_text(values.integer(2), 2, file_.release);
      if (std::string label = in_.text(8); !label.empty()) labels[value] = std::move(label);
    }
    file_.value_labels[name] = std::make_shared<const ValueLabels>(std::move(labels));
  }

  ByteReader in_;
  bool tagged_ = false;
  DtaFile file_;
};

}  // namespace

DtaFile parse_dta(std::string_view bytes) {
  return DtaParser(bytes).parse();
}

}  // namespace arate::importing
