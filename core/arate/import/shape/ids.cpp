#include "arate/import/shape/ids.h"

#include "arate/import/cells/strings.h"

namespace arate::importing {

std::string loose_id(std::string_view id) {
  // An apostrophe is how one keeps a spreadsheet from dropping the zeros.
  if (id.starts_with('\'')) id.remove_prefix(1);
  std::string folded = fold(id);
  const std::size_t mark = folded.find_first_not_of("0123456789");
  if (mark != std::string::npos && is_among(folded.substr(mark), ".0 .00 ,0 ,00")) {
    folded.resize(mark);
  }
  std::string key;
  for (std::size_t at = 0; at < folded.size(); ++at) {
    const bool leads = key.empty() || (key.back() >= 'a' && key.back() <= 'z');
    const bool pads = leads && folded[at] == '0' && is_digit(folded[at + 1]);
    if (!pads) key += folded[at];
  }
  return key;
}

}  // namespace arate::importing
