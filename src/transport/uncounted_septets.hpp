#pragma once

#include <climits>

#include "text/septets.hpp"

namespace emskit::transport {

/// Unpacks septets that follow a header of this size, where nothing says how many they are. Seven spare bits look like
/// one more, so a last `@` or CR that could be padding is dropped.
inline bytes unpack_uncounted(byte_view packed, std::size_t header_size = 0) {
    const unsigned fill = fill_bits_after(header_size);
    const std::size_t bits = packed.empty() ? 0 : packed.size() * CHAR_BIT - fill;
    bytes septets(bits / septet_bits);
    unpack_septets(packed, fill, septets);
    const bool may_be_padding = !septets.empty() && bits % septet_bits == 0;
    if (may_be_padding && (septets.back() == 0 || septets.back() == '\r')) septets.pop_back();
    return septets;
}

}  // namespace emskit::transport
