#include "arate/import/read/binary/inflate.h"

// The copy that comes with GLPK, and so is part of every build.
// In a native build, our copy of GLPK and its zlib has names of its own.
#ifndef __EMSCRIPTEN__
#include <arate_glpk_names.h>
#endif
#include <zlib/zlib.h>

#include <algorithm>
#include <memory>
#include <new>

#include "arate/import/pace.h"

namespace arate::importing {

constexpr std::size_t kBytesAtOnce = 1 << 20;

bool inflate_onto(std::string& output, std::string_view stream, std::size_t size,
                  Wrapping wrapping) {
  // Deflating gains no more than this, so a false size is refused before it takes any memory.
  constexpr std::size_t kBestRatio = 1032;
  if (size / kBestRatio > stream.size()) return false;
  const std::size_t end = output.size() + size;
  if (output.empty()) output.reserve(end);

  z_stream state{};
  if (inflateInit2(&state, wrapping == Wrapping::zlib ? MAX_WBITS : -MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  state.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(stream.data()));
  state.avail_in = static_cast<uInt>(stream.size());
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&state, inflateEnd);
  int status = Z_OK;
  while (status == Z_OK) {
    const std::size_t step = std::min(kBytesAtOnce, end - output.size());
    pace(step / 8);
    output.resize(output.size() + step);
    state.next_out = reinterpret_cast<Bytef*>(output.data() + output.size() - step);
    state.avail_out = static_cast<uInt>(step);
    status = inflate(&state, Z_NO_FLUSH);
    if (state.avail_out > 0) return false;
  }
  return status == Z_STREAM_END && output.size() == end;
}

std::uint32_t checksum_of(std::string_view bytes) {
  std::uint32_t checksum = 0;
  for (std::size_t at = 0; at < bytes.size(); at += kBytesAtOnce) {
    const std::string_view step = bytes.substr(at, kBytesAtOnce);
    pace(step.size() / 8);
    checksum = crc32(checksum, reinterpret_cast<const Bytef*>(step.data()),
                     static_cast<uInt>(step.size()));
  }
  return checksum;
}

}  // namespace arate::importing
