#include <emskit/codec/line_drawing.hpp>

#include "codec/line_drawing/grammar.hpp"

namespace emskit::line_drawing {

result<drawing> read(byte_view stream, const scene::limits& limits) {
    return pen::read_with(serialize_drawing, stream, limits);
}

result<glyph> read_glyph(byte_view stream, const scene::limits& limits) {
    return pen::read_with(serialize_glyph, stream, limits);
}

result<bytes> write(const drawing& model) { return pen::write_with(serialize_drawing, model); }

result<bytes> write(const glyph& model) { return pen::write_with(serialize_glyph, model); }

listing annotate(byte_view stream, const scene::limits& limits) {
    return pen::annotate_with(serialize_drawing, stream, limits);
}

listing annotate_glyph(byte_view stream, const scene::limits& limits) {
    return pen::annotate_with(serialize_glyph, stream, limits);
}

}  // namespace emskit::line_drawing
