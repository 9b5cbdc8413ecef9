#include "arate/import/cells/vocabulary.h"

#include <algorithm>
#include <vector>

#include "arate/import/cells/number.h"
#include "arate/import/cells/strings.h"

namespace arate::importing {
namespace {

// No word known here is longer, so longer text need not be folded to be ruled out.
constexpr std::size_t kLongestWord = 40;

bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}
bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}

/// "schoolID_2" has the words "school" and "id".
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= name.size(); ++at) {
    const char c = at < name.size() ? name[at] : ' ';
    const bool letter = is_lower(c) || is_upper(c) || (c & 0x80) != 0;
    if (letter && !(is_upper(c) && at > 0 && is_lower(name[at - 1]))) continue;
    if (at > start) words.push_back(fold(name.substr(start, at - start)));
    start = letter ? at : at + 1;
  }
  return words;
}

NameMatch match(std::string_view name, std::string_view known) {
  if (is_among(fold(name), known)) return NameMatch::whole;
  const auto words = words_of(name);
  const auto is_known = [known](const std::string& word) { return is_among(word, known); };
  return std::any_of(words.begin(), words.end(), is_known) ? NameMatch::partial : NameMatch::none;
}

std::string_view without_id(std::string_view word) {
  for (const std::string_view suffix : {"id", "no", "nr", "num", "number", "code"}) {
    if (word.ends_with(suffix)) return word.substr(0, word.size() - suffix.size());
  }
  return word;
}

}  // namespace

std::string_view without_user_missing(std::string_view text) {
  if (text.ends_with(kUserMissing)) text.remove_suffix(kUserMissing.size());
  return text;
}

bool is_missing_marker(std::string_view text) {
  if (text.empty() || text.ends_with(kUserMissing)) return true;
  if (text.size() > kLongestWord) return false;
  // Most cells are ruled out without being folded.
  const auto is_alphanumeric = [](char c) { return is_digit(c) || is_lower(c) || is_upper(c); };
  const char second = text.size() > 1 ? text[1] : ' ';
  if (text[0] == 'n' || text[0] == 'N') {
    if (is_alphanumeric(second) && (second | ' ') != 'a' && (second | ' ') != 'u') return false;
  } else if (is_alphanumeric(text[0]) || is_digit(second)) {
    return false;
  }
  const std::string word = fold(text);
  if (word.size() == 2 && word[0] == '.') return is_lower(word[1]) || word[1] == '_';
  return is_among(word, ". na n/a n.a. nan -nan null <na> \\n #n/a #null! #nv #n/d #n/b");
}

bool describes_nonresponse(std::string_view label) {
  const std::string folded = fold(label);
  const auto has = [&](std::string_view part) { return folded.find(part) != std::string::npos; };
  return has("missing") || has("refus") || has("tknow") || has("unknown") || has("noanswer") ||
         has("noresponse") || has("notapplicable") || has("losttofollow");
}

std::optional<bool> yes_or_no(std::string_view text) {
  if (text.size() > kLongestWord) return std::nullopt;
  const std::string word = fold(text);
  if (is_among(word, "yes y true t ja oui sí si sim wahr vrai verdadero verdadeiro vero waar")) {
    return true;
  }
  if (is_among(word, "no n false f nein nee non não falsch faux falso onwaar")) return false;
  return std::nullopt;
}

std::string level_key(std::string_view text) {
  text = trim(text);
  const auto number = parse_either_way(text);
  if (!number || !number->unit.empty() || number->grouped) return fold(text);
  // Long codes that differ may round to one number.
  const auto digits = text.substr(std::min(text.find_first_not_of('0'), text.size()));
  if (is_long_code(digits) && digits != format_in_full(number->value)) return std::string(digits);
  return format_number(number->value);
}

std::optional<bool> means_treated(std::string_view text) {
  if (const auto answer = yes_or_no(text)) return answer;
  std::string word = level_key(text);
  for (const std::string_view suffix : {"group", "arm", "condition"}) {
    if (word.ends_with(suffix)) word.resize(word.size() - suffix.size());
  }
  if (is_among(word, "1 treatment treated treat trt tx intervention experimental active")) {
    return true;
  }
  if (is_among(word, "0 control ctrl ctl c placebo untreated nottreated notreatment comparison")) {
    return false;
  }
  return std::nullopt;
}

NameMatch names_treatment(std::string_view name) {
  return match(name,
               "treat treatment treated trt tx arm condition assignment assigned allocation "
               "intervention group z d");
}

NameMatch names_outcome(std::string_view name) {
  return match(name, "outcome y dv endpoint result score response");
}

bool names_unit_id(std::string_view name) {
  std::string joined = fold(name);
  std::erase_if(joined, [](char c) { return c == '_' || c == '.' || c == '-' || c == '#'; });
  const auto stem = without_id(joined);
  if (joined == "id" || is_among(stem, "subject participant patient respondent")) return true;
  return stem.size() < joined.size() &&
         is_among(stem,
                  "u subj usubj person individual response student child unit user worker record "
                  "case study unique");
}

bool names_time(std::string_view name) {
  return match(name, "time timepoint round wave visit period event week month year") !=
         NameMatch::none;
}

bool names_grouping(std::string_view name) {
  const auto words = words_of(name);
  const auto is_design_term = [](const std::string& word) {
    return is_among(without_id(word), "block blocks strata stratum strat cluster clusters");
  };
  if (std::any_of(words.begin(), words.end(), is_design_term)) return true;
  // "school_id" names a grouping, but "years of school" and "household size" do not.
  std::string joined;
  for (const auto& word : words) joined += word;
  return is_among(without_id(joined),
                  "site center centre clinic hospital school classroom village household hh pair");
}

}  // namespace arate::importing
