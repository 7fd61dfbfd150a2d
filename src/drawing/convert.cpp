#include <emskit/codec/biji.hpp>
#include <emskit/codec/cvg.hpp>
#include <emskit/codec/line_drawing.hpp>
#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/drawing/convert.hpp>

#include "core/try.hpp"
#include "drawing/budget.hpp"
#include "drawing/format.hpp"
#include "drawing/source.hpp"

namespace emskit::drawing {

result<encoding> convert(byte_view input, format from, const options& settings, warning_sink warnings) {
    options in_bytes = settings;
    EMSKIT_TRY(in_bytes.max_bytes, byte_budget(settings));
    EMSKIT_TRY(const source opened, source::read(input, from, settings, warnings));
    return opened.write(in_bytes, warnings);
}

result<scene::picture> to_scene(byte_view input, format from, const scene::limits& limits, warning_sink warnings) {
    // A scene has no place for active content, and names what it leaves out.
    EMSKIT_TRY(const source opened,
               source::read(input, from, {.keep_active_content = true, .limits = limits}, warnings));
    return opened.to_scene(limits, warnings);
}

listing annotate(byte_view stream, format from, const scene::limits& limits) {
    switch (actual_format(stream, from)) {
        case format::svg: break;
        case format::wvg:
        case format::wvg_glyph: {
            listing found = wvg::annotate(stream, limits);
            if (found.fault) found.fault = with_line_drawing_hint(*found.fault, stream, limits);
            return found;
        }
        case format::line_drawing: return line_drawing::annotate(stream, limits);
        case format::line_glyph: return line_drawing::annotate_glyph(stream, limits);
        case format::biji_drawing: return biji::annotate(stream, limits);
        case format::biji_character: return biji::annotate_glyph(stream, limits);
        case format::cvg: return cvg::annotate(stream, limits);
    }
    return {.fault = error{errc::unsupported, "svg", "it is text, with no bits to list: convert it first"}};
}

}  // namespace emskit::drawing
