#pragma once

#include <string>
#include <string_view>

namespace arate::importing {

/// Walks the tags of a workbook's XML without building a tree, which for a long sheet would take
/// many times its size. Names are given without their namespace prefixes.
class XmlTags {
 public:
  explicit XmlTags(std::string_view xml) : rest_(xml) {}

  /// Moves to the next start tag inside the element `parent`; false once that ends. With no
  /// parent, goes on to the document's end. Throws ImportError if the XML is cut short.
  bool next(std::string_view parent = {});

  bool is(std::string_view name) const { return name_ == name; }
  /// Whether the element is one tag, as in <c/>.
  bool is_empty() const { return empty_; }
  /// Decoded, and empty if the tag has no such attribute.
  std::string attribute(std::string_view name) const;
  /// The decoded text from the tag up to the next.
  std::string text();

 private:
  std::string_view take_through(std::string_view end);

  std::string_view rest_;
  std::string_view name_;
  std::string_view attributes_;
  bool empty_ = false;
};

}  // namespace arate::importing
