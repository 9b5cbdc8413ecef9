#include "arate/paper/solvers/glpk/binary_programme.h"

// In a native build, our copy of GLPK has names of its own.
#ifndef __EMSCRIPTEN__
#include <arate_glpk_names.h>
#endif
#include <glpk.h>

#include <algorithm>
#include <cmath>

namespace arate::paper {
namespace {

// A backstop against a simplex run that cycles, since those never reach the callback.
constexpr int kMostMilliseconds = 600'000;
constexpr double kWholeWithin = 1e-4;

struct GlpkError {};

// Owns this thread's environment in our copy of GLPK, which no calling program shares. Freeing it
// releases every GLPK object, also after an error.
class Environment {
 public:
  Environment() {
    glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    glp_error_hook([](void*) { throw GlpkError(); }, nullptr);
  }
  ~Environment() { glp_free_env(); }
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;
};

void add_constraint(glp_prob* lp, const Constraint& constraint) {
  // GLPK counts from 1.
  std::vector<int> columns{0};
  std::vector<double> coefficients{0};
  for (const auto& [variable, coefficient] : constraint.terms) {
    columns.push_back(variable + 1);
    coefficients.push_back(coefficient);
  }
  const int row = glp_add_rows(lp, 1);
  glp_set_mat_row(lp, row, static_cast<int>(constraint.terms.size()), columns.data(),
                  coefficients.data());
  glp_set_row_bnds(lp, row, GLP_LO, constraint.at_least, 0);
}

struct Run {
  const BinaryProgramme& programme;
  Budget& budget;
  int iterations = 0;

  void count_work(glp_prob* lp) {
    const double per_iteration = 1000 + 30.0 * glp_get_num_rows(lp) + 2.0 * glp_get_num_nz(lp);
    budget.spend((glp_get_it_cnt(lp) - iterations + 1) * per_iteration);
    iterations = glp_get_it_cnt(lp);
  }

  // The structural variable furthest from whole, if any is.
  std::optional<int> most_fractional(glp_prob* lp) const {
    std::optional<int> chosen;
    double furthest = kWholeWithin;
    for (int column = 1; column <= programme.first_counted; ++column) {
      const double value = glp_get_col_prim(lp, column);
      const double distance = std::abs(value - std::round(value));
      if (distance > furthest) std::tie(chosen, furthest) = std::pair(column, distance);
    }
    return chosen;
  }

  void step(glp_tree* tree) {
    glp_prob* lp = glp_ios_get_prob(tree);
    const int reason = glp_ios_reason(tree);
    if (reason == GLP_IROWGEN) {
      count_work(lp);
      if (programme.abandon()) return glp_ios_terminate(tree);
      if (most_fractional(lp)) return;
      std::vector<bool> values(programme.first_counted);
      for (int i = 0; i < programme.first_counted; ++i)
        values[i] = glp_get_col_prim(lp, i + 1) > 0.5;
      for (const Constraint& constraint : programme.exclude(values)) add_constraint(lp, constraint);
    } else if (reason == GLP_IBRANCH) {
      // The counted variables follow from the others, so branching on them would be wasted.
      const std::optional<int> column = most_fractional(lp);
      if (column && glp_ios_can_branch(tree, *column) != 0) {
        glp_ios_branch_upon(tree, *column, GLP_NO_BRNCH);
      }
    }
  }
};

GlpkOutcome run_glpk(const BinaryProgramme& programme, Budget& budget) {
  glp_prob* lp = glp_create_prob();
  glp_set_obj_dir(lp, GLP_MAX);
  glp_add_cols(lp, programme.variables);
  for (int variable = 0; variable < programme.variables; ++variable) {
    glp_set_col_kind(lp, variable + 1, GLP_BV);
    glp_set_obj_coef(lp, variable + 1, variable >= programme.first_counted ? 1 : 0);
  }
  for (const Constraint& constraint : programme.constraints) add_constraint(lp, constraint);

  Run run{programme, budget};
  glp_smcp simplex;
  glp_init_smcp(&simplex);
  simplex.msg_lev = GLP_MSG_OFF;
  simplex.meth = GLP_DUALP;
  simplex.it_lim = 100 * (programme.variables + glp_get_num_rows(lp));
  const int relaxed = glp_simplex(lp, &simplex);
  run.count_work(lp);
  if (relaxed != 0) return GlpkOutcome::failed;
  if (glp_get_status(lp) == GLP_NOFEAS) return GlpkOutcome::infeasible;

  glp_iocp search;
  glp_init_iocp(&search);
  search.msg_lev = GLP_MSG_OFF;
  search.tm_lim = kMostMilliseconds;
  search.bt_tech = GLP_BT_DFS;
  // Its rounding heuristic would accept solutions that `exclude` has not seen.
  search.sr_heur = GLP_OFF;
  search.cb_info = &run;
  search.cb_func = [](glp_tree* tree, void* info) { static_cast<Run*>(info)->step(tree); };
  const int status = glp_intopt(lp, &search);
  if (status == GLP_ESTOP) return GlpkOutcome::abandoned;
  return status == 0 && glp_mip_status(lp) == GLP_NOFEAS ? GlpkOutcome::infeasible
                                                         : GlpkOutcome::failed;
}

}  // namespace

GlpkOutcome exhaust(const BinaryProgramme& programme, Budget& budget) {
  const Environment environment;
  try {
    return run_glpk(programme, budget);
  } catch (const GlpkError&) {
    return GlpkOutcome::failed;
  }
}

}  // namespace arate::paper
