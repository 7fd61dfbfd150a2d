// Finds the smallest WVG that still looks like a picture.
#pragma once

#include <emskit/codec/encoding.hpp>
#include <emskit/core/export.hpp>
#include <emskit/core/result.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::wvg {

/// Encodes a picture, with its pages and animations, as standard WVG. What the format cannot show is approximated and
/// named in a warning. Fails with `errc::does_not_fit` if not even the roughest version meets the budget, and with
/// `errc::invalid_argument` if the picture has no area. Several threads may call it at once.
EMSKIT_API result<encoding> encode(const scene::picture& picture, const encoding_options& options = {},
                                   warning_sink warnings = {});

/// Encodes the first page as character size WVG, which has only fine lines in one colour: strokes keep their centre
/// lines, and fills their outlines. Fails as `encode` does.
EMSKIT_API result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options = {},
                                         warning_sink warnings = {});

}  // namespace emskit::wvg
