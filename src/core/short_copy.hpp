#pragma once

#include <algorithm>
#include <cstring>

#include <emskit/core/bytes.hpp>

namespace emskit {

/// Copies what is usually a few octets, such as an address or a header. From 4 to 16 octets go as two words that may
/// overlap, which is quicker than a call to `memcpy`. `room` is large enough, and lies apart from `run`.
inline void copy_short(byte_view run, std::span<std::uint8_t> room) noexcept {
    const auto as_two = [&]<class Word>(Word /*width*/) {
        const std::size_t second = run.size() - sizeof(Word);
        std::memcpy(room.data(), run.data(), sizeof(Word));
        std::memcpy(&room[second], &run[second], sizeof(Word));
    };
    if (run.size() < sizeof(std::uint32_t) || run.size() > 2 * sizeof(std::uint64_t)) {
        std::copy(run.begin(), run.end(), room.begin());
    } else if (run.size() < sizeof(std::uint64_t)) {
        as_two(std::uint32_t{});
    } else {
        as_two(std::uint64_t{});
    }
}

}  // namespace emskit
