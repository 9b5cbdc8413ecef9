#include "arate/import/read/binary/inflate.h"

// The copy that comes with GLPK, and so is part of every build.
// In a native build, our copy of GLPK and its zlib has names of its own.
#ifndef __EMSCRIPTEN__
#include <arate_glpk_names.h>
#endif
#include <zlib/zlib.h>

#include <new>

namespace arate::importing {

bool inflate_onto(std::string& output, std::string_view stream, std::size_t size,
                  Wrapping wrapping) {
  // Deflating gains no more than this, so a false size is refused before it takes any memory.
  constexpr std::size_t kBestRatio = 1032;
  if (size / kBestRatio > stream.size()) return false;
  const std::size_t start = output.size();
  output.resize(start + size);

  z_stream state{};
  if (inflateInit2(&state, wrapping == Wrapping::zlib ? MAX_WBITS : -MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  state.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(stream.data()));
  state.avail_in = static_cast<uInt>(stream.size());
  state.next_out = reinterpret_cast<Bytef*>(output.data() + start);
  state.avail_out = static_cast<uInt>(size);
  const bool whole = inflate(&state, Z_FINISH) == Z_STREAM_END && state.avail_out == 0;
  inflateEnd(&state);
  return whole;
}

std::uint32_t checksum_of(std::string_view bytes) {
  return crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
}

}  // namespace arate::importing
