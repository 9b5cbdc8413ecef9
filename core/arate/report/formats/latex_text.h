#pragma once

#include <string>
#include <string_view>

namespace arate::report {

/// LaTeX that sets `text` as it is, and compiles under any engine with no package. A letter that
/// pdfLaTeX lacks is set as its code there, and as itself by XeLaTeX and LuaLaTeX.
std::string latex_text(std::string_view text);

/// Whether such LaTeX holds a letter of that kind.
bool needs_unicode_engine(std::string_view latex);

}  // namespace arate::report
