#pragma once

// The path that programs have included since release 0.1.0.
#include "arate/paper/reporter_set.h"
