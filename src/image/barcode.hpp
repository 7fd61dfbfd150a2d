// QR codes and barcodes, which scan only while each module is a whole number of pixels. Nothing here decodes them.
#pragma once

#include <optional>

#include <emskit/image/raster.hpp>

namespace emskit::image {

/// An upright code, in black and white.
struct barcode {
    raster modules;    ///< A pixel for each. A linear code has one row.
    double pitch = 1;  ///< The side of a module in the picture, in pixels.

    /// Of a linear code, in the picture's pixels: its bars, and what is printed above and below them. A caption is as
    /// wide as the bars and their quiet zones, or has no rows.
    std::size_t bar_height = 0;
    raster above;
    raster below;

    [[nodiscard]] bool is_linear() const noexcept { return modules.height == 1; }
};

/// The code, if the picture shows one and little else. The picture must be opaque.
std::optional<barcode> find_barcode(const raster& picture);

/// The code with its quiet zone, at `scale` pixels to a module. The quiet zone narrows to keep within `most_side`, and
/// the bars shorten. Nothing if the modules alone pass it.
std::optional<raster> draw_barcode(const barcode& code, std::size_t scale, std::size_t most_side);

}  // namespace emskit::image
