#include "drawing/source.hpp"

#include <emskit/codec/biji.hpp>
#include <emskit/codec/cvg.hpp>
#include <emskit/codec/line_drawing.hpp>
#include <emskit/codec/wvg/drawing.hpp>
#include <emskit/codec/wvg/encode.hpp>
#include <emskit/document/convert.hpp>
#include <emskit/document/sanitize.hpp>
#include <emskit/image/svg.hpp>

#include "core/sentence.hpp"
#include "core/try.hpp"
#include "drawing/background.hpp"
#include "drawing/format.hpp"
#include "image/svg_images.hpp"
#include "image/trace.hpp"
#include "optimizer/fit/workload.hpp"

namespace emskit::drawing {
namespace {

bool is_document(format kind) { return kind == format::svg || kind == format::cvg; }

error not_a_scene(format kind) {
    return {errc::invalid_argument, "format", sentence(to_string(kind), " is a document, and not a scene")};
}

result<document::element> read_document(byte_view input, format from, const scene::limits& limits,
                                        warning_sink warnings) {
    if (from == format::svg) return image::read_svg(as_text(input), limits, warnings);
    EMSKIT_TRY(document::element root, cvg::read(input, limits, warnings));
    EMSKIT_CHECK(image::parse_markup(root, limits, warnings));
    return root;
}

result<scene::picture> read_scene(byte_view stream, format from, const scene::limits& limits, warning_sink warnings) {
    const auto draw = [&](const auto& model) -> result<scene::picture> {
        if (!model) return model.error();
        return to_scene(*model, limits, warnings);  // each codec's own
    };
    switch (from) {
        case format::line_drawing: return draw(line_drawing::read(stream, limits));
        case format::line_glyph: return draw(line_drawing::read_glyph(stream, limits));
        case format::biji_drawing: return draw(biji::read(stream, limits));
        case format::biji_character: return draw(biji::read_glyph(stream, limits));
        case format::wvg:
        case format::wvg_glyph: {
            const auto model = wvg::read(stream, limits);
            return model ? draw(model) : with_line_drawing_hint(model.error(), stream, limits);
        }
        case format::svg:
        case format::cvg: break;
    }
    return not_a_scene(from);
}

result<encoding> encode_scene(const scene::picture& picture, format to, const encoding_options& how,
                              warning_sink warnings) {
    switch (to) {
        case format::wvg: return wvg::encode(picture, how, warnings);
        case format::wvg_glyph: return wvg::encode_glyph(picture, how, warnings);
        case format::line_drawing: return line_drawing::encode(picture, how, warnings);
        case format::line_glyph: return line_drawing::encode_glyph(picture, how, warnings);
        case format::biji_drawing: return biji::encode(picture, how, warnings);
        case format::biji_character: return biji::encode_glyph(picture, how, warnings);
        case format::svg:
        case format::cvg: break;
    }
    return not_a_scene(to);
}

result<encoding> encode_svg(const document::element& root, std::optional<std::size_t> max_bytes) {
    const std::string text = image::write_svg(root);
    if (max_bytes && text.size() > *max_bytes) {
        return error{errc::does_not_fit, "svg", sentence("it takes ", text.size(), " bytes, and is never simplified")};
    }
    return encoding{.data = {text.begin(), text.end()}};
}

result<void> check_page(std::optional<std::size_t> page, std::size_t pages) {
    if (!page || *page < pages) return {};
    return error{errc::invalid_argument, "page",
                 sentence("there is no page ", *page, ": the drawing has ", pages, ", counted from 0")};
}

}  // namespace

result<source> source::read(byte_view input, format from, const options& settings, warning_sink warnings) {
    from = actual_format(input, from);
    const auto with_origin = [&](source opened, bool is_unchanged) {
        if (from != format::svg) opened.stream_size_ = input.size();
        if (!is_unchanged || settings.background) return opened;
        opened.original_.assign(input.begin(), input.end());
        opened.original_format_ = from;
        return opened;
    };
    if (is_document(from)) {
        EMSKIT_TRY(document::element root, read_document(input, from, settings.limits, warnings));
        EMSKIT_CHECK(check_page(settings.page, 1));
        std::vector<warning> removed;
        // A scene has no place for active content, and names what it leaves out.
        if (!settings.keep_active_content && is_document(settings.format)) document::sanitize(root, removed);
        for (const warning& loss : removed) warnings.add(loss);
        return with_origin(source(std::move(root)), from == format::cvg && removed.empty());
    }
    EMSKIT_TRY(scene::picture picture, read_scene(input, from, settings.limits, warnings));
    EMSKIT_CHECK(check_page(settings.page, picture.pages.size()));
    if (!settings.page || picture.pages.size() == 1) return with_origin(source(std::move(picture)), true);
    picture.pages = {std::move(picture.pages[*settings.page])};
    return with_origin(source(std::move(picture)), false);
}

result<scene::picture> source::to_scene(const scene::limits& limits, warning_sink warnings) const {
    if (const auto* picture = std::get_if<scene::picture>(&content_)) return *picture;
    document::element root = std::get<document::element>(content_);
    image::expand_svg_images(root, limits, warnings);
    image::trace_images(root, limits, warnings);
    return document::to_scene(root, limits, warnings);
}

result<document::element> source::to_document(warning_sink warnings) const {
    const auto* picture = std::get_if<scene::picture>(&content_);
    if (picture == nullptr) return std::get<document::element>(content_);
    if (picture->pages.size() > 1) {
        warnings.add({errc::approximated, "pages",
                      sentence("only the first of ", picture->pages.size(), " is kept; ask for the others by number")});
    }
    return document::from_scene(*picture);
}

result<encoding> source::write(const options& settings, warning_sink warnings,
                               std::span<const std::size_t> size_steps) const {
    const bool fits = original_.size() <= settings.max_bytes.value_or(original_.size());
    if (is_already(settings.format) && fits && !settings.max_deviation) return encoding{.data = original_};

    const encoding_options how{.max_bytes = settings.max_bytes,
                               .max_deviation = settings.max_deviation,
                               .outline_strokes = settings.outline_strokes,
                               .progress = settings.progress,
                               .pen_strokes = settings.pen_strokes,
                               .size_steps = {size_steps.begin(), size_steps.end()}};
    if (is_document(settings.format)) {
        EMSKIT_TRY(document::element root, to_document(warnings));
        if (settings.background) add_background(root, *settings.background);
        return settings.format == format::svg ? encode_svg(root, how.max_bytes) : cvg::encode(root, how, warnings);
    }
    EMSKIT_TRY(scene::picture picture, to_scene(settings.limits, warnings));
    if (stream_size_) {
        // Only WVG has pages. The other formats encode just the first.
        const std::size_t pages = settings.format == format::wvg ? picture.pages.size() : 1;
        EMSKIT_CHECK(codec::fit::check_expansion(picture, pages, *stream_size_));
    }
    if (settings.background) add_background(picture, *settings.background);
    warn_of_white_on_transparent(picture, warnings);
    return encode_scene(picture, settings.format, how, warnings);
}

}  // namespace emskit::drawing
