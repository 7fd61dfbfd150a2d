// Wireless Vector Graphics (TS 23.040 Annex G), standard and character size. Streams are bare: they have no position
// octet and no object header. Every function here may be called from any number of threads at once.
#pragma once

#include <vector>

#include <emskit/codec/wvg/element.hpp>
#include <emskit/codec/wvg/header.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::wvg {

struct drawing {
    wvg::header header;
    std::vector<element> elements;  ///< 1 to 32767, in painting order. Starts, ends and frames all take an index.
    friend bool operator==(const drawing&, const drawing&) = default;
};

/// Reads a stream of either size, and ignores whatever follows its last element. An error has the offset of the bit
/// at fault.
EMSKIT_API result<drawing> read(byte_view stream, const scene::limits& limits = {});

/// Writes every field as the drawing has it. Fails, naming the element, on whatever `read` would refuse, on a value
/// too wide for its field, and on anything that the header does not allow.
EMSKIT_API result<bytes> write(const drawing& picture);

/// Makes the header allow exactly what the elements use: its masks, hints and animation mode, and the narrowest
/// widths for indexes, angles, scales, shifts and flat coordinates. Units, grids and colours stay, so the picture does.
EMSKIT_API void fit_header(drawing& picture);

/// Lists the header and then each element, with its bits and decoded values, as far as the stream can be read.
EMSKIT_API listing annotate(byte_view stream, const scene::limits& limits = {});

/// Draws every page, with reuses and arrays expanded. A flat drawing keeps its own size; the shorter side of a compact
/// one is 100. Fails past a limit, or as `write` would.
EMSKIT_API result<scene::picture> to_scene(const drawing& picture, const scene::limits& limits = {},
                                           warning_sink warnings = {});

}  // namespace emskit::wvg
