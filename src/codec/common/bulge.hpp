// Curve offsets (TS 23.040 G.2.1.2) as signed steps. WVG writes a step as it stands; Line Drawing and Biji add
// `largest_bulge` to it.
#pragma once

namespace emskit::codec {

/// The step of a half circle, in a field of so many bits.
constexpr int largest_bulge(unsigned bits) noexcept { return (1 << (bits - 1)) - 1; }

/// The bulge of a `scene::arc_to`.
constexpr double bulge_ratio(int step, unsigned bits) noexcept { return step / (2.0 * largest_bulge(bits)); }

}  // namespace emskit::codec
