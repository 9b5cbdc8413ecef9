#pragma once

#include <functional>
#include <string>
#include <vector>

#include "arate/analysis/study.h"

// A study in pieces, so that a worker gets only its job's data: first the plan, then each sample
// without its outcomes, then each comparison's outcome.
namespace arate {

/// Hands them over one by one, freeing the study's data on the way.
void pack_study(Study study, const std::function<void(const std::string&)>& take);

/// The positions of the pieces that a job needs.
std::vector<int> pieces_for(const Study& study, const Job& job);

/// Puts a piece in its place. Pieces may be left out, but must keep their order.
void unpack_piece(const std::string& piece, Study& study);

}  // namespace arate
