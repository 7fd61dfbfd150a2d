// From pixels to shapes of flat colour.
#pragma once

#include <emskit/document/element.hpp>
#include <emskit/image/raster.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::image {

struct traced_picture {
    scene::picture picture;  ///< One page of filled paths, in the raster's own units unless it shows a code.
    bool is_flat = false;    ///< False for a photograph, which comes out as a poster.
};

/// Larger pictures are first reduced to this many pixels a side.
inline constexpr std::size_t default_traced_side = 640;

/// The picture in at most 16 colours. Anti-aliased edges become smooth curves with true corners; the pixels of a code
/// or of pixel art stay square. The picture must not be empty.
traced_picture trace(const raster& picture, std::size_t most_side = default_traced_side);

/// Replaces each `image` that holds a raster file with its trace, with a warning, so that a scene can show it. Any
/// other image stays as it is, and so do all after the first few.
void trace_images(document::element& root, const scene::limits& limits = {}, warning_sink warnings = {});

}  // namespace emskit::image
