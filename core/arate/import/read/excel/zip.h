#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace arate::importing {

inline constexpr std::string_view kExcel = "Excel";

/// The files in a zip archive, whose bytes must outlive it. Follows PKWARE's APPNOTE.
class ZipArchive {
 public:
  /// Throws ImportError unless the archive's directory is whole.
  explicit ZipArchive(std::string_view bytes);

  /// Names match regardless of case, of the kind of slash and of escapes such as %20.
  bool has(std::string_view name) const;
  /// Once unpacked; 0 if the file is not there.
  std::uint64_t size_of(std::string_view name) const;
  /// Throws ImportError if the file is not there, is damaged or is too large.
  std::string unpack(std::string_view name) const;

 private:
  struct Entry {
    bool deflated = false;
    std::uint64_t checksum = 0;
    std::uint64_t packed_size = 0;
    std::uint64_t size = 0;
    std::uint64_t offset = 0;
  };

  std::string_view bytes_;
  std::map<std::string, Entry> entries_;
};

}  // namespace arate::importing
