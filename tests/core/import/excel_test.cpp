// Workbooks written by other programs are read in tests/cli/import-formats.test.js.
#include "import/helpers.h"
#include "import/xlsx_builder.h"

namespace arate::testing {
namespace {

std::string book_with(const std::vector<std::string>& cells, const std::string& settings = "") {
  return zipped(workbook_parts(sheet_with(cells), settings));
}

TEST_CASE("each way of writing a cell gives its value") {
  const Trial trial = trial_in(book_with({
      "<c><v>1.234</v></c>",
      "<x:c r='B3' t='n' note='a>b'><x:v>0.30000000000000004</x:v></x:c>",
      R"(<c t="inlineStr"><is><t>&#49;<![CDATA[2]]></t><!-- <t>9</t> --></is></c>)",
      "<c><f>1+2</f><v>3</v></c>",
      "<c><f>1-1</f><v>0</v></c>",
      "<c><v>-1E-3</v></c>",
      R"(<c t="str"><f>""</f><v></v></c>)",
      R"(<c t="e"><v>#N/A</v></c>)",
      R"(<c s="1"/>)",
  }));
  CHECK(trial.treated.outcomes == Values{1.234, 0.3, 12, 3, 0, -0.001});
  CHECK(trial.treated.rows == std::vector{2, 3, 4, 5, 6, 7});
  CHECK(trial.treated.size == 9);
}

TEST_CASE("a formula that was never calculated is neither 0 nor a dropout") {
  const std::string on_load = R"(<calcPr fullCalcOnLoad="1"/>)";
  for (const char* cell : {"<c><f>A1</f></c>", "<c><f>A1</f><v/></c>"}) {
    check_refused(book_with({cell}), "#NOT CALCULATED");
  }
  for (const auto& settings :
       {on_load, std::string(R"(<calcPr calcMode="manual" calcOnSave="0"/>)")}) {
    check_refused(book_with({"<c><f>A1</f><v>0</v></c>"}, settings), "#NOT CALCULATED");
    CHECK(trial_in(book_with({"<c><v>0</v></c>"}, settings)).treated.outcomes == Values{0});
  }
  const std::string zero = "<c><v>0</v></c>";
  check_refused(
      book_with({R"(<c><f t="array" ref="B2:B3">A1</f><v>0</v></c>)", zero, zero}, on_load),
      "in rows 2 and 3:");
}

TEST_CASE("dates and errors in a sheet are not numbers") {
  const std::string date = R"(<c s="1"><v>45352.5</v></c>)";
  check_refused(book_with({date}), "2024-03-01T12:00");
  check_refused(book_with({date}, R"(<workbookPr date1904="1"/>)"), "2028-03-02T12:00");
  check_refused(book_with({R"(<c t="e"><v>#DIV/0!</v></c>)"}), "#DIV/0!");
}

TEST_CASE("a stray cell in the last column changes nothing") {
  const std::string cells = R"(<c><v>5</v></c><c r="XFD2"><v>1</v></c>)";
  CHECK(trial_in(book_with({cells}), {.treatment = "treat", .outcomes = {"outcome"}})
            .treated.outcomes == Values{5});
}

TEST_CASE("a damaged workbook is refused") {
  const std::string parts = workbook_parts(sheet_with({"<c><v>5</v></c>"}));
  const std::string file = zipped(parts);
  check_refused(replaced(file, "<v>5", "<v>6"), "cannot be unpacked");
  check_refused(file.substr(0, file.size() - 30), "Excel file is damaged");
  check_refused(zipped(parts.substr(0, parts.rfind("<row>"))), "ends too soon");
  check_refused(book_with({R"(<c r="A2"><v>5</v></c>)"}), "out of order");
  check_refused(book_with({R"(<c t="s"><v>1</v></c>)"}), "text is lost");
}

TEST_CASE("a sheet is found by its name") {
  const std::string file = book_with({"<c><v>5</v></c>"});
  CHECK(trial_in(file, {.sheet = "data"}).treated.outcomes == Values{5});
  check_refused(file, "Did you mean \"Data\"?", {.sheet = "Dta"});
  check_refused(kCleanFile, "not an Excel workbook", {.sheet = "Data"});
}

}  // namespace
}  // namespace arate::testing
