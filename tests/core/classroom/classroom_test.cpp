#include "arate/classroom/classroom.h"

#include <doctest/doctest.h>

#include "arate/analysis/json.h"
#include "arate/classroom/lesson.h"
#include "arate/design/inference.h"
#include "arate/error.h"
#include "support/reference.h"

using namespace arate;
using doctest::Approx;

namespace {

Json ask(const Json& request) {
  return Json::parse(classroom_call(request.dump()));
}

const reference::LiteralTest kDesign{12, 6, Statistic::t2};
const Trial kTrial = lesson::observed_trial();

}  // namespace

TEST_CASE("the lesson's worst table is not a trimmed one, and the naive test is fooled") {
  const reference::Values& treated = kTrial.treated.outcomes;
  double trimmed = 0;
  for (int kept = 0; kept <= 6; ++kept) {
    trimmed = std::max(
        {trimmed,
         kDesign.exact_p(kTrial.control.outcomes, {treated.begin(), treated.begin() + kept}),
         kDesign.exact_p(kTrial.control.outcomes, {treated.end() - kept, treated.end()})});
  }
  const double worst = *reference::worst_p(kTrial, {.direction = Direction::raises, .beta = 0});
  CHECK(worst > trimmed + 0.01);

  const Json all = ask({{"kind", "table"}, {"left_out", Json::array()}});
  CHECK(all["p_value"].get<double>() == Approx(kDesign.exact_p(kTrial.control.outcomes, treated)));
  CHECK(all["p_value"] < 0.05);
  CHECK(all["is_worst"] == false);
  CHECK(all["worst_p_value"].get<double>() == Approx(worst));
  CHECK(ask({{"kind", "table"}, {"left_out", all["worst_left_out"]}})["is_worst"] == true);
  CHECK(std::stod(ask({{"kind", "trial"}})["naive_p_text"].get<std::string>()) < 0.05);
}

TEST_CASE("many shuffles approach the exact p-value") {
  constexpr int kCount = 20'000;
  const Json shuffles = ask({{"kind", "shuffles"}, {"count", kCount}});
  const double exact = kDesign.exact_p(kTrial.control.outcomes, kTrial.treated.outcomes);
  CHECK(std::abs(shuffles["reaching"].get<double>() / kCount - exact) <
        4 * std::sqrt(exact / kCount));
  int total = 0;
  for (const Json& count : shuffles["counts"]) total += count.get<int>();
  CHECK(total == kCount);
  CHECK(std::count(shuffles["treated"].begin(), shuffles["treated"].end(), true) == 6);
}

TEST_CASE("the lesson's pretest removes the sizes whose chance is below beta") {
  // No treated unit among five always-reporters has chance 6/792; at most one among six, 37/924.
  const Json sizes = ask({{"kind", "pretest"}, {"options", {{"beta", 0.01}}}})["sizes"];
  REQUIRE(sizes.size() == 7);
  CHECK(sizes[0]["chance_text"] == "0.0076");
  CHECK(sizes[0]["removed"] == true);
  CHECK(sizes[1]["chance_text"] == "0.0400");
  CHECK(sizes[1]["removed"] == false);
}

TEST_CASE("the lab's batches add up to one long batch, and a bad scenario is the user's error") {
  Json scenario{{"n", 40},       {"treated", 20}, {"always", 0.7}, {"if", 0.2},
                {"effect", 1.5}, {"if_shift", 1}, {"spread", 1}};
  const auto batch = [&](int first, int reps) {
    return ask({{"kind", "batch"},
                {"scenario", scenario},
                {"options", {{"draws", 200}, {"stop_at", "decision"}}},
                {"first_rep", first},
                {"reps", reps}});
  };
  CHECK(ask({{"kind", "total"}, {"tallies", {batch(1, 12), batch(13, 18)}}}) == batch(1, 30));
  scenario["always"] = 0.9;
  CHECK_THROWS_AS(batch(1, 1), InputError);
}

TEST_CASE("the lab's treated share follows the size, in whole clusters") {
  const Json split = ask({{"kind", "split"},
                          {"scenario", {{"n", 500}, {"cluster_size", 20}}},
                          {"treated_share", 0.3}});
  CHECK(split["scenario"]["treated"] == 160);
  CHECK(split["text"] == "500 units in 25 clusters: 8 clusters treated and 17 as controls");
}

TEST_CASE("the lesson's bounds are the design test's, with defiers too") {
  for (int defiers = 0; defiers <= 3; ++defiers) {
    const Json shown = ask({{"kind", "bounds"}, {"defiers", defiers}});
    const Range bounds =
        large_sample_part(design_of(kTrial), outcomes_of(kTrial), {.defiers = defiers / 5.0})
            .lee.value()
            .bounds;
    CHECK(shown["lower"]["gap"].get<double>() == Approx(bounds.lower));
    CHECK(shown["upper"]["gap"].get<double>() == Approx(bounds.upper));
    CHECK(shown["lower"]["left_out"].size() == 1 + 2 * defiers);
  }
}

TEST_CASE("a shuffle's p-value is what a student gets by hand") {
  const Json shuffles = ask({{"kind", "shuffles"}, {"count", 101}});
  const double by_hand = (shuffles["reaching"].get<int>() + 1) / 102.0;
  CHECK(std::abs(std::stod(shuffles["p_text"].get<std::string>()) - by_hand) <= 0.00005);
}
