#include <fmt/format.h>

#include <climits>

#include "arate/analysis/packing.h"
#include "arate/import/comparisons.h"
#include "arate/stats/random.h"
#include "import/helpers.h"
#include "import/inspected.h"
#include "import/xlsx_builder.h"

namespace arate::testing {
namespace {

using importing::Files;
using importing::Stopped;

/// Each unit has one of 40 sites and of 40 arms, and a row at each time.
std::string many_rows(int units, int times) {
  Random random(3);
  std::string file = "id,t,treat,arm,site,y,age\n";
  for (int unit = 0; unit < units; ++unit) {
    const std::string traits =
        fmt::format("{},{},{}", random.below(2), random.below(40), random.below(40));
    for (int time = 0; time < times; ++time) {
      const std::string y = random.below(5) == 0 ? "" : std::to_string(random.below(5000));
      file += fmt::format("{},{},{},{},{}\n", unit, time, traits, y, 20 + unit % 47);
    }
  }
  return file;
}

/// Says no from the call after `allowed` on.
Files stopping_after(Files files, int allowed, int& calls) {
  calls = 0;
  files.go_on = [allowed, &calls] { return ++calls <= allowed; };
  return files;
}

/// It is asked after each fixed amount of work, so this measures the work.
int times_asked(const Files& files, const ImportOptions& options) {
  int calls = 0;
  importing::import_comparisons(stopping_after(files, INT_MAX, calls), options);
  return calls;
}

TEST_CASE("a reading stops at whichever asking says no") {
  const std::string text = many_rows(12'000, 1);
  const std::string workbook = zipped(sheets_parts({{"S", rows_from(many_rows(4000, 1))}}));
  const DataColumns columns = {
      {"treat", Categories{{"0", "1"}, std::vector<std::optional<int>>(30'000, 1)}},
      {"y", std::vector<std::optional<double>>(30'000, 2.5)}};
  const ImportOptions options{.treatment = "treat", .outcomes = {"y"}, .covariates = {"age"}};
  for (const Files& files : {Files{text}, Files{text, workbook}, Files{workbook}, Files{columns}}) {
    int all = 0;
    importing::inspect_to_json(stopping_after(files, INT_MAX, all), options);
    CHECK(all >= 3);
    for (int allowed = 0, calls = 0; allowed < all; ++allowed) {
      CHECK_THROWS_AS(importing::inspect_to_json(stopping_after(files, allowed, calls), options),
                      Stopped);
      CHECK(calls == allowed + 1);
    }
  }
  int calls = 0;
  CHECK_THROWS_AS(importing::import_comparisons(stopping_after({text}, 1, calls), options),
                  Stopped);
  // Nothing is left behind to stop the next reading.
  CHECK(import_file(text, options).outcomes.size() == 1);
}

TEST_CASE("a stopped study keeps the comparisons that it finished") {
  const std::string file = many_rows(2000, 2);
  const ImportOptions options{.treatment = "treat",
                              .outcomes = {"y"},
                              .id = "id",
                              .time = "t",
                              .each_time = true,
                              .by = "site"};
  const auto whole = importing::import_comparisons({file}, options).list;
  int calls = 0;
  CHECK_THROWS_AS(importing::import_comparisons(stopping_after({file}, 0, calls), options),
                  Stopped);
  const int allowed = times_asked({file}, options) - 2;
  const auto list =
      importing::import_comparisons(stopping_after({file}, allowed, calls), options).list;
  CHECK(calls == allowed + 1);
  REQUIRE(list.size() == whole.size());
  std::size_t stopped = 0;
  for (std::size_t index = 0; index < list.size(); ++index) {
    const importing::ImportedComparison& one = list[index];
    CHECK((one.subgroup == whole[index].subgroup && one.time == whole[index].time));
    CHECK((one.outcomes == Texts{"y"} && !one.error && !whole[index].stopped));
    REQUIRE(one.stopped != one.data.has_value());
    if (one.data) CHECK((pack(*one.data) == pack(*whole[index].data)));
    stopped += one.stopped ? 1 : 0;
  }
  CHECK((stopped > 0 && stopped < list.size()));
}

TEST_CASE("forty comparisons take far less than forty readings") {
  const std::string wide = many_rows(12'000, 1);
  const int one = times_asked({wide}, {.treatment = "treat", .outcomes = {"y"}});
  CHECK(times_asked({wide}, {.treatment = "treat", .outcomes = {"y"}, .by = "site"}) < 8 * one);
  CHECK(times_asked({wide},
                    {.treatment = "arm", .outcomes = {"y"}, .control = "0", .each_arm = true}) <
        8 * one);

  const std::string visits = many_rows(300, 40);
  ImportOptions options{
      .treatment = "treat", .outcomes = {"y"}, .id = "id", .time = "t", .at = "39"};
  const int last = times_asked({visits}, options);
  options.at.reset();
  options.each_time = true;
  CHECK(times_asked({visits}, options) < 12 * last);
}

TEST_CASE("a long stream is inflated in steps, to just its stated size") {
  // Deflate's stored blocks of 65,535 bytes, and an empty one that ends the stream.
  std::string content;
  std::string stream;
  for (char letter = 'A'; letter < 'z'; ++letter) {
    content.append(0xFFFF, letter);
    stream.append("\0\xFF\xFF\0\0", 5).append(0xFFFF, letter);
  }
  stream.append("\1\0\0\xFF\xFF", 5);
  for (const std::size_t size : {content.size() - 1, content.size(), content.size() + 1}) {
    std::string output = "start";
    const bool whole = importing::inflate_onto(output, stream, size, importing::Wrapping::none);
    CHECK(whole == (size == content.size()));
    if (whole) CHECK((output == "start" + content));
  }
  // As Python's zlib.crc32 gives it.
  CHECK(importing::checksum_of(content) == 0x42C6A626);
}

}  // namespace
}  // namespace arate::testing
