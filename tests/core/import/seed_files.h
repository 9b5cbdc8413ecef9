#pragma once

#include <string>
#include <vector>

#include "import/dta_builder.h"
#include "import/sav_builder.h"
#include "import/xlsx_builder.h"

namespace arate::testing {

/// Sound files of each kind, for the mutation test and the fuzzer to damage.
inline std::vector<std::string> seed_files() {
  using namespace std::string_literals;
  std::vector<std::string> files = {
      "id,treat,outcome,r\n1,1,2.5,1\n2,0,,0\n3,1,-99,0\n4,0,1e3,1\n",
      "id,t,treat,outcome,x\na,1,1,2,1\nb,1,0,3,\nc,1,1,1,3\nd,1,0,1,2\nA,2,1,4,1\nb,2,0,5,2\n",
      "id,t,outcome,x\n1,2,5,1\n03,2,4,3\nROSTERid;treat;x\n1;1;1\n2;0;2\n3;0;3\n4;1;\n",
      "sep=;\r\nTitle\r\n\r\ntreat;outcome;block\r\nyes;1.234,5 \x80;a\r\nno;NA;\"b\"\"\nc\"\r\n",
      "\"treat\" \"outcome\"\n\"1\" \"T\" \"12%\"\n\"2\" \"C\" .a\n",
      "StartDate,treat,outcome\nStart Date,treat,Q\n{\"ImportId\":1},b,c\nd,1,no\ne,0,yes\n",
      "\xFF\xFEz\0\t\0y\0\n\0\x31\0\t\0\x32\0\n\0\x30\0\t\0\x33\0"s};
  for (const int release : {113, 115, 117, 118, 119}) {
    files.push_back(DtaBuilder(release, release % 3 == 0).build());
  }
  for (const int compression : {0, 1, 2}) {
    files.push_back(SavBuilder(compression, compression == 0).build());
  }
  files.push_back(
      SavBuilder(1, false).build({.treated_group = "L\xE9\xE8", .code_page = 1250, .weight = 1}));
  files.push_back(SavBuilder(0, false).build({.group_width = 3,
                                              .treated_group = "\x8E\xA1\x97",
                                              .group_labels = {{"then", "Wider"}},
                                              .encoding = "CP932"}) +
                  std::string(30, '\0'));
  files.emplace_back(
      "id;treat;outcome;site\na;1;2,5;Bogota\u0301\nb;0;3,0;\u1112\u1161\nc;0;;\u0416\n");
  const std::string rows =
      rows_from("treat,outcome,x\n1,1.101,a_x000D_\n0,1E+17,_xD83D__xDE00_\n1,,\n");
  files.push_back(sheets_parts({{"Notes", rows_from("Read me\nfirst\n")}, {"Data", rows}}, "a/",
                               "b.xml", "./../a\\%73heets/"));
  const std::string plain = sheets_parts({{"S", rows}});
  const std::string others = plain.substr(0, plain.rfind('\f') + 1);
  const std::string sheet = "<sheetData>" + rows + "</sheetData>";
  files.push_back(
      others + part_named("xl\\sheets\\S",
                          as_utf16(u'\uFEFF' + std::u16string(sheet.begin(), sheet.end()), false)));
  files.push_back(others +
                  part_named("xl/sheets/S", "<?xml encoding='windows-1251'?><!--\xE6-->" + sheet));
  files.push_back(workbook_parts(
      sheet_with({R"(<c r="B2"><f t="array" ref="B2:B2">1</f><v>2.5</v></c><c s="1"><v>9</v></c>)",
                  R"(<c t="inlineStr"><is><t>&#55;</t></is></c><c t="b"><v>1</v></c>)"}),
      R"(<calcPr fullCalcOnLoad="1"/>)"));
  files.push_back(zipped(files.back()));
  return files;
}

}  // namespace arate::testing
