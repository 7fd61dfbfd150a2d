// Streams spelt out in bits, for what the vectors do not cover.
#pragma once

#include <string>

namespace emskit::test {

/// Square, with even grids of 15 lines, which lie 360/14 apart; `hints` are its last eight bits.
inline std::string mono_header(const std::string& hints = "0000 0000") {
    return "00 0  1 0 00 0 00  0 0 0  00 00 0000 00 0  00 00 0000 00 0 " + hints + " ";
}

inline constexpr double gap = 360.0 / 14;

/// A dot at (1,1), with its type code.
inline constexpr const char* dot_bits = "01 0 110 0001 0001 ";

}  // namespace emskit::test
