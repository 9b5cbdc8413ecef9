#include "import/helpers.h"
#include "import/xlsx_builder.h"

namespace arate::testing {
namespace {

TEST_CASE("every delimiter and line end gives the same trial, with the same row numbers") {
  for (const std::string delimiter : {",", ";", "\t", "|"}) {
    for (const std::string line_end : {"\n", "\r\n", "\r"}) {
      const auto file = replaced(replaced(kCleanFile, ",", delimiter), "\n", line_end);
      check_is_clean_trial(file);
      check_is_clean_trial(file.substr(0, file.size() - line_end.size()));
      CHECK(trial_in(file).treated.rows == std::vector{2, 6});
    }
  }
  check_is_clean_trial("treat,outcome\r\n1,2.5\n0,\r1,\r\r\n0,-4\n1,7\n\x1A");
  check_is_clean_trial(std::string("```csv\n") + kCleanFile + "```\n");
  check_is_clean_trial(" treat , outcome \n 1 , 2.5\u00A0\n0 , \n1,\t\n0, \"-4\" \n1,=\"7\"\n");
}

TEST_CASE("the delimiter is told from other punctuation") {
  check_is_clean_trial("treat;outcome\n1;2,5\n0;\n1;\n0;-4,0\n1;7,0\n");
  check_is_clean_trial("treat;y, kg;a, b\n1;2,5;0,1\n0;;1,1\n1;;2,1\n0;-4,0;3,1\n1;7,0;4,1\n");
  check_is_clean_trial(
      "treat,outcome,tags\n1,2.5,a;b|c\n0,,a;c|d\n1,,b;c|e\n0,-4,a;d|f\n1,7,c;d|g\n");
  check_is_clean_trial("full name,treat,outcome\nA B,1,2.5\nC D,0,\nE F,1,\nG H,0,-4\nI J,1,7\n");
  check_refused(kCleanFile, "only one column", {.delimiter = Delimiter::semicolon});
}

TEST_CASE("columns may be lined up with spaces, if no cell is blank") {
  const std::string printed =
      "  treat outcome\n1     1     2.5\n2     0      NA \n3     1      NA\n4     0    -4.0\n5     "
      "1     7.0\n";
  check_is_clean_trial(printed);
  check_refused("treat outcome age\n1 2.5 30\n0  41\n0 3 25\n", "cannot be left blank");
}

TEST_CASE("Excel's sep= line sets the delimiter and is not a row") {
  for (const std::string line : {"sep=;\r\n", "\xEF\xBB\xBFSEP=;\n", "\"sep=;\"\n"}) {
    const auto file = line + replaced(kCleanFile, ",", ";");
    check_is_clean_trial(file);
    CHECK(trial_in(file).control.rows == std::vector{5});
  }
}

TEST_CASE("quoted cells may hold delimiters, quotes and line breaks") {
  const std::string file =
      "note,\"treat\",\"outcome\"\n\"a, b\",\"1\",\"2.5\"\n\"one\ntwo\",0,\"\"\n"
      "\"say \"\"hi\"\", then\",1,\n5\" tall,0,-4\n\"Fine, thanks\" she said,1,7\n";
  check_is_clean_trial(file);
  CHECK(trial_in(file).treated.rows == std::vector{2, 6});
  check_is_clean_trial(replaced(file, "\"\"hi\"\"", "\\\"hi\\\""));
  CHECK(import_trials("treat,\"the \"\"y\"\"\"\n1,2\n0,3\n").outcomes[0].name == "the \"y\"");
}

TEST_CASE("a stray quote never swallows rows unnoticed") {
  check_refused("treat,y,note\n1,2,\"oops\n0,3,a\n1,4,b\n", "does not close it in row 2");
  check_refused("treat,y,note\n1,2,\"oops\n0,3,a\n1,4,\"b\"\n0,5,c\n", "row 2");
  const auto ditto = import_trials("treat,y,note\n0,1,fine\n1,2,\"\n0,3,\"\n1,4,b\n");
  CHECK(mentions(ditto.warnings, "spans several lines in row 3"));
}

TEST_CASE("each encoding gives the same names, with or without a byte-order mark") {
  const auto check_name = [](const std::string& file, const std::string& name) {
    check_is_clean_trial(file, {.outcomes = {name}});
    CHECK(import_trials(file).outcomes[0].name == name);
  };
  const auto utf8 = replaced(kCleanFile, "outcome", "Größe €");
  check_name(utf8, "Größe €");
  check_name("\xEF\xBB\xBF" + utf8, "Größe €");
  check_name(replaced(kCleanFile, "outcome", "Gr\xF6\xDF\x65 \x80"), "Größe €");
  const std::u16string wide = u"treat\t結果😀\r\n1\t2.5\r\n0\t\r\n1\t\r\n0\t-4\r\n1\t7\r\n";
  for (const bool big_endian : {false, true}) {
    check_name(as_utf16(wide, big_endian), "結果😀");
    check_name(as_utf16(u"\uFEFF" + wide, big_endian), "結果😀");
  }
}

TEST_CASE("the encoding can be set, and bytes that do not fit it are reported") {
  const auto file = replaced(kCleanFile, "outcome", "é");
  CHECK(import_trials(file, {.encoding = Encoding::windows1252}).outcomes[0].name == "Ã©");
  const auto data = import_trials(replaced(file, "é", "y\xE9"), {.encoding = Encoding::utf8});
  CHECK(data.outcomes[0].name == "y\uFFFD");
  CHECK(mentions(data.warnings, "not valid utf-8"));
}

TEST_CASE("rows of the wrong length are never passed over") {
  check_refused("treat,outcome\n1,0,9\n0,1,5\n1,2,5\n",
                "more cells than the 2 columns in rows 2, 3");
  check_refused("id,treat,outcome\n1,1,0,9\n2,0,1,5\n3,1,0,5\n", "more cells");
  const std::string shorter = replaced(kCleanFile, ",\n", "\n");
  check_is_clean_trial(shorter);
  CHECK(
      mentions(import_trials(shorter).warnings, "fewer cells than the 2 columns in rows 3 and 4"));
  CHECK(mentions(import_trials("treat,y,note\n1,2,\n0,0,9,\n1,,\n").warnings, "end of row 3"));
}

TEST_CASE("files of other kinds are named for what they are") {
  using namespace std::string_literals;
  check_refused("", "empty");
  check_refused("\xEF\xBB\xBF \r\n", "empty");
  check_refused("treat,outcome\n", "no rows of data");
  check_refused("PK\x03\x04 and so on", "Excel file is damaged");
  check_refused("\xD0\xCF\x11\xE0\xA1", ".xls");
  check_refused("$FL2@(#) IBM SPSS", "SPSS");
  check_refused("\x1F\x8B\x08", "compressed");
  check_refused("<!DOCTYPE html><p>a,b", "web page");
  check_refused("[{\"treat\": 1}]", "JSON");
  check_refused("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s, "an image");
  check_refused("\xFF\xD8\xFF\xE0", "an image");
  check_refused("%PDF-1.7", "a PDF");
  check_refused("\x01\x02 and a \0 later"s, "not text or a Stata");
}

TEST_CASE("the limits on rows and columns are enforced at their edges") {
  std::string wide = "treat,outcome" + std::string(kMostColumns - 2, ',') + "\n1,2\n0,3\n";
  CHECK(trial_in(wide).control.outcomes == Values{3});
  check_refused(wide.insert(13, ","), "limit of 50000 columns");

  std::string rows = "treat,outcome\n";
  for (int row = 0; row <= kMostRows; ++row) rows += "1,\n";
  check_refused(rows, "limit of 5 million rows");
}

}  // namespace
}  // namespace arate::testing
