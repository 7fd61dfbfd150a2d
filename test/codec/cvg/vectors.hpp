// Six streams from a script that a language model wrote from the format's rules. It shares nothing with this codec.
#pragma once

#include <array>
#include <string_view>

namespace emskit::test::cvg_vectors {

inline constexpr std::string_view rectangle = "B7780052141058000064C9FF88EC3C51405140780780";
inline constexpr std::string_view face = "B7780051141077FF06258BEF4480AA46161548C26307316925BEEE810F";
inline constexpr std::string_view reuse = "B778045132F088000078F1FFA0E29600F8797880DC8640A88C2BF5C111C791401800";
inline constexpr std::string_view titled =
    "B77800531410A058C826323FFD84D00C309490D22C4598A0A0A620C1891155E06F0F2F406CCDEDE0";
inline constexpr std::string_view spinning =
    "B778005115E0BC00002041FF83153440D745FF2299E77D54E1FD8C3DF82FBE80210DA1F6A5290CC014541842ACC200";
inline constexpr std::string_view defined =
    "B778005114109400002850A29FE00781892BFF8BE0761635058E3082B1B630B9B9CA733100";

inline constexpr std::array all{rectangle, face, reuse, titled, spinning, defined};

}  // namespace emskit::test::cvg_vectors
