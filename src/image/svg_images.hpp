#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::image {

/// Replaces each `image` that holds an SVG file, as the icons in diagrams do, with that file's shapes, so that a scene
/// can show it. One that cannot be read stays as it is, and so do all after the first few.
void expand_svg_images(document::element& root, const scene::limits& limits = {}, warning_sink warnings = {});

}  // namespace emskit::image
