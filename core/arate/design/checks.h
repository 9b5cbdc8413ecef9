#pragma once

#include "arate/design/layout.h"

// Each throws InputError. The importer finds most of these faults first, and names their rows.
namespace arate::design {

/// Columns of one length with usable numbers, and each cluster in one arm and one block.
void check_columns(const TrialDesign& design, const UnitOutcomes& outcomes);

/// Both arms in each block, and two clusters and a reporter in each arm.
void check_arms(const Layout& layout);

/// Covariates that leave some of the treatment, and of the outcome, unexplained.
void check_something_varies(const Layout& layout);

}  // namespace arate::design
