#include "import/remedied.h"

namespace arate::testing {
namespace {

TEST_CASE("rows that were carried forward are found by any mark, and passed over") {
  struct Mark {
    const char* column;
    const char* observed;
    const char* carried;
  };
  for (const int decimals : {0, 2}) {
    const SimulatedFile clean = bare_file(1, decimals);
    for (const auto& [column, observed, carried] :
         {Mark{"DTYPE", "", "LOCF"}, Mark{"DTYPE", "", "MI"},
          Mark{"origin", "seen", "carried forward"}, Mark{"y_imputed", "0", "1"},
          Mark{"q9", "a", "b"}, Mark{"ANL02FL", "Y", ""}}) {
      const std::string name = column;
      CAPTURE(name);
      const SimulatedFile file = carried_forward(with_mark(clean, column, observed, carried));
      check_mended(as_long(file, {column}), "filled_in", clean);
      check_mended(file, "filled_in", clean);
    }
  }
}

TEST_CASE("values that were carried forward with no mark repeat too often") {
  for (const int decimals : {0, 2}) {
    const SimulatedFile clean = bare_file(2, decimals, 600);
    for (SimulatedFile file : {carried_forward(clean), as_long(carried_forward(clean))}) {
      CHECK(doubts_of(file) == Kinds{"filled_in"});
      file.options.nobody_dropped_out = true;
      CHECK(doubts_of(file).empty());
      CHECK(mentions(imported(file).warnings, "as if carried forward"));
    }
    CHECK(doubts_of(as_long(clean)).empty());
  }
}

TEST_CASE("other reasons for equal values are not taken for filling in") {
  SimulatedFile file = bare_file(3);
  const Kinds outcomes = file["y"];
  SUBCASE("a wage that stays the same, beside real dropouts") {
    for (int row = 0; row < file.rows(); row += 6) {
      if (!outcomes[row].empty()) file["start"][row] = outcomes[row];
    }
    CHECK(mentions(imported(file).warnings, "as if carried forward"));
  }
  SUBCASE("a part of a total") {
    file.add("wage", file.rows(), [&](int row) { return row % 2 == 0 ? outcomes[row] : "1"; });
    file.add("one_job", file.rows(), [](int row) { return 1 - row % 2; });
  }
  SUBCASE("another column's flag") {
    file.add("start_imputed", file.rows(), [](int row) { return row % 7 == 3 ? 1 : 0; });
  }
  SUBCASE("a later time that was carried forward from this one") {
    file = as_long(carried_forward(with_mark(file, "DTYPE", "", "LOCF")), {"DTYPE"});
    file.options.at = "Week 0";
    file["y"][0].clear();
  }
  CHECK(doubts_of(file).empty());
}

TEST_CASE("a filter on a column that is filled in late is moved to the rows") {
  const SimulatedFile clean = bare_file(4);
  SimulatedFile file = as_long(carried_forward(with_mark(clean, "DTYPE", "", "LOCF")), {"DTYPE"});
  file.options.where = {"DTYPE!=LOCF"};
  file.options.keep_blank = {"DTYPE"};
  check_mended(file, "late_filter", clean);

  file = as_long(with_mark(clean, "sex", "f", ""), {"sex"});
  file.options.where = {"sex=f"};
  file.options.drop_blank = {"sex"};
  check_mended(file, "late_filter", clean);

  // A trait that is asked only at the start is settled.
  file = as_long(clean);
  file.add("sex", file.rows(), [&](int row) {
    return row >= clean.rows() ? "" : row % 3 == 0 ? "f" : "m";
  });
  file.options.where = {"sex=m"};
  CHECK(doubts_of(file).empty());
}

TEST_CASE("dropouts that were given the mean are read as missing again") {
  for (const int decimals : {0, 2}) {
    const SimulatedFile clean = bare_file(5, decimals);
    check_mended(given_the_mean(clean), "filled_in", clean);
  }
}

TEST_CASE("stacked imputations are neither blocks nor long data") {
  Random random(6);
  for (const SimulatedFile& clean :
       {bare_file(6, 0, 80), bare_file(6, 0, 1000), with_ids(bare_file(7))}) {
    SimulatedFile file = stacked(clean, true, random);
    check_mended(file, "stacked_imputations", clean);
    file.options.blocks = {"m"};
    check_mended(file, "stacked_imputations", clean);

    const ImportedData only_copies = imported(stacked(clean, false, random));
    CHECK(doubts_about(only_copies) == Kinds{"stacked_imputations"});
    CHECK_FALSE(only_copies.data_doubts.at(0).remedy);

    // Stata's mlong style.
    file = stacked(clean, true, random);
    std::vector<int> rows;
    for (int row = 0; row < file.rows(); ++row) {
      if (row < clean.rows() || file["y"][row % clean.rows()].empty()) rows.push_back(row);
    }
    check_mended(file.with_rows(rows), "stacked_imputations", clean);

    file.options.where = {"m=2"};
    CHECK(doubts_of(file) == Kinds{"nobody_missing"});
  }
}

TEST_CASE("copies that share only their traits are not advised as blocks") {
  Random random(8);
  SimulatedFile file = bare_file(8, 0);
  file = repeated(file, 3, "m");
  for (std::string& cell : file["y"])
    cell = draw_below(random, 9) == 0 ? "" : std::to_string(draw_below(random, 2));
  CHECK(doubts_of(file) == Kinds{"copied_units"});
  file.options.where = {"m=2"};
  CHECK(doubts_of(file).empty());
}

TEST_CASE("equal blocks, even across a second factor, are no copies") {
  for (const int decimals : {0, 2}) {
    SimulatedFile file = bare_file(9, decimals);
    for (int row = 0; row < file.rows(); ++row) file["treat"][row] = std::to_string(row % 2);
    file.add("factor", file.rows(), [](int row) { return row / 2 % 2; });
    file.add("plot", file.rows(), [](int row) { return row / 12; });
    CHECK(doubts_of(file) == Kinds{"blocks: plot"});
  }
}

}  // namespace
}  // namespace arate::testing
