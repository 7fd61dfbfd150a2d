#pragma once

#include <emskit/tpdu/segment.hpp>

#include "core/short_copy.hpp"

namespace emskit {

/// Lets the library fill a segment where it lies, instead of copying one.
struct segment_access {
    /// Sets the coding and the header, and gives the room after them, of which `set_body_size` then claims some.
    /// The header is no longer than `segment::capacity`.
    static std::span<std::uint8_t> start(segment& target, data_coding dcs, byte_view header) noexcept {
        target.long_.reset();
        target.dcs_ = dcs;
        target.header_size_ = static_cast<std::uint16_t>(header.size());
        target.body_size_ = 0;
        copy_short(header, target.octets_);
        return std::span(target.octets_).subspan(header.size());
    }

    static void set_body_size(segment& target, std::size_t size) noexcept {
        target.body_size_ = static_cast<std::uint16_t>(size);
    }

    /// As `header().octets()`, without checking the framing.
    static byte_view header_octets(const segment& source) noexcept { return {source.data(), source.header_size_}; }

    /// As `segment::make`, but up to `segment::max_size`.
    static result<segment> make_any_size(data_coding dcs, header_view header, byte_view body);
};

}  // namespace emskit
