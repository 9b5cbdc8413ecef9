#include "arate/report/formats/latex_text.h"

#include <fmt/format.h>

#include <map>

#include "arate/import/cells/unicode.h"
#include "arate/import/read/text/encoding.h"
#include "arate/report/formats/text_table.h"

namespace arate::report {
namespace {

// Only the Unicode engines define this.
constexpr std::string_view kIfUnicodeEngine = "\\ifdefined\\Umathchar{}";

const std::map<char32_t, std::string_view>& symbols() {
  static const std::map<char32_t, std::string_view> kSymbols{{U'α', "\\alpha"},
                                                             {U'β', "\\beta"},
                                                             {U'γ', "\\gamma"},
                                                             {U'δ', "\\delta"},
                                                             {U'ε', "\\varepsilon"},
                                                             {U'ζ', "\\zeta"},
                                                             {U'η', "\\eta"},
                                                             {U'θ', "\\theta"},
                                                             {U'ι', "\\iota"},
                                                             {U'κ', "\\kappa"},
                                                             {U'λ', "\\lambda"},
                                                             {U'μ', "\\mu"},
                                                             {U'ν', "\\nu"},
                                                             {U'ξ', "\\xi"},
                                                             {U'π', "\\pi"},
                                                             {U'ρ', "\\rho"},
                                                             {U'σ', "\\sigma"},
                                                             {U'τ', "\\tau"},
                                                             {U'υ', "\\upsilon"},
                                                             {U'φ', "\\varphi"},
                                                             {U'χ', "\\chi"},
                                                             {U'ψ', "\\psi"},
                                                             {U'ω', "\\omega"},
                                                             {U'Γ', "\\Gamma"},
                                                             {U'Δ', "\\Delta"},
                                                             {U'∆', "\\Delta"},
                                                             {U'Θ', "\\Theta"},
                                                             {U'Λ', "\\Lambda"},
                                                             {U'Ξ', "\\Xi"},
                                                             {U'Π', "\\Pi"},
                                                             {U'Σ', "\\Sigma"},
                                                             {U'Φ', "\\Phi"},
                                                             {U'Ψ', "\\Psi"},
                                                             {U'Ω', "\\Omega"},
                                                             {U'µ', "\\mu"},
                                                             {U'≥', "\\geq"},
                                                             {U'≤', "\\leq"},
                                                             {U'≠', "\\neq"},
                                                             {U'≈', "\\approx"},
                                                             {U'†', "\\dagger"},
                                                             {U'∞', "\\infty"},
                                                             {U'−', "-"},
                                                             {U'±', "\\pm"},
                                                             {U'×', "\\times"},
                                                             {U'÷', "\\div"},
                                                             {U'·', "\\cdot"},
                                                             {U'√', "\\surd"},
                                                             {U'→', "\\rightarrow"},
                                                             {U'←', "\\leftarrow"},
                                                             {U'↑', "\\uparrow"},
                                                             {U'↓', "\\downarrow"},
                                                             {U'°', "{}^\\circ"},
                                                             {U'¹', "{}^1"},
                                                             {U'²', "{}^2"},
                                                             {U'³', "{}^3"},
                                                             {U'₀', "{}_0"},
                                                             {U'₁', "{}_1"},
                                                             {U'₂', "{}_2"},
                                                             {U'₃', "{}_3"},
                                                             {U'<', "<"},
                                                             {U'>', ">"},
                                                             {U'|', "|"},
                                                             {U'\\', "\\backslash"}};
  return kSymbols;
}

/// Whether pdfLaTeX sets it with its default fonts.
bool is_built_in(char32_t letter) {
  const auto among = [&](std::u32string_view letters) {
    return letters.find(letter) != letters.npos;
  };
  return among(U"\u00a0¡£§©®¿€–—‘’“”…") ||
         (letter >= U'À' && letter <= U'ž' && !among(U"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų"));
}

std::string ascii_text(char letter, bool starts_word) {
  if (letter == '~') return "\\textasciitilde{}";
  if (letter == '^') return "\\textasciicircum{}";
  if (letter == '"') return starts_word ? "``" : "''";
  const bool special = std::string_view("#$%&_{}").find(letter) != std::string_view::npos;
  return std::string(special ? "\\" : "") + letter;
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string latex;
  char32_t previous = U' ';
  for (const char32_t letter : importing::code_points(printable(importing::to_utf8(text)))) {
    std::string bytes;
    importing::append_utf8(bytes, letter);
    if (const auto symbol = symbols().find(letter); symbol != symbols().end()) {
      latex += fmt::format("\\ensuremath{{{}}}", symbol->second);
    } else if (bytes.size() == 1) {
      latex += ascii_text(bytes[0], previous == U' ' || previous == U'(');
    } else if (is_built_in(letter)) {
      latex += bytes;
    } else {
      latex += fmt::format("{{{}{}\\else[U+{:04X}]\\fi}}", kIfUnicodeEngine, bytes,
                           static_cast<unsigned>(letter));
    }
    previous = letter;
  }
  return latex;
}

bool needs_unicode_engine(std::string_view latex) {
  return latex.find(kIfUnicodeEngine) != std::string_view::npos;
}

}  // namespace arate::report
