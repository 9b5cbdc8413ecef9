#include <random>

#include "arate/import/cells/strings.h"
#include "arate/import/read/text/records.h"
#include "import/helpers.h"
#include "import/opened.h"
#include "import/xlsx_builder.h"

namespace arate::testing {
namespace {

/// What a problem about `option` says, once the guesses at this file are mentioned.
ImportError problem_with(const std::string& file, const std::string& option,
                         const ImportOptions& options = {}) {
  importing::FileFormat format;
  importing::Messages messages;
  importing::open_dataset(file, options, format, messages);
  messages.add_problem("Fault.", {option});
  mention_guesses(format, messages);
  return messages.problems.at(0);
}

TEST_CASE("decimal commas never outvote the delimiter of the header") {
  for (const std::string delimiter : {";", "\t", "|"}) {
    for (const std::string title : {"", "A trial\n", "A trial, in brief\n\n"}) {
      for (const std::string name : {"score", "score, in points"}) {
        std::string file = importing::concat(title, "id;site;sex;arm;", name, "\n");
        Texts scores;
        for (int row = 0; row < 40; ++row) {
          scores.push_back(row == 17 ? "" : std::to_string(row) + ",5");
          file += importing::concat("P", std::to_string(row), ";Ost;m;",
                                    row % 2 == 0 ? "Control;" : "Treatment;", scores.back(), "\n");
        }
        CAPTURE(file);
        CHECK(cells_in(replaced(file, ";", delimiter), 4) == scores);
      }
    }
  }
}

TEST_CASE("lists in the cells of a comma-separated file are left whole") {
  CHECK(cells_in("treat,y,tags\n1,2,a;b;c;d\n0,3,a;1;2;3\n0,,b;1;2;3\n", 1) == Texts{"2", "3", ""});
  CHECK(cells_in("Trial; final\ntreat,y,tags\n1,2,a;1\n0,3,b;2\n0,4,c;3\n1,5,d;x\n", 1) ==
        Texts{"2", "3", "4", "5"});
}

TEST_CASE("a problem that a wrong guess could cause says what was guessed") {
  const std::string mixed = "treat;y,z\n1;2,5\n0;3,5\n";
  CHECK(
      mentions({problem_with(mixed, "outcome").what()}, "delimiter was guessed to be a semicolon"));
  CHECK(problem_with(mixed, "outcome").options() == Texts{"outcome", "delimiter"});
  CHECK(problem_with(mixed, "missing").options() == Texts{"missing"});
  CHECK(problem_with(mixed, "outcome", {.delimiter = Delimiter::comma}).options().size() == 1);
  CHECK(problem_with(kCleanFile, "outcome").options().size() == 1);

  const std::string book = zipped(sheets_parts({{"A", rows_from(kCleanFile)}, {"B", ""}}));
  CHECK(mentions({problem_with(book, "outcome").what()},
                 "\"A\" was a guess, and the workbook also has \"B\""));
  CHECK(problem_with(book, "outcome", {.sheet = "A"}).options().size() == 1);
}

TEST_CASE("rows of any length give back the cells that were joined, in any order of asking") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Texts> rows(3);
    std::string text;
    for (Texts& row : rows) {
      row.resize(2 + random() % 20);
      for (std::string& cell : row) {
        cell.assign(random() % 3 * (random() % 12), 'x');
        text += random() % 30 == 0 ? importing::concat("\"", cell, "\",") : cell + ',';
      }
      text.pop_back();
      text += Texts{"\n", "\r", "\r\n"}[random() % 3];
    }
    importing::Records records(text, Delimiter::comma);
    for (Texts& row : rows) {
      REQUIRE(records.next());
      REQUIRE(records.width() == row.size());
      for (int asked = 0; asked < round % 4; ++asked) {
        const std::size_t column = random() % row.size();
        CHECK(records.cell(column) == row[column]);
      }
      while (!row.empty() && row.back().empty()) row.pop_back();
      CHECK(records.used_width() == row.size());
    }
    CHECK_FALSE(records.next());
  }
}

}  // namespace
}  // namespace arate::testing
