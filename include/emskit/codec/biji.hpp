// Reads, writes, draws and encodes Biji Drawing and Biji Character, basic and enhanced. Streams are bare: no position
// octet and no object header. Offsets in errors count bits.
#pragma once

#include <emskit/codec/biji/model.hpp>
#include <emskit/codec/encoding.hpp>
#include <emskit/core/annotation.hpp>
#include <emskit/core/result.hpp>
#include <emskit/scene/limits.hpp>
#include <emskit/scene/picture.hpp>

namespace emskit::biji {

/// Whether the stream's type says Biji Character, for `read_glyph`, rather than Biji Drawing.
EMSKIT_API bool is_glyph(byte_view stream) noexcept;

/// Fails on a stream that is malformed, cut short, past a limit, or a character. The model owns all that it holds.
EMSKIT_API result<drawing> read(byte_view stream, const scene::limits& limits = {});

/// As `read`, for a Biji Character.
EMSKIT_API result<glyph> read_glyph(byte_view stream, const scene::limits& limits = {});

/// Fails on a value that its field cannot hold, or that a basic drawing has no place for.
EMSKIT_API result<bytes> write(const drawing& model);

/// Fails likewise.
EMSKIT_API result<bytes> write(const glyph& model);

/// The header and each element that could be read, with their values.
EMSKIT_API listing annotate(byte_view stream, const scene::limits& limits = {});

/// As `annotate`, for a Biji Character.
EMSKIT_API listing annotate_glyph(byte_view stream, const scene::limits& limits = {});

/// One page, 360 units along its shorter side. Fails past a limit, or on a model that `write` refuses.
EMSKIT_API result<scene::picture> to_scene(const drawing& model, const scene::limits& limits = {},
                                           warning_sink warnings = {});

/// One page, 120 units high, whose title is the character's text. Fails likewise.
EMSKIT_API result<scene::picture> to_scene(const glyph& model, const scene::limits& limits = {},
                                           warning_sink warnings = {}, pen::alphabet text = pen::alphabet::automatic);

/// Encodes the first page, as a basic drawing where that will do, with a warning for whatever the format cannot show.
/// Fails if the budget is too small.
EMSKIT_API result<encoding> encode(const scene::picture& picture, const encoding_options& options = {},
                                   warning_sink warnings = {});

/// As `encode`, to a Biji Character. The picture's title becomes its text.
EMSKIT_API result<encoding> encode_glyph(const scene::picture& picture, const encoding_options& options = {},
                                         warning_sink warnings = {}, pen::alphabet text = pen::alphabet::automatic);

}  // namespace emskit::biji
