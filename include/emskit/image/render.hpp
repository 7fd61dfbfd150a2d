// From a scene to pixels.
#pragma once

#include <cstddef>
#include <optional>

#include <emskit/core/result.hpp>
#include <emskit/image/raster.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::image {

struct render_options {
    /// The longer side, when neither side is given.
    static constexpr std::size_t default_size = 512;

    /// In pixels. A side of 0 follows from the other; with both given, the picture is centred in them, unstretched.
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t page = 0;
    double time = 0;                                        ///< The moment of an animation, in seconds.
    std::optional<scene::color> background = scene::white;  ///< Where the page has none; absent for a clear one.
    scene::limits limits;
};

/// Draws a page, with every pen at least a pixel wide; `write_png` makes a file of it. Fails if there is no such page,
/// if the picture has no area, or past a limit. Warns of text that the font lacks, or that it cannot shape.
EMSKIT_API result<raster> render(const scene::picture& picture, const render_options& options = {},
                                 warning_sink warnings = {});

}  // namespace emskit::image
