#include "arate/import/cells/unicode.h"

#include "arate/import/cells/strings.h"
#include "arate/import/cells/vocabulary.h"
#include "arate/import/read/text/encoding.h"
#include "import/helpers.h"
#include "import/opened.h"

namespace arate::testing {
namespace {

using namespace std::string_literals;
using importing::decode;
using importing::fold;

TEST_CASE("only well-formed UTF-8 is valid, wherever in the text the fault lies") {
  CHECK(importing::code_points("aé€😀\xFF") == U"aé€😀\uFFFD");
  for (std::size_t before = 0; before < 20; ++before) {
    const std::string start(before, 'a');
    CHECK(importing::is_utf8(start + "\u07FF\uFFFF\U0010FFFF"));
    for (const char* fault :
         {"\x80", "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
      CHECK(importing::valid_utf8_length(start + fault) == before);
    }
  }
}

TEST_CASE("decoding marks each fault, and goes on after it") {
  CHECK(decode("\x80\x81\x9F\xE9", Encoding::windows1252) == "€\uFFFDŸé");
  CHECK(decode("a\xE2\x82z", Encoding::utf8) == "a\uFFFD\uFFFDz");
  CHECK(decode("\x3D\xD8z\0\0\xDE\x3D\xD8\0\xDEz"s, Encoding::utf16le) == "\uFFFDz\uFFFD😀\uFFFD");
  CHECK(decode(std::string(20'000, '\x80'), Encoding::windows1252) ==
        replaced(std::string(20'000, 'e'), "e", "€"));
}

TEST_CASE("folding ignores case, spaces and how accents are stored, and nothing else") {
  CHECK(fold("BOGOTA\u0301\u00A0 Sur") == "bogotásur");
  CHECK(fold("ĲȘẾΆЖԱ") == "ĳșếάжա");
  CHECK(fold("J\u030C") == "ǰ");
  CHECK(fold("\u1112\u1161\u11AB") == "한");
  CHECK(fold("Maße") != fold("Masse"));
  CHECK(fold("m²") != fold("m2"));
}

TEST_CASE("cells and names are composed") {
  const std::string file =
      "treat,an\u0303o,site\n1,2,Bogota\u0301\n0,3,\"a\u0302\u0323\"\n0,4,\u037E\n";
  CHECK(cells_in(file, 2) == Texts{"Bogotá", "\u1EAD", ";"});
  CHECK(import_trials(file, {.outcomes = {"año"}}).outcomes[0].name == "año");
}

TEST_CASE("long codes that round to one number are different labels") {
  using importing::level_key;
  CHECK(level_key("12345678901234567891") != level_key("12345678901234567892"));
  CHECK(level_key("012345678901234567891") == level_key("12345678901234567891"));
  CHECK(level_key("100000000000000000000") == level_key("1e+20"));
}

}  // namespace
}  // namespace arate::testing
