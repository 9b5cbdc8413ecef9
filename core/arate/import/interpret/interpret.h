#pragma once

#include "arate/import/reading.h"

namespace arate::importing {

// Given a dataset with a row for each unit, these settle who is tested on what. Each is a `Stage`.
void choose_columns(Reading& reading);
void load_subgroup(Reading& reading);
void read_treatment(Reading& reading);
/// The design's columns and the outcomes.
void read_measured_columns(Reading& reading);

}  // namespace arate::importing
