// What the targets that take drawings share.
#pragma once

#include <emskit/document/element.hpp>
#include <emskit/drawing/format.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

#include "promises.hpp"

namespace emskit::fuzz {

/// Low, so that the fuzzer meets every limit often and spends little time below them.
inline constexpr scene::limits low_limits{.max_input_bytes = 32'768,
                                          .max_depth = 12,
                                          .max_elements = 600,
                                          .max_points = 6000,
                                          .max_frames = 8,
                                          .max_pixels = 65'536};

/// Every number of the picture is finite, and a small picture's SVG is read back.
void check_picture(const result<scene::picture>& picture, std::size_t input_size);

/// The tree draws; written as SVG it is read back; and once sanitised it holds nothing that runs.
void check_document(document::element root, std::size_t input_size);

/// The drawings of fuzz/seeds/, which between them use all of SVG that is understood.
inputs sample_svgs();

/// The simplest of those, from the encoder of a format.
inputs encoded_samples(drawing::format kind);

}  // namespace emskit::fuzz
