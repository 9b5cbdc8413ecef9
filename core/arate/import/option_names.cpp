#include "arate/import/option_names.h"

#include <array>
#include <string>

#include "arate/import/cells/strings.h"

namespace arate::importing {
namespace {

struct Spelling {
  std::string_view name;
  std::string_view others;
};

// Each in the order of its enumeration.
constexpr std::array<Spelling, 5> kDelimiters = {
    {{"comma", ","}, {"semicolon", ";"}, {"tab", "\\t"}, {"pipe", "|"}, {"space", ""}}};
constexpr std::array<Spelling, 4> kEncodings = {{{"utf-8", "utf8"},
                                                 {"utf-16le", "utf16le"},
                                                 {"utf-16be", "utf16be"},
                                                 {"windows-1252", "cp1252 latin1 iso-8859-1"}}};
constexpr std::array<Spelling, 2> kDecimalMarks = {{{"point", ". dot period"}, {"comma", ","}}};

template <typename Choice, std::size_t N>
Choice parse(std::string_view text, const std::array<Spelling, N>& spellings,
             const std::string& option) {
  const std::string folded = fold(text);
  std::vector<std::string> names;
  for (const auto& [name, others] : spellings) {
    if (folded == name || is_among(folded, others)) return static_cast<Choice>(names.size());
    names.emplace_back(name);
  }
  throw ImportError(concat("The option ", option, " cannot be ", quote(text), ". The choices are ",
                           quote_list(names), "."),
                    {option});
}

}  // namespace

std::string_view name_of(Delimiter delimiter) {
  return kDelimiters.at(static_cast<std::size_t>(delimiter)).name;
}

std::string_view name_of(Encoding encoding) {
  return kEncodings.at(static_cast<std::size_t>(encoding)).name;
}

std::string_view name_of(DecimalMark mark) {
  return kDecimalMarks.at(static_cast<std::size_t>(mark)).name;
}

Delimiter parse_delimiter(std::string_view name) {
  if (name == "\t") return Delimiter::tab;
  if (name == " ") return Delimiter::space;
  return parse<Delimiter>(name, kDelimiters, "delimiter");
}

Encoding parse_encoding(std::string_view name) {
  return parse<Encoding>(name, kEncodings, "encoding");
}

DecimalMark parse_decimal_mark(std::string_view name) {
  return parse<DecimalMark>(name, kDecimalMarks, "decimal");
}

}  // namespace arate::importing
