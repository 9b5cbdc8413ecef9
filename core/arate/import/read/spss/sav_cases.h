#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "arate/import/read/spss/sav_file.h"

namespace arate::importing {

/// A .sav file's cases, each expanded only when it is asked for.
class SavCases {
 public:
  /// Throws ImportError unless the data are whole. `bytes` is all of the file.
  SavCases(const SavFile& file, std::string_view bytes);
  SavCases(const SavCases&) = delete;
  SavCases& operator=(const SavCases&) = delete;

  std::size_t size() const { return size_; }
  /// Whether filler that could pass for cases follows the declared ones.
  bool is_padded() const { return padded_; }
  /// As in an uncompressed file. Valid until another case is asked for.
  std::string_view at(std::size_t index);

 private:
  /// Bytecodes come in groups of eight, each followed by the values that it could not compress.
  struct Cursor {
    std::uint32_t code = 0;
    std::uint32_t value = 8;
  };

  /// Appends a case to `expanded_`; or as much of it as there is, and then returns false.
  bool expand(Cursor& cursor);

  /// Cuts the data short at `end`, if only filler follows.
  void drop_padding(std::size_t end);

  bool padded_ = false;
  std::string inflated_;
  std::string_view data_;
  std::size_t case_size_;
  std::size_t size_ = 0;
  /// The element that each bytecode stands for, end to end.
  std::string meanings_;
  /// Where each case starts, if the file is compressed.
  std::vector<Cursor> starts_;
  std::string expanded_;
  std::size_t expanded_index_ = SIZE_MAX;
};

}  // namespace arate::importing
