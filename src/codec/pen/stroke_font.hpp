// Neither format has text, so it is drawn as strokes, in a single-stroke font of our own.
#pragma once

#include <emskit/core/error.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::pen {

/// The strokes that stand for a shape whose geometry is text. Letters are capitals, without their accents.
scene::shape text_as_strokes(const scene::shape& drawn, warning_sink warnings);

}  // namespace emskit::pen
