#include "arate/paper/solvers/glpk/binary_programme.h"

#include <doctest/doctest.h>

using namespace arate;
using namespace arate::paper;

namespace {

// Two of three variables must be 1; each proposal is recorded and excluded.
BinaryProgramme two_of_three(std::vector<std::vector<bool>>& seen) {
  const auto exclude = [&seen](const std::vector<bool>& values) {
    seen.push_back(values);
    Constraint differs{{}, 1};
    for (int i = 0; i < 3; ++i) {
      differs.add(i, values[i] ? -1 : 1);
      differs.at_least -= values[i] ? 1 : 0;
    }
    return std::vector{differs};
  };
  return {3, 3, {{{{0, 1}, {1, 1}, {2, 1}}, 2}}, exclude, [] { return false; }};
}

}  // namespace

TEST_CASE("GLPK proposes every solution before it calls a programme infeasible") {
  Budget budget;
  std::vector<std::vector<bool>> seen;
  BinaryProgramme programme = two_of_three(seen);

  SUBCASE("when left to finish") {}
  SUBCASE("also after one of its errors") {
    BinaryProgramme broken = programme;
    broken.constraints.push_back({{{0, 1}, {0, 1}}, 0});  // GLPK refuses a repeated variable.
    CHECK(exhaust(broken, budget) == GlpkOutcome::failed);
  }
  SUBCASE("also after an error inside its callback") {
    BinaryProgramme broken = programme;
    broken.exclude = [](const std::vector<bool>&) {
      return std::vector<Constraint>{{{{7, 1}}, 0}};
    };
    CHECK(exhaust(broken, budget) == GlpkOutcome::failed);
  }
  SUBCASE("also after being abandoned") {
    BinaryProgramme impatient = programme;
    impatient.abandon = [] { return true; };
    CHECK(exhaust(impatient, budget) == GlpkOutcome::abandoned);
  }
  CHECK(exhaust(programme, budget) == GlpkOutcome::infeasible);
  std::sort(seen.begin(), seen.end());
  seen.erase(std::unique(seen.begin(), seen.end()), seen.end());
  CHECK(seen.size() == 4);
}

TEST_CASE("a solution that was not excluded is a failure, not a proof") {
  Budget budget;
  std::vector<std::vector<bool>> seen;
  BinaryProgramme programme = two_of_three(seen);
  programme.exclude = [](const std::vector<bool>&) { return std::vector<Constraint>{}; };
  CHECK(exhaust(programme, budget) == GlpkOutcome::failed);
}

#ifndef __EMSCRIPTEN__
// Stand-ins for a calling program's own GLPK. Were the names shared, these would be called, or the
// program would not link.
static int calls_to_host = 0;
extern "C" int glp_free_env() {
  return ++calls_to_host;
}
extern "C" void glp_term_hook(int (*)(void*, const char*), void*) {
  ++calls_to_host;
}
extern "C" void* glp_create_prob() {
  ++calls_to_host;
  return nullptr;
}

TEST_CASE("a calling program's own GLPK is left alone") {
  Budget budget;
  std::vector<std::vector<bool>> seen;
  CHECK(exhaust(two_of_three(seen), budget) == GlpkOutcome::infeasible);
  CHECK(calls_to_host == 0);
}
#endif
