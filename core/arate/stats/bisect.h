#pragma once

namespace arate {

/// The first index in [begin, end) at which `holds`, false and then true, is true; else `end`.
template <typename Predicate>
int first_true(int begin, int end, Predicate holds) {
  while (begin < end) {
    const int middle = begin + (end - begin) / 2;
    if (holds(middle)) {
      end = middle;
    } else {
      begin = middle + 1;
    }
  }
  return begin;
}

}  // namespace arate
