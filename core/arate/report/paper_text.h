#pragma once

#include <string>

#include "arate/result.h"

// Texts for a paper. They state doubts as facts about the analysis, and hold no instruction.
namespace arate::report {

std::string methods_text(const Result& result);
std::string results_text(const Result& result);

/// Both, and the references.
std::string paragraph(const Result& result);

}  // namespace arate::report
