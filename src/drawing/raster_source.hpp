#pragma once

#include <optional>

#include <emskit/object/picture.hpp>

#include "image/barcode.hpp"
#include "image/palette.hpp"

namespace emskit::drawing {

/// How pixels are brought to the colours of EMS.
enum class rendering {
    nearest,   ///< Each takes the nearest colour: for what EMS holds already, and for pixel art.
    flat,      ///< Each takes one of the picture's own few colours.
    line_art,  ///< In greys or black, darkened so that thin strokes survive.
    dithered,  ///< For photographs.
    code,      ///< At a whole number of pixels to a module.
};

/// One way to make an EMS picture or animation of a raster.
struct picture_plan {
    rendering how = rendering::nearest;
    pixel_depth depth = pixel_depth::black_white;
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t frames = 1;
    std::size_t module_size = 0;  ///< Of a code, in pixels.

    friend auto operator<=>(const picture_plan&, const picture_plan&) = default;
};

/// A raster, and what kind of picture it was found to be.
struct raster_source {
    explicit raster_source(image::animated_raster read);

    /// Opaque, and no larger than is useful. Pixel art has a pixel for each square.
    image::animated_raster animation;
    std::size_t width = 0;  ///< As it was read.
    std::size_t height = 0;

    pixel_depth depth = pixel_depth::black_white;  ///< The least that shows its colours.
    bool is_exact = false;                         ///< Whether EMS holds it just as it is.
    bool is_pixel_art = false;
    bool had_paper = false;  ///< Whether its paper was made white.
    /// Whether grey would lose what it shows: flat art with areas of colour, or a photograph that varies mostly in
    /// colour.
    bool needs_color = false;
    image::palette colors;
    std::vector<image::pixel> shown_colors;  ///< Of flat art: the EMS colour for each of `colors`.
    double stroke_width = 0;  ///< Of flat art: the mean width of all but the backdrop, as a share of the longer side.
    std::optional<image::barcode> code;

    /// With `basic_only`, it is filled out with white to the shapes that the basic elements have.
    [[nodiscard]] result<object> render(const picture_plan& plan, bool basic_only) const;
};

}  // namespace emskit::drawing
