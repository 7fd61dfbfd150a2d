// The LZSS of Compression Control (TS 23.040 9.2.3.24.10.1.15).
#pragma once

#include <cstddef>

#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>

namespace emskit::lzss {

/// Above the 1.03 MiB that 255 segments can expand to, so that no valid message meets it.
inline constexpr std::size_t default_max_output = std::size_t{2} * 1024 * 1024;

/// The shortest stream that gives `plain` with slices of 3 octets or more that never overlap their own output, which
/// is what every receiver can read.
EMSKIT_API bytes compress(byte_view plain);

/// Fails, with the offset of the token, on a bad or cut-off stream, or as soon as the output would pass `max_output`.
EMSKIT_API result<bytes> decompress(byte_view stream, std::size_t max_output = default_max_output);

/// The same into `plain`, whose contents it replaces. After a failure `plain` holds all that came before the fault.
[[nodiscard]] EMSKIT_API result<void> decompress(byte_view stream, bytes& plain,
                                                 std::size_t max_output = default_max_output);

}  // namespace emskit::lzss
