#include "arate/stats/student.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>

namespace arate {
namespace {

namespace policies = boost::math::policies;
using Quiet = policies::policy<policies::overflow_error<policies::ignore_error>>;
using Student = boost::math::students_t_distribution<double, Quiet>;

}  // namespace

double student_tail(double t, double degrees_of_freedom) {
  return cdf(Student(degrees_of_freedom), -std::clamp(t, -1e100, 1e100));
}

double student_critical_value(double probability, double degrees_of_freedom) {
  return -quantile(Student(degrees_of_freedom), probability);
}

}  // namespace arate
