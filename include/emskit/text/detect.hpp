// Which Unicode encoding a file is in, from its first four bytes.
#pragma once

#include <cstddef>
#include <string_view>

#include <emskit/core/export.hpp>

namespace emskit {

/// An encoding, and the byte-order mark that announced it.
struct detected_encoding {
    std::string_view charset;  ///< Such as "UTF-16LE", for `from_charset`; empty for UTF-8.
    std::size_t mark_size = 0;
};

/// The encoding that a byte-order mark announces, or that the zeros among Latin letters give away; otherwise UTF-8.
EMSKIT_API detected_encoding detect_encoding(std::string_view opening) noexcept;

}  // namespace emskit
