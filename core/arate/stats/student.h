#pragma once

namespace arate {

/// P(T >= t) for Student's T; `t` may be infinite.
double student_tail(double t, double degrees_of_freedom);

/// The t with P(T >= t) = probability, for a probability strictly between 0 and 1.
double student_critical_value(double probability, double degrees_of_freedom);

}  // namespace arate
