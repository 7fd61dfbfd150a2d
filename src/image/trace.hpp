#pragma once

#include <emskit/core/error.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::image {

/// Replaces each `image` that holds a PNG or GIF file with a few plain shapes that look like it, with a warning, so
/// that a scene can show it. Any other image stays as it is, and so do all after the first few.
void trace_images(document::element& root, const scene::limits& limits = {}, warning_sink warnings = {});

}  // namespace emskit::image
