// CVG: an SVG document in binary, with its structure, text and animation. See docs/reference/cvg.md.
#pragma once

#include <emskit/codec/encoding.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/core/bytes.hpp>
#include <emskit/core/result.hpp>
#include <emskit/document/element.hpp>
#include <emskit/scene/limits.hpp>

namespace emskit::cvg {

/// The steps to which a stream's numbers are rounded.
struct resolutions {
    unsigned space_bits = 0;  ///< Binary places of coordinates and lengths, 0 to 15.
    unsigned time_step = 1;   ///< In hundredths of a second, 1 to 127.
    unsigned color_bits = 8;  ///< For each of red, green and blue: 1, 4 or 8.
    unsigned scale_step = 1;  ///< Of scale factors and opacities, in hundredths, 1 to 127.
    unsigned angle_step = 1;  ///< In degrees, 1 to 31.
    friend bool operator==(const resolutions&, const resolutions&) = default;
};

/// The document that a stream holds; a malformed stream is refused with its bit offset. Elements for which CVG has no
/// code come as unread markup, for `image::parse_markup`. Scripts, event attributes and links are kept as data, so
/// pass a stranger's document through `document::sanitize` after that.
EMSKIT_API result<document::element> read(byte_view stream, const scene::limits& limits = {},
                                          warning_sink warnings = {});

/// The header and then each element, with bit offsets and decoded values, as far as they can be read.
EMSKIT_API listing annotate(byte_view stream, const scene::limits& limits = {});

/// The one encoding of a document at these resolutions, however coarse they are for it. IDs are renumbered, and what
/// the root cannot carry is resolved, moved down, or dropped with a warning. Fails if the root is not `svg`, a
/// resolution is out of range, or text is not UTF-8.
EMSKIT_API result<bytes> write(const document::element& root, const resolutions& steps, warning_sink warnings = {});

/// Chooses the resolutions and the shortest spellings, and leaves out editors' data and what has no effect. Strokes
/// keep their width, so `outline_strokes` is ignored. Fails as `write` does, or if no version fits the budget.
EMSKIT_API result<encoding> encode(const document::element& root, const encoding_options& options = {},
                                   warning_sink warnings = {});

}  // namespace emskit::cvg
