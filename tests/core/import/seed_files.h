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
  files.push_back(workbook_parts(
      sheet_with({R"(<c r="B2"><f t="array" ref="B2:B2">1</f><v>2.5</v></c><c s="1"><v>9</v></c>)",
                  R"(<c t="inlineStr"><is><t>&#55;</t></is></c><c t="b"><v>1</v></c>)"}),
      R"(<calcPr fullCalcOnLoad="1"/>)"));
  files.push_back(zipped(files.back()));
  return files;
}

}  // namespace arate::testing
