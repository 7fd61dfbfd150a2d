// What lies behind a picture. A handset shows white there, which hides whatever is drawn in white.
#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>
#include <emskit/image/raster.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::drawing {

/// Gives the colour to each page that has no background.
void add_background(scene::picture& picture, scene::color color);

/// Puts a rectangle of the colour behind all that the document draws.
void add_background(document::element& root, scene::color color);

/// Warns if a good part of the picture is white and borders on nothing, so that its shape will not show.
void warn_of_white_on_transparent(const scene::picture& picture, warning_sink warnings);
void warn_of_white_on_transparent(const image::raster& picture, warning_sink warnings);

}  // namespace emskit::drawing
