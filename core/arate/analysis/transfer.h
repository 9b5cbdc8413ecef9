#pragma once

#include <string>
#include <string_view>

#include "arate/analysis/study.h"

namespace arate {

/// Studies and parts as bytes, for workers that share no memory. Only the same build can read them
/// back; nothing is ever saved in this form.
std::string pack(const Study& study);
std::string pack(const Part& part);
Study unpack_study(std::string_view bytes);
Part unpack_part(std::string_view bytes);

}  // namespace arate
