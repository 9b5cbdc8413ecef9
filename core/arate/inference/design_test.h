#pragma once

// The path that programs have included since release 0.2.0.
#include "arate/design/inference.h"
#include "arate/paper/interval.h"
