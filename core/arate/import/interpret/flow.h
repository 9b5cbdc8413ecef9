#pragma once

#include <array>
#include <vector>

#include "arate/import/interpret/arms.h"
#include "arate/import/shape/subgroup.h"

// Who was assigned, left out and lost, as a CONSORT diagram shows it.
namespace arate::importing {

/// The treated units and the controls that are not left out.
std::array<int, 2> arm_sizes(const std::vector<Role>& roles);

/// From the arms' sizes within the subgroup: as first read, and once weights of 0 were left out.
std::array<ArmFlow, 2> flows_of(const Arms& arms, const Subgroup& subgroup,
                                std::array<int, 2> as_read, std::array<int, 2> after_weights);

/// Counts the units whose `values` are NaN by what the column of reasons says.
std::vector<DropoutReason> count_reasons(const Column& reasons, const std::vector<Role>& roles,
                                         const std::vector<double>& values, Messages& messages);

}  // namespace arate::importing
