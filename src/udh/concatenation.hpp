// Finds the concatenation element. It is inline, with an out parameter, because it runs for every segment: a small
// `optional` that comes back from a call is written in parts and read whole, which stalls a processor.
#pragma once

#include <boost/endian/conversion.hpp>

#include <emskit/udh/header.hpp>

namespace emskit::ie {

constexpr bool sequence_is_in_range(const concatenation& part) noexcept {
    return part.sequence >= 1 && part.sequence <= part.total;
}

/// Whether the header has a valid concatenation element. If so, `concat` is set to the last.
inline bool find_concatenation(const header_view& header, concatenation& concat) noexcept {
    bool found = false;
    for (const auto [id, data] : header) {
        const bool wide = id == iei::concatenation_16;
        if ((!wide && id != iei::concatenation_8) || data.size() != (wide ? 4 : 3)) continue;
        const concatenation part{.reference = wide ? boost::endian::load_big_u16(data.data()) : std::uint16_t{data[0]},
                                 .total = data[data.size() - 2],
                                 .sequence = data.back(),
                                 .wide = wide};
        if (!sequence_is_in_range(part)) continue;
        concat = part;
        found = true;
    }
    return found;
}

}  // namespace emskit::ie
