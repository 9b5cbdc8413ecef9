// A workbook's parts, the choice among its sheets, and the exact text of its cells.
#include "arate/import/read/excel/sheet_text.h"
#include "import/helpers.h"
#include "import/opened.h"
#include "import/xlsx_builder.h"

namespace arate::testing {
namespace {

const std::string kTrialRows = rows_from(kCleanFile);

/// Such as "<v>1</v>", as the readers give it.
std::string cell_text(const std::string& attributes, const std::string& content) {
  const std::string cell = "<c " + attributes + ">" + content + "</c>";
  return cells_in(zipped(workbook_parts(sheet_with({cell}))), 1).at(0);
}

std::string number_text(const std::string& stored, const std::string& attributes = "") {
  return cell_text(attributes, "<v>" + stored + "</v>");
}

TEST_CASE("a workbook's escapes stand for characters") {
  const auto text = [](const std::string& stored) {
    std::string plain = cell_text("t='inlineStr'", "<is><t>" + stored + "</t></is>");
    CHECK(number_text(stored, "t='str'") == plain);
    return plain;
  };
  CHECK(text("North_x000D_\n") == "North");
  CHECK(text("a_x0009_b_x00e9__x0022_") == "a\tbé\"");
  CHECK(text("_x005F_x000D_") == "_x000D_");
  CHECK(text("_xD83D__xDE00_ _xD83D_") == "😀 \uFFFD");
  CHECK(text("a_x0000_b") == "a b");
  CHECK(text("e_x0301_") == "é");
  for (const char* same : {"x_x", "_x12_", "_x00G0_", "_x000D", "_x-001_"})
    CHECK(text(same) == same);
  const std::string shared =
      replaced(workbook_parts(sheet_with({"<c><v>5</v></c>"})), ">at<", ">_x0061_t<");
  CHECK(import_trials(zipped(shared)).options.treatment == "treat");
}

TEST_CASE("a workbook's numbers have the digits that a CSV file has") {
  for (const char* same : {"1234567890123401", "-1234567890123401", "12345678901234567891", "1.101",
                           "0.3333333333333333", "1234567890123.401"}) {
    CHECK(number_text(same) == same);
  }
  CHECK(number_text("1.234567890123401E+15") == "1234567890123401");
  CHECK(number_text("1.23456789012345E+17") == "123456789012345000");
  CHECK(number_text("1.1000000000000001") == "1.1");
  CHECK(number_text("0.7999999999999999") == "0.8");

  const std::string roster =
      zipped(sheets_parts({{"S", rows_from("id,treat\n1.101,1\n1.102,0\n1.11,0\n")}}));
  const Trial trial =
      import_trials("id,y\n1.102,4\n1.101,5\n", roster, {.id = "id"}).outcomes[0].trial;
  CHECK(trial.treated.outcomes == Values{5});
  CHECK(trial.control.size == 2);
}

TEST_CASE("a stored 1.234 is never a thousand") {
  const auto book = [](const std::string& other) {
    return zipped(workbook_parts(sheet_with({"<c><v>1.234</v></c>", other})));
  };
  const ImportOptions commas{.decimal = DecimalMark::comma};
  CHECK(trial_in(book("<c><v>2</v></c>"), commas).treated.outcomes == Values{1.234, 2});
  check_refused(book("<c t='str'><v>2,5</v></c>"), "one decimal mark");
  check_refused(book("<c t='str'><v>2,5</v></c>"), "one decimal mark", commas);
}

TEST_CASE("dates are those that Excel shows, on both sides of its 29 February 1900") {
  CHECK(number_text("1", "s='1'") == "1900-01-01");
  CHECK(number_text("59.5", "s='1'") == "1900-02-28T12:00:00.000Z");
  CHECK(number_text("60", "s='1'") == "1900-02-29");
  CHECK(number_text("61", "s='1'") == "1900-03-01");
}

TEST_CASE("a sheet still gives the text whose hash release 0.1.0 saved") {
  const std::string file = zipped(workbook_parts(sheet_with(
      {"<c><v>1.101</v></c>", "<c><v>0.3333333333333333</v></c>", "<c s='1'><v>2</v></c>"})));
  const importing::Workbook book = importing::open_workbook(file);
  CHECK(read_sheet(book, book.sheets[0], importing::Spelling::as_hashed).csv ==
        "sep=,\n\"treat\",\"outcome\"\n1,1.1010\n1,0.333333333333333\n1,1900-01-01\n0,\n");
}

TEST_CASE("a workbook's parts are found wherever its relationships say") {
  for (const std::string folder : {"xl/", "", "a/b/"}) {
    for (const std::string& path : Texts{"sheets/", "./sheets/", "other/../sheets/", "sheets\\",
                                         "%73heets/", '/' + folder + "sheets/"}) {
      const std::string parts = sheets_parts({{"S", kTrialRows}}, folder, "book2.xml", path);
      check_is_clean_trial(zipped(parts));
      check_is_clean_trial(
          zipped(replaced(replaced(parts, "\vxl/", "\vxl\\"), "_rels/", "_rels\\")));
    }
  }
  check_is_clean_trial(zipped(sheets_parts({{"S", kTrialRows}}, "xl/", "w.xml", "../xl/sheets/")));
  const std::string parts = sheets_parts({{"S", kTrialRows}});
  check_refused(zipped(replaced(parts, "workbook>", "document>")), "not an Excel workbook");
  check_refused(zipped(replaced(parts, "workbook.xml", "workbook.bin")), "not an Excel workbook");
}

TEST_CASE("a workbook's XML may be in UTF-16 or in the encoding that it declares") {
  const auto with_sheet = [](const std::string& xml) {
    return zipped(sheets_parts({{"S", ""}}) + '\f' + part_named("xl/sheets/S", xml));
  };
  const std::string xml = "<sheetData>" + replaced(kTrialRows, "outcome", "?") + "</sheetData>";
  std::u16string wide(xml.begin(), xml.end());
  wide[wide.find('?')] = u'ж';
  const auto declaring = [&](const std::string& encoding, const std::string& name) {
    return with_sheet("<?xml version='1.0' encoding='" + encoding + "'?>" +
                      replaced(xml, "?", name));
  };
  for (const std::string& file :
       {with_sheet(as_utf16(u'\uFEFF' + wide, false)), with_sheet(as_utf16(u'\uFEFF' + wide, true)),
        with_sheet(as_utf16(wide, false)), declaring("windows-1251", "\xE6"),
        declaring("UTF-16", "ж")}) {
    check_is_clean_trial(file, {.outcomes = {"ж"}});
  }
  check_refused(declaring("x-unheard-of", "\xE6"), "encoding \"x-unheard-of\"");
}

TEST_CASE("the sheet with the data is chosen past notes, a codebook and totals") {
  const std::string other = rows_from("arm,y\n1,9\n1,8\n0,7\n0,6\n");
  for (const char* first :
       {"Exported by a program\nOn a day\n", "name,type\nid,text\narm,text\ny,number\nx,number\n",
        "arm,n,mean\nDrug,3,4.75\nPlacebo,2,-4\n"}) {
    const std::string file =
        zipped(sheets_parts({{"First", rows_from(first)}, {"Data", kTrialRows}}));
    check_is_clean_trial(file);
    CHECK(import_trials(file).options.sheet == "Data");
    check_refused(file, "Did you mean \"outcome\"", {.outcomes = {"outcme"}});

    const std::string two =
        zipped(sheets_parts({{"First", rows_from(first)}, {"Other", other}, {"Data", kTrialRows}}));
    CHECK(check_refused(two, "could hold the trial: \"Other\" and \"Data\"") == Texts{"sheet"});
    check_is_clean_trial(two, {.outcomes = {"outcome"}});
    check_is_clean_trial(two, {.sheet = "Data"});
  }
  check_is_clean_trial(zipped(sheets_parts({{"Data", kTrialRows}, {"Other", other}})));
}

TEST_CASE("a workbook's count of sheets is bounded") {
  const std::string sheet = R"(<sheet name="Data" r:id="a"/>)";
  std::string many;
  for (int count = 0; count <= 10'000; ++count) many += sheet;
  check_refused(zipped(replaced(workbook_parts(kTrialRows), sheet, many)), "limit of 10000 sheets");
}

}  // namespace
}  // namespace arate::testing
