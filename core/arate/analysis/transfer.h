#pragma once

#include <string>
#include <string_view>

#include "arate/analysis/study.h"

namespace arate {

/// Studies and parts as bytes, for workers that share no memory. Only the same build can read them
/// back; nothing is ever saved in this form.
/// A study is packed without its outcomes, which follow one by one, since a job needs only its own.
std::string pack(const Study& study);
std::string pack_outcome(const Study& study, int index);
std::string pack(const Part& part);
Study unpack_study(std::string_view bytes);
/// Puts the outcome in its place in the study.
void unpack_outcome(std::string_view bytes, Study& study);
Part unpack_part(std::string_view bytes);

}  // namespace arate
