// What one input of a fuzzer is, and how it divides into units: headers, TPDUs or PDUs.
#pragma once

#include <vector>

#include <emskit/tpdu/pdu.hpp>

namespace emskit::fuzz {

/// In the order of their numbers in <emskit/fuzz.h>.
enum class input_kind { udh, tpdu, pdu, segments };

struct input_format {
    input_kind kind = input_kind::tpdu;
    direction way = direction::mt;

    /// How to parse one unit.
    [[nodiscard]] parse_options options() const {
        return {.format = kind == input_kind::pdu ? pdu_format::pdu : pdu_format::tpdu};
    }
};

/// The most that a length octet can count.
inline constexpr std::size_t max_counted = 255;

/// An input of any kind but `segments` is one unit. The last of several may have fewer octets than its size says.
std::vector<bytes> split_units(input_kind kind, byte_view input);

/// The reverse. A unit that its size octet cannot count is cut.
bytes join_units(input_kind kind, const std::vector<bytes>& units);

}  // namespace emskit::fuzz
