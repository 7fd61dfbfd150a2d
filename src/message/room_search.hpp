// How large an object can be before its message no longer fits: binary search over sizes, trying filler at each.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <random>

#include <emskit/tpdu/segment.hpp>

namespace emskit {

/// The largest size from 1 to `ceiling` that `fits`, which is true up to some size and false beyond; 1 if none does.
/// Large trials are the slow ones, so it doubles from one segment's worth before it bisects (exponential search).
template <std::predicate<std::size_t> Fits>
std::size_t largest_size_that_fits(std::size_t ceiling, Fits fits) {
    std::size_t fitting = 1;
    std::size_t too_big = std::min(max_user_data, ceiling + 1);
    while (too_big <= ceiling && fits(too_big)) {
        fitting = too_big;
        too_big = std::min(2 * too_big, ceiling + 1);
    }
    while (fitting + 1 < too_big) {
        const std::size_t middle = (fitting + too_big) / 2;
        (fits(middle) ? fitting : too_big) = middle;
    }
    return fitting;
}

/// Cuts `data` to `size` octets, or lengthens it with octets that LZSS cannot shorten. Equal data stays equal, so
/// objects that `compose` would send once still are.
inline void resize_with_filler(bytes& data, std::size_t size) {
    std::minstd_rand noise(static_cast<std::minstd_rand::result_type>(data.size()));
    while (data.size() < size) data.push_back(static_cast<std::uint8_t>(noise()));
    data.resize(size);
}

}  // namespace emskit
