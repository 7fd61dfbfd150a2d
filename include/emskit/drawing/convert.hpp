// Drawings from one format to another. Streams are bare: no position octet and no object header. Inputs are only
// borrowed for the call, and any number of threads may call at once.
//
//     using emskit::drawing::format;
//     const auto wvg = emskit::drawing::convert(svg_file, format::svg, {.max_bytes = 136});
//     const auto svg = emskit::drawing::convert(wvg->data, format::wvg, {.format = format::svg});
#pragma once

#include <emskit/codec/encoding.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/drawing/options.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::drawing {

/// The drawing in `settings.format`: with a budget, the best picture that fits. A stream that is in that format
/// already, and fits, stays as it is. Whatever the result cannot show is named in a warning. Fails if the input is
/// malformed or past a limit, or if no version fits. Either size of WVG, or of Biji, may be read as the other.
EMSKIT_API result<encoding> convert(byte_view input, format from, const options& settings = {},
                                    warning_sink warnings = {});

/// What the drawing shows, for `image::render` or an encoder. Fails if it is malformed or past a limit.
EMSKIT_API result<scene::picture> to_scene(byte_view input, format from, const scene::limits& limits = {},
                                           warning_sink warnings = {});

/// The stream's own elements with their bit offsets, as far as they can be read. SVG has none, which is a fault.
EMSKIT_API listing annotate(byte_view stream, format from, const scene::limits& limits = {});

}  // namespace emskit::drawing
