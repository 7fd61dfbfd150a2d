#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "text/unicode.hpp"

namespace emskit {

/// Converts between code points, which callers count, and the characters that elements count. They differ only in that
/// a surrogate pair is two characters on the wire; an escape pair is one.
class wire_positions {
public:
    /// For 8-bit data, where the two are the same.
    wire_positions() = default;

    explicit wire_positions(std::string_view utf8) {
        constexpr unsigned char first_of_four_octets = 0xF0;
        std::size_t position = 0;
        for (const char octet : utf8) {
            if (static_cast<unsigned char>(octet) >= first_of_four_octets) {
                wire_ends_.push_back(position + pairs_.size() + 2);
                pairs_.push_back(position);
            }
            if (!is_utf8_continuation(octet)) ++position;
        }
    }

    [[nodiscard]] std::size_t to_wire(std::size_t position) const noexcept {
        return position + static_cast<std::size_t>(std::ranges::lower_bound(pairs_, position) - pairs_.begin());
    }

    /// A position inside a pair moves past it.
    [[nodiscard]] std::size_t from_wire(std::size_t position) const noexcept {
        return position - static_cast<std::size_t>(std::ranges::upper_bound(wire_ends_, position) - wire_ends_.begin());
    }

private:
    std::vector<std::size_t> pairs_;      ///< The code points before each pair.
    std::vector<std::size_t> wire_ends_;  ///< The wire characters up to the end of each pair.
};

}  // namespace emskit
